/* A model as an integer linear program. Starts as {0}. */
#ifndef ENCODE_ILP_H
#define ENCODE_ILP_H

#include "encode/model.h"

/* Columns 1 .. binaries are the model's variables. Every row says "sum >= lower". */
typedef struct {
  int binaries;
  int z_column;            /* 0 in a decision problem */
  int z_largest;           /* z is an integer in 0 .. z_largest */
  int z_cost, binary_cost; /* in the objective, which is minimised */
  Ints row_end;            /* by row: where its entries stop */
  Ints lower;              /* by row */
  Ints columns, coefficients;
} Ilp;

/* There is always a row, and no row is empty or repeats a column. */
subdeg_status model_to_ilp(const Model *model, Ilp *ilp, subdeg_error *error);

/* Adds the row "x >= 0" for each variable that is in no other. */
subdeg_status ilp_mention_all(Ilp *ilp, subdeg_error *error);
void ilp_free(Ilp *ilp);

static inline int ilp_row_start(const Ilp *ilp, size_t row) {
  return row ? ilp->row_end.at[row - 1] : 0;
}

static inline int ilp_column_count(const Ilp *ilp) {
  return ilp->binaries + (ilp->z_column != 0);
}

#endif
