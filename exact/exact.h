/* The exact methods behind one call. */
#ifndef EXACT_EXACT_H
#define EXACT_EXACT_H

#include "exact/method.h"

/* `guess` only tells a solver where to look: its value is the first bound tried, its witness holds
 * the first subgraph to refute on, and a warm start begins at its ordering or witness. A wrong
 * guess costs time and changes no result. */
subdeg_status solve_exact(const Problem *problem, const Certificate *guess,
                          const ExactOptions *options, ExactResult *result, subdeg_error *error);

/* SUBDEG_CHECK_FAILED if the bounds exclude `value`. */
subdeg_status check_agreement(int lower, int upper, int value, subdeg_error *error);

#endif
