/* A small subgraph to refute a bound on. Subdegeneracy is monotone under induced subgraphs, so a
 * refutation on any of them holds for the graph. */
#ifndef EXACT_DENSE_PART_H
#define EXACT_DENSE_PART_H

#include "model/problem.h"

/* Grows a set inside `witness` until each member has more than `bound` neighbours in it and F, as
 * far as the witness allows. `part` is that set with its fixed neighbours. O(n + m). */
subdeg_status find_dense_part(const Problem *problem, const Ints *witness, int bound, Problem *part,
                              subdeg_error *error);

#endif
