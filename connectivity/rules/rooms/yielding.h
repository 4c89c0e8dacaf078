/* The side conditions for removing a group of courses that can always make way, by pushing each
 * other out of full slots. */
#ifndef CONNECTIVITY_RULES_ROOMS_YIELDING_H
#define CONNECTIVITY_RULES_ROOMS_YIELDING_H

#include "connectivity/rules/rooms/full_slots.h"

/* Its slots, less its lectures and those of its neighbours. */
long long slack_of(const Remainder *remainder, int course);

/* Every room suits every remaining course. */
bool are_rooms_alike(const Remainder *remainder);

/* The count which shows that the group can make way for any move of the rest. Fails unless its
 * courses are distinct, and each has a slack and no precedence. */
subdeg_status count_for_yielding(const Remainder *remainder, const Ints *group, FullSlots *count,
                                 subdeg_error *error);

/* Also checks that the group can reach `goal`, a valid timetable, once the rest has. */
subdeg_status check_yielding(const Remainder *remainder, const Step *step, const int *goal,
                             subdeg_error *error);

#endif
