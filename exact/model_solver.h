/* Hands one model to the chosen solver. */
#ifndef EXACT_MODEL_SOLVER_H
#define EXACT_MODEL_SOLVER_H

#include "exact/method.h"

/* The largest model that the memory limit allows this solver. */
int clause_budget(const ExactOptions *options);

/* `values` is by variable; it gets the solution unless the model is one to refute.
 * A model with a start may come back unsatisfiable merely because the start is wrong. */
subdeg_status solve_model(const Model *model, const ExactOptions *options, Answer *answer,
                          bool *values, subdeg_error *error);

#endif
