/* Whether the two ends of an edge list hold one kind of thing, or students and courses. */
#ifndef FORMATS_TABLES_EDGE_SIDES_H
#define FORMATS_TABLES_EDGE_SIDES_H

#include "formats/tables/table.h"

/* What all the rows were like. Starts as {0}. */
typedef struct {
  long long count, loops;
  int narrowest, widest;
  long long uneven_line;        /* the first that differs in width from one above */
  long long text_line;          /* the first with text after the ends */
  long long blanks, blank_line; /* with an end such as NA */
  long long zeros, zero_line;
  int weight_column; /* in which those zeros are */
} EdgeRows;

/* What says that the file is an edge list, from the weakest to the strongest. */
typedef enum {
  NAMED_BY_NOTHING,
  NAMED_BY_FILE, /* its extension, or a marker */
  NAMED_BY_OPTION
} NamedBy;

NamedBy who_names_edges(const TableReader *table);

/* Refuses the table for that cause, unless it is named an edge list as firmly as `needed`. Then the
 * cause is a warning, and if anything was needed, the reading is not offered to others. */
subdeg_status object_to_edges(const TableReader *table, NamedBy needed, long long line,
                              const char *cause, subdeg_error *error);

/* An edge list that has been read, as its checks see it. */
typedef struct {
  const TableReader *table;
  const EdgeRows *rows;
  NamedBy named_by;
  const ColumnProfile *ends[2];
  const char *top[2];
  int distinct[2], highest[2], shared; /* vertices at either end, and at both */
  int lone_pairs;                      /* edges that meet no other */
  bool is_top_lone;
} EdgeSummary;

/* Counts the vertices at either end. */
subdeg_status compare_ends(EdgeSummary *summary, subdeg_error *error);

/* Refuses or warns, by those counts. */
subdeg_status check_sides(const EdgeSummary *summary, subdeg_error *error);

bool is_weight_title(const char *title);

/* Titles such as "u" and "v", or "left" and "right". */
bool has_edge_titles(const EdgeSummary *summary);

/* Those, or "x" and "y", or "gene1" and "gene2"; but not the start of "a", "b", "c". */
bool has_paired_titles(const EdgeSummary *summary);

#endif
