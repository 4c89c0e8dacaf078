/* A first line that counts the vertices, or the vertices and the edges, of an edge list. */
#ifndef FORMATS_SELF_CHECKS_COUNTS_H
#define FORMATS_SELF_CHECKS_COUNTS_H

#include "base/names.h"
#include "base/text/sheet.h"

enum { NO_COUNT = -1 };

typedef struct {
  long long vertices;
  long long edges; /* NO_COUNT if the line has one number */
} CountLine;

/* False unless the row has one or two whole numbers, and nothing else. */
bool read_count_line(const Sheet *row, CountLine *counts);

typedef enum {
  COUNTS_DIFFER,
  COUNTS_FIT,  /* but the line would also do as an edge, or leaves vertices without an edge */
  COUNTS_MATCH /* exactly, and an edge list would do so only by a remote chance */
} CountMatch;

/* Compares the line with the `rows` edges below it, given as `codes` and `texts` (see labels.h). */
subdeg_status match_counts(CountLine counts, long long rows, const Names *texts, const Ints *codes,
                           CountMatch *match, subdeg_error *error);

#endif
