/* Subdegeneracy in linear time: the paper's heuristic, with the witness that shows it is optimal.
 * docs/proofs/subdegeneracy.md has the proof. */
#ifndef EXACT_LINEAR_H
#define EXACT_LINEAR_H

#include "model/check.h"

/* Fills a checked `certificate`. `elimination`, if not NULL, gets the value before the prefix
 * step, which the paper calls lambda. O(n + m). */
subdeg_status solve_linear(const Problem *problem, Certificate *certificate, int *elimination,
                           subdeg_error *error);

#endif
