/* Splits a model's cases into small formulas. The model is refuted if all of them are.
 * Starts as {.model = ...}. */
#ifndef ENCODE_CASES_H
#define ENCODE_CASES_H

#include "encode/model.h"

typedef struct {
  const Model *model;
  int taken;
  Ints renamed; /* by variable of the model: its number in the formula being made, or 0 */
} Cases;

static inline bool cases_remain(const Cases *cases) {
  return cases->taken < cases->model->case_count;
}

/* Fills an empty `cnf` with the next cases, as few as reach `literals`: their clauses, and that one
 * of them holds. Takes time for those clauses only. */
subdeg_status cases_take(Cases *cases, int literals, Cnf *cnf, subdeg_error *error);
void cases_free(Cases *cases);

#endif
