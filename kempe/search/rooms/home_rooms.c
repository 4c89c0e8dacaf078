#include "kempe/search/rooms/home_rooms.h"

#include "kempe/check/replay_rooms.h"
#include "model/base/clock.h"

#include <string.h>

enum { ATTEMPTS = 100 };

/* Houses the courses in the given order, and returns how many found a room. */
static int house_in_order(const Instance *instance, const int *order, double deadline, int *home,
                          Ints *is_taken) {
  const Rooms *rooms = &instance->rooms;
  int housed = 0;
  for (; housed < instance->conflicts.nodes && clock_seconds() < deadline; housed++) {
    int course = order[housed], room = 0;
    memset(is_taken->at, 0, is_taken->count * sizeof(int));
    for (const int *other = order; other < order + housed; other++)
      if (!is_taken->at[home[*other]])
        is_taken->at[home[*other]] = !never_meet(instance, course, *other);
    while (room < rooms->count && (is_taken->at[room] || !room_suits(rooms, room, course)))
      room++;
    if (room == rooms->count)
      break;
    home[course] = room;
  }
  return housed;
}

subdeg_status find_home_rooms(const Instance *instance, double deadline, Ints *home,
                              subdeg_error *error) {
  SCOPED(ints_free) Ints order = {0};
  SCOPED(ints_free) Ints is_taken = {0};
  int courses = instance->conflicts.nodes;
  if (has_precedences(&instance->rooms))
    return SUBDEG_OK;
  TRY(ints_reset(home, (size_t)courses, error));
  TRY(ints_reset(&order, (size_t)courses, error));
  TRY(ints_reset(&is_taken, (size_t)instance->rooms.count, error));
  for (int course = 0; course < courses; course++)
    order.at[course] = course;
  for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
    int housed = house_in_order(instance, order.at, deadline, home->at, &is_taken);
    if (housed == courses)
      return SUBDEG_OK;
    int homeless = order.at[housed]; /* goes first next time */
    memmove(order.at + 1, order.at, (size_t)housed * sizeof(int));
    order.at[0] = homeless;
  }
  ints_free(home);
  return SUBDEG_OK;
}
