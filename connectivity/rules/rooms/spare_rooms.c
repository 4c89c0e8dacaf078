/* Checks an assignment of home rooms. See "Spare rooms" in docs/proofs/rooms.md. */
#include "connectivity/rules/rooms/spare_rooms.h"

bool never_meet(const Remainder *remainder, int course, int other) {
  return !remainder_linked(remainder, course, other) ||
         lists_find(&remainder->instance->conflicts.adjacent, course, other) >= 0;
}

subdeg_status check_home_rooms(const Remainder *remainder, const Ints *home, subdeg_error *error) {
  const Instance *instance = remainder->instance;
  if (has_precedences(&instance->rooms))
    return FAIL_CHECK(error, "the instance has precedences, which can bind");
  for (int course = 0; course < remainder->courses; course++) {
    int room = home->at[course];
    if (!remainder->lectures[course])
      continue;
    if (room < 0 || room >= instance->rooms.count || !room_suits(&instance->rooms, room, course))
      return FAIL_CHECK(error, "no room %d suits '%s'", room, course_name(instance, course).text);
    for (int other = 0; other < course; other++)
      if (home->at[other] == room && !never_meet(remainder, course, other))
        return FAIL_CHECK(error, "'%s' and '%s' have the same room, and can have the same slot",
                          course_name(instance, other).text, course_name(instance, course).text);
  }
  return SUBDEG_OK;
}
