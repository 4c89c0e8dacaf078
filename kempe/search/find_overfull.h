/* Finds courses that all conflict and lack slots. */
#ifndef KEMPE_SEARCH_FIND_OVERFULL_H
#define KEMPE_SEARCH_FIND_OVERFULL_H

#include "kempe/rules/overfull.h"
#include "model/base/budget.h"

/* Greedy; leaves `courses` empty if it finds none. */
subdeg_status find_overfull(const Remainder *remainder, Budget budget, Ints *courses,
                            subdeg_error *error);

#endif
