/* Courses that all conflict and have more lectures than slots: the plain reason for infeasibility.
 */
#ifndef KEMPE_RULES_OVERFULL_H
#define KEMPE_RULES_OVERFULL_H

#include "kempe/rules/remainder.h"

/* Greedy; leaves `courses` empty if it finds none. */
subdeg_status find_overfull(const Remainder *remainder, double deadline, Ints *courses,
                            subdeg_error *error);

/* The check, without search. */
bool is_overfull(const Remainder *remainder, const Ints *courses);

#endif
