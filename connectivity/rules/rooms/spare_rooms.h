/* The side condition of the step after which rooms no longer count. */
#ifndef CONNECTIVITY_RULES_ROOMS_SPARE_ROOMS_H
#define CONNECTIVITY_RULES_ROOMS_SPARE_ROOMS_H

#include "connectivity/rules/remainder.h"

/* The two courses are kept out of a common slot by a conflict or by their lists. */
bool never_meet(const Remainder *remainder, int course, int other);

/* `home` gives each remaining course a room that suits it, and that it shares only with courses
 * that it never meets. Without precedences, every clash-free timetable is then valid. */
subdeg_status check_home_rooms(const Remainder *remainder, const Ints *home, subdeg_error *error);

#endif
