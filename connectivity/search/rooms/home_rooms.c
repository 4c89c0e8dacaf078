/* Gives each course the first room that it can have, and starts again with any that finds none. */
#include "connectivity/search/rooms/home_rooms.h"

#include "base/budget.h"
#include "connectivity/rules/rooms/spare_rooms.h"

#include <string.h>

/* More attempts mend more bad orders, and are all lost where the rooms do bind. */
enum { ATTEMPTS = 100 };
enum { TICKS_A_COURSE = 30, TICKS_AN_EARLIER_COURSE = 5 };

/* Goes through the courses in the given order, and returns how many found a room. */
static int assign_in_order(const Remainder *remainder, const Ints *courses, Budget budget,
                           int *home, Ints *is_taken) {
  const Rooms *rooms = &remainder->instance->rooms;
  const int *order = courses->at;
  int assigned = 0;
  for (; assigned < (int)courses->count && !is_spent(budget); assigned++) {
    int course = order[assigned], room = 0;
    spend(budget, TICKS_A_COURSE + TICKS_AN_EARLIER_COURSE * (long long)assigned + rooms->count);
    memset(is_taken->at, 0, is_taken->count * sizeof(int));
    for (const int *other = order; other < order + assigned; other++)
      if (!is_taken->at[home[*other]])
        is_taken->at[home[*other]] = !never_meet(remainder, course, *other);
    while (room < rooms->count && (is_taken->at[room] || !room_suits(rooms, room, course)))
      room++;
    if (room == rooms->count)
      break;
    home[course] = room;
  }
  return assigned;
}

subdeg_status try_spare_rooms(Remainder *remainder, Budget budget, subdeg_error *error) {
  SCOPED(step_free) Step step = {.kind = STEP_SPARE_ROOMS, .course = NO_COURSE};
  Ints *home = &step.spare_rooms.home;
  SCOPED(ints_free) Ints order = {0};
  SCOPED(ints_free) Ints is_taken = {0};
  if (has_precedences(&remainder->instance->rooms))
    return SUBDEG_OK;
  TRY(ints_reset(home, (size_t)remainder->courses, error));
  TRY(ints_reset(&is_taken, (size_t)remainder->instance->rooms.count, error));
  TRY(remainder_part(remainder, 0, &order, error));
  for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
    int assigned = assign_in_order(remainder, &order, budget, home->at, &is_taken);
    if (assigned == (int)order.count)
      return remainder_apply(remainder, &step, error);
    int without_room = order.at[assigned]; /* goes first next time */
    memmove(order.at + 1, order.at, (size_t)assigned * sizeof(int));
    order.at[0] = without_room;
  }
  return SUBDEG_OK;
}
