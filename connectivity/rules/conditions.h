/* The side conditions of the combinatorial steps. None of these searches; `verify` uses them. */
#ifndef CONNECTIVITY_RULES_CONDITIONS_H
#define CONNECTIVITY_RULES_CONDITIONS_H

#include "connectivity/rules/remainder.h"

/* It has just as many slots as lectures. */
bool is_forced(const Remainder *remainder, int course);

/* The open slots that a course must always have for its removal: its lectures, and the spare slot
 * unless it has no neighbour. */
int slots_needed(const Remainder *remainder, int course);

/* What is left of `slots` if each neighbour takes as many as it can. Negative unless they are an
 * increasing list of slots of the course. */
long long count_unblocked(const Remainder *remainder, int course, const Ints *slots);
bool is_unblockable(const Remainder *remainder, int course, const Ints *slots);

/* The courses of `clique` all conflict, but none with this one, which can use all their slots. Even
 * if each neighbour shared as many of those as it can, enough would be left for its lectures. */
bool is_dominated(const Remainder *remainder, int course, const Ints *clique);

/* Linked, with the same list and the same other linked courses. */
bool are_twin_courses(const Remainder *remainder, int course, int other);

/* The slots in any of their lists, less their lectures. */
long long surplus_slots(const Remainder *remainder, const Ints *courses);
bool is_clique(const Remainder *remainder, const Ints *courses);

/* They all conflict, and have more lectures than slots. There is then no timetable. */
bool is_overfull(const Remainder *remainder, const Ints *courses);

#endif
