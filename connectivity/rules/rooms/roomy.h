/* The side condition for removing a course that can always find a free slot with a room. */
#ifndef CONNECTIVITY_RULES_ROOMS_ROOMY_H
#define CONNECTIVITY_RULES_ROOMS_ROOMY_H

#include "connectivity/rules/rooms/full_slots.h"

/* By course, a set of rooms. Starts as {0}, and is released with slot_sets_free. */
subdeg_status suitable_room_sets(const Instance *instance, SlotSets *suitable, subdeg_error *error);

/* The count that the rule needs for an increasing list of the course's slots: too few of those can
 * be full. Fails if the neighbours alone leave too few, or the course has a precedence. */
subdeg_status count_for_roomy(const Remainder *remainder, const SlotSets *suitable, int course,
                              const Ints *slots, FullSlots *count, subdeg_error *error);

subdeg_status check_roomy(const Remainder *remainder, const Step *step, subdeg_error *error);

#endif
