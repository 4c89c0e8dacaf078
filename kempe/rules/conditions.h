/* The side conditions of the combinatorial steps. None of these searches; `verify` uses them. */
#ifndef KEMPE_RULES_CONDITIONS_H
#define KEMPE_RULES_CONDITIONS_H

#include "kempe/rules/remainder.h"

bool is_forced(const Remainder *remainder, int course);

/* `slots` is an increasing list of slots of the course. Even if each neighbour took as many of
 * them as it can, enough would be left for the course's lectures. */
bool is_unblockable(const Remainder *remainder, int course, const Ints *slots);

/* The courses of `clique` all conflict, but none with this one, which can use all their slots. Even
 * if each neighbour shared as many of those as it can, enough would be left for its lectures. */
bool is_dominated(const Remainder *remainder, int course, const Ints *clique);

/* Linked, with the same list and the same other linked courses. */
bool are_twin_courses(const Remainder *remainder, int course, int other);

#endif
