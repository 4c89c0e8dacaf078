/* Walks both sides of a pair by random exchanges, with the Metropolis rule on
 * their distance. */
#ifndef CONNECTIVITY_PATHS_ANNEAL_H
#define CONNECTIVITY_PATHS_ANNEAL_H

#include "connectivity/paths/state_pair.h"

/* Proposes as many exchanges as the graph has lectures, and returns that number. Where few courses
 * of a large graph differ, it proposes fewer, and only near those. One that misplaces one more
 * lecture passes with probability e^(-1 / temperature). Courses that keep differing
 * grow heavier. */
int anneal_sweep(StatePair *pair, double temperature, Random *random, Budget budget);

#endif
