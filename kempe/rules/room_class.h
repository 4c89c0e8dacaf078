/* Enumeration under rooms. Rooms can stop two equal slots from swapping whole, so this takes out no
 * symmetry but the order of a course's lectures. */
#ifndef KEMPE_RULES_ROOM_CLASS_H
#define KEMPE_RULES_ROOM_CLASS_H

#include "kempe/rules/orbit.h"

/* The valid timetables that exchanges reach from one. Starts as {0}. */
typedef struct {
  const Instance *instance;
  StateSet reached; /* a bit for each course and slot */
  bool is_closed;   /* `reached` is all of it */
  uint64_t *state;
} RoomClass;

/* The most timetables that a search should keep of this instance. */
int affordable_states(const Instance *instance, int wanted);

/* The rooms apply. With a NULL `start` the class is empty. */
subdeg_status grow_room_class(RoomClass *class, const Instance *instance, const int *start,
                              SearchLimits limits, subdeg_error *error);
bool room_class_has(RoomClass *class, const int *slot_of);
void room_class_free(RoomClass *class);

/* Lists the valid timetables until one lies outside the class. `verdict` is then PART_SPLIT, with
 * that one in `outside`; PART_CONNECTED if there is none; or PART_UNDECIDED at a limit. */
subdeg_status find_outside_class(RoomClass *class, long long max_steps, double deadline,
                                 PartVerdict *verdict, Ints *outside, subdeg_error *error);

#endif
