/* Courses that all conflict and have more lectures than slots: the plain reason for infeasibility.
 */
#ifndef CONNECTIVITY_RULES_OVERFULL_H
#define CONNECTIVITY_RULES_OVERFULL_H

#include "connectivity/rules/remainder.h"

/* The slots in any of their lists, less their lectures. */
long long surplus_slots(const Remainder *remainder, const Ints *courses);
bool is_clique(const Remainder *remainder, const Ints *courses);
bool is_overfull(const Remainder *remainder, const Ints *courses);

#endif
