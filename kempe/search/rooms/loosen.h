/* Removes courses that the rooms cannot trap, until the rest has rooms to spare. */
#ifndef KEMPE_SEARCH_ROOMS_LOOSEN_H
#define KEMPE_SEARCH_ROOMS_LOOSEN_H

#include "kempe/rules/remainder.h"
#include "model/base/budget.h"

/* The rooms bind. `goal` is a valid timetable, or empty. It may be changed into a better balanced
 * one, which the steps then rest on. */
subdeg_status loosen_rooms(Remainder *remainder, Ints *goal, Budget budget, subdeg_error *error);

#endif
