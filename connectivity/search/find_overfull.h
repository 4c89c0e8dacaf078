/* Finds courses that all conflict and lack slots. */
#ifndef CONNECTIVITY_SEARCH_FIND_OVERFULL_H
#define CONNECTIVITY_SEARCH_FIND_OVERFULL_H

#include "base/budget.h"
#include "connectivity/rules/conditions.h"

/* Greedy; leaves `courses` empty if it finds none. */
subdeg_status find_overfull(const Remainder *remainder, Budget budget, Ints *courses,
                            subdeg_error *error);

#endif
