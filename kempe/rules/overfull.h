/* Courses that all conflict and have more lectures than slots: the plain reason for infeasibility.
 */
#ifndef KEMPE_RULES_OVERFULL_H
#define KEMPE_RULES_OVERFULL_H

#include "kempe/rules/remainder.h"

/* The slots in any of their lists, less their lectures. */
long long spare_slots(const Remainder *remainder, const Ints *courses);
bool is_clique(const Remainder *remainder, const Ints *courses);
bool is_overfull(const Remainder *remainder, const Ints *courses);

#endif
