/* Tells whether the first row of an edge list is a header or an edge. */
#ifndef MODEL_FORMATS_EDGES_HEADER_ROW_H
#define MODEL_FORMATS_EDGES_HEADER_ROW_H

#include "model/formats/formats.h"

typedef struct {
  Name ends[2];
  bool has_text_weight; /* a third field that is not a number */
  long long line;
} FirstRow;

/* The rows after the first. */
typedef struct {
  const Ints *codes; /* see labels.h */
  const Names *texts;
  bool has_numeric_weights;
} LaterRows;

/* Looks for a pair of titles such as "source" and "target", in any columns. */
bool find_titled_columns(char *const *fields, int count, int columns[2]);

/* HEADER_AUTO means that it could be either. */
HeaderRow judge_first_row(const FirstRow *first, const LaterRows *later);

#endif
