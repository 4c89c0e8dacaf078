/* Whether the two ends of an edge list hold one kind of thing, or students and courses. */
#ifndef MODEL_FORMATS_TABLES_EDGE_SIDES_H
#define MODEL_FORMATS_TABLES_EDGE_SIDES_H

#include "model/formats/tables/table.h"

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

/* Who says that the file is an edge list. */
typedef enum { BY_NONE, BY_EXTENSION, BY_OPTION } Voucher;

typedef struct {
  const TableReader *table;
  const EdgeRows *rows;
  Voucher voucher;
  const ColumnProfile *ends[2];
  const char *top[2];
  int distinct[2], highest[2], shared; /* vertices at either end, and at both */
  int lone_pairs;                      /* edges that meet no other */
  bool is_top_lone;
} Evidence;

/* Counts the vertices at either end. */
subdeg_status compare_ends(Evidence *evidence, subdeg_error *error);

/* Refuses or warns, by those counts. */
subdeg_status question_sides(const Evidence *evidence, subdeg_error *error);

bool is_weight_title(const char *title);

/* Titles such as "u" and "v", or "left" and "right". */
bool has_edge_titles(const Evidence *evidence);

/* Those, or "x" and "y", or "gene1" and "gene2"; but not the start of "a", "b", "c". */
bool has_paired_titles(const Evidence *evidence);

#endif
