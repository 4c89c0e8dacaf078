/* Nearly any table passes as an edge list. These checks ask whether it is something else. */
#ifndef MODEL_FORMATS_EDGES_DOUBTS_H
#define MODEL_FORMATS_EDGES_DOUBTS_H

#include "model/formats/edges/header_row.h"

/* What the rows were like, the header aside. Starts as {0}. */
typedef struct {
  long long count;
  int narrowest, widest; /* in fields */
  long long narrowest_line, widest_line;
  long long text_line;       /* the first with text after the second field */
  long long integer_triples; /* rows of a label and two whole numbers */
  long long bit_rows;        /* rows of zeros and ones, with a label at most */
} RowShapes;

/* `fields` are those of a row, up to a comment. */
void note_row(RowShapes *shapes, char *const *fields, int count, long long line);

/* The same for a run of rows of two numbers each. */
void note_pairs(RowShapes *shapes, long long count, long long last_line);

void add_shapes(RowShapes *shapes, const RowShapes *more);

typedef struct {
  const Source *source;
  const ReadOptions *options;
  const RowShapes *shapes;
  const FirstRow *first; /* the header, if there is one */
  int first_width;
  bool has_header, has_titles; /* titles say which columns are the ends */
  size_t first_edge;           /* the place in the draft's conflicts of the topmost edge */
} EdgeReading;

/* Refuses or warns. The draft's conflicts are vertices by now. */
subdeg_status raise_doubts(const EdgeReading *reading, Draft *draft, subdeg_error *error);

#endif
