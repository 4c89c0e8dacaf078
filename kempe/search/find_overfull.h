/* Finds courses that all conflict and lack slots. */
#ifndef KEMPE_SEARCH_FIND_OVERFULL_H
#define KEMPE_SEARCH_FIND_OVERFULL_H

#include "kempe/rules/overfull.h"

/* Greedy; leaves `courses` empty if it finds none. */
subdeg_status find_overfull(const Remainder *remainder, double deadline, Ints *courses,
                            subdeg_error *error);

#endif
