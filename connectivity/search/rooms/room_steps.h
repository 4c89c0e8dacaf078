/* Removes courses that the rooms cannot trap, until the rest has rooms to spare. */
#ifndef CONNECTIVITY_SEARCH_ROOMS_ROOM_STEPS_H
#define CONNECTIVITY_SEARCH_ROOMS_ROOM_STEPS_H

#include "base/budget.h"
#include "connectivity/rules/remainder.h"

/* The rooms bind. `goal` is a valid timetable, or empty. It may be changed into a better balanced
 * one, which the steps then rest on. */
subdeg_status find_room_steps(Remainder *remainder, Ints *goal, Budget budget, subdeg_error *error);

#endif
