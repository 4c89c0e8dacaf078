/* Tells whether the first row of an edge list is a header or an edge. */
#ifndef MODEL_FORMATS_EDGES_HEADER_ROW_H
#define MODEL_FORMATS_EDGES_HEADER_ROW_H

#include "model/formats/formats.h"

typedef struct {
  Name ends[2];
  bool has_text_weight; /* a third field that is not a number */
  long long weight;     /* that field if it is a whole number, else 0 */
  long long line;
} FirstRow;

/* The rows after the first. */
typedef struct {
  const Ints *codes; /* see labels.h */
  const Names *texts;
  bool has_numeric_weights;
} LaterRows;

/* CHOICE_AUTO means that it could be either. */
YesOrNo judge_first_row(const FirstRow *first, const LaterRows *later);

/* Gives the line of a header with known titles that stands below title rows, or 0. */
subdeg_status find_header_below_titles(const Source *source, long long *line, subdeg_error *error);

#endif
