/* A random walk that notes where each course could go. */
#ifndef CONNECTIVITY_SEARCH_RANDOM_SWEEP_H
#define CONNECTIVITY_SEARCH_RANDOM_SWEEP_H

#include "base/budget.h"
#include "base/random.h"
#include "connectivity/rules/subgraph_moves.h"

/* Goes once through the exchanges of `state` and makes about half. `visited`, a set of courses for
 * each slot, gains all that any of them would give. Returns the number on offer. The largest chain
 * of two equal slots is passed over, so that the slots keep their names. */
int random_sweep(const Subgraph *graph, Random *random, uint64_t *state, uint64_t *visited,
                 Budget budget);

#endif
