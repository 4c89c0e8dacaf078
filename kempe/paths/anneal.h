/* Walks both sides of a coupling by random exchanges, with the Metropolis rule on their distance.
 */
#ifndef KEMPE_PATHS_ANNEAL_H
#define KEMPE_PATHS_ANNEAL_H

#include "kempe/paths/coupling.h"

/* Proposes as many exchanges as the board has lectures, or fewer if the sides meet. One that
 * misplaces one more lecture passes with probability e^(-1 / temperature). Courses that keep
 * differing grow heavier. */
void anneal_sweep(Coupling *coupling, double temperature, Random *random);

#endif
