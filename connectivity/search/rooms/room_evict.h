/* Finds a timetable that obeys the rooms and precedences, by weighted eviction. */
#ifndef CONNECTIVITY_SEARCH_ROOMS_ROOM_EVICT_H
#define CONNECTIVITY_SEARCH_ROOMS_ROOM_EVICT_H

#include "connectivity/search/evict.h"

/* Keeps a valid partial timetable. A waiting event takes the slot where it evicts the least weight:
 * its neighbours, the events whose precedence it breaks, and if need be one whose room it takes.
 * The remainder has no steps, and check_enough_rooms holds. */
subdeg_status evict_with_rooms(const Remainder *remainder, EvictOptions options, Ints *slot_of,
                               bool *found, subdeg_error *error);

#endif
