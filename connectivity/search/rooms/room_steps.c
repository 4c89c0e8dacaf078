#include "connectivity/search/rooms/room_steps.h"

#include "base/budget.h"
#include "connectivity/rules/rooms/roomy.h"
#include "connectivity/rules/rooms/yielding.h"
#include "connectivity/rules/timetables.h"
#include "connectivity/search/reduce.h"
#include "connectivity/search/rooms/home_rooms.h"
#include "connectivity/search/rooms/partition.h"

#include <limits.h>

enum { EFFORT = 300, CANDIDATES = 12 }; /* for the search of cliques, and the courses that get it */

typedef struct {
  Remainder *remainder;
  SlotSets suitable;
  Ints ranking; /* (slots less the course's margin, course): the most flexible first */
  Budget budget;
} RoomStepSearch;

static void room_step_search_free(RoomStepSearch *search) {
  slot_sets_free(&search->suitable);
  ints_free(&search->ranking);
}

static subdeg_status rank_courses(RoomStepSearch *search, subdeg_error *error) {
  const Remainder *remainder = search->remainder;
  SCOPED(ints_free) Ints slots = {0};
  Ints *ranking = &search->ranking;
  ranking->count = 0;
  for (int course = 0, open = 0; course < remainder->courses; course++) {
    if (!remainder->lectures[course])
      continue;
    spend(search->budget, ticks_to_match(remainder, course));
    TRY(find_unblocked_slots(remainder, course, INT_MAX, &open, &slots, error));
    if (open >= remainder->lectures[course])
      ints_push_pair(ranking, remainder->slots - open + remainder->lectures[course], course);
  }
  if (ranking->count)
    qsort(ranking->at, ranking->count / 2, 2 * sizeof(int), compare_pairs);
  return MEMORY_STATUS(*ranking, error);
}

static subdeg_status try_roomy(RoomStepSearch *search, int course, int effort,
                               subdeg_error *error) {
  SCOPED(ints_free) Ints data = {0};
  SCOPED(full_slots_free) FullSlots count = {0};
  int open;
  bool found;
  TRY(find_unblocked_slots(search->remainder, course, INT_MAX, &open, &data, error));
  int slots = (int)data.count;
  subdeg_status status =
      count_for_roomy(search->remainder, &search->suitable, course, &data, &count, error);
  if (status != SUBDEG_OK)
    return status == SUBDEG_CHECK_FAILED ? SUBDEG_OK : status;
  TRY(find_partition(&count, effort, search->budget, &data, &found, error));
  return found ? remainder_apply(search->remainder, STEP_ROOMY, course, slots, &data, error)
               : SUBDEG_OK;
}

/* Goes once through the courses. With `effort`, it ends at the first that it removes. */
static subdeg_status remove_roomy(RoomStepSearch *search, int effort, subdeg_error *error) {
  size_t before = search->remainder->step_count;
  for (size_t i = 0; i < search->ranking.count / 2 && !is_spent(search->budget) &&
                     (!effort || (i < CANDIDATES && search->remainder->step_count == before));
       i++)
    TRY(try_roomy(search, search->ranking.at[2 * i + 1], effort, error));
  return SUBDEG_OK;
}

/* Moves lectures to emptier slots for as long as that evens out the loads. The rooms are alike for
 * those that remain, and the others keep out of the way. */
static subdeg_status balance(const Remainder *remainder, Ints *goal, subdeg_error *error) {
  const Instance *instance = remainder->instance;
  SCOPED(remainder_free) Remainder whole = {0};
  SCOPED(slot_sets_free) SlotSets sets = {0};
  SCOPED(ints_free) Ints load = {0};
  TRY(remainder_init(&whole, instance, 0, error));
  TRY(sets_from_slots(instance, goal->at, &sets, error));
  TRY(ints_reset(&load, (size_t)instance->slots, error));
  for (size_t event = 0; event < goal->count; event++)
    load.at[goal->at[event]]++;
  for (bool has_moved = are_rooms_alike(&whole); has_moved;) {
    has_moved = false;
    for (int event = 0; event < (int)goal->count; event++) {
      int course = graph_node(&instance->conflicts, event), *own = &goal->at[event];
      FOR_BITS (slot, slots_of(&whole.allowed, course),
                is_in_precedence(&instance->rooms, course) ? 0 : sets.words) {
        if (load.at[slot] + 1 >= load.at[*own] || has_slot(&sets, course, slot) ||
            neighbour_holds(&whole, &sets, course, slot))
          continue;
        flip_slot(&sets, course, *own);
        flip_slot(&sets, course, slot);
        load.at[*own]--;
        load.at[ *own = slot]++;
        has_moved = true;
      }
    }
  }
  return SUBDEG_OK;
}

static subdeg_status try_yielding(Remainder *remainder, const Ints *by_slack, size_t first,
                                  const Ints *goal, Budget budget, subdeg_error *error) {
  SCOPED(ints_free) Ints data = {0};
  SCOPED(full_slots_free) FullSlots count = {0};
  bool found;
  for (size_t i = first; i < by_slack->count; i += 2)
    ints_push(&data, by_slack->at[i + 1]);
  TRY(MEMORY_STATUS(data, error));
  int courses = (int)data.count;
  TRY(count_for_yielding(remainder, &data, &count, error));
  TRY(find_partition(&count, EFFORT, budget, &data, &found, error));
  Step step = {STEP_YIELDING, by_slack->at[first + 1], courses, data, 0};
  subdeg_status status =
      found ? check_yielding(remainder, &step, goal->at, error) : SUBDEG_CHECK_FAILED;
  if (status != SUBDEG_OK)
    return status == SUBDEG_CHECK_FAILED ? SUBDEG_OK : status;
  return remainder_apply(remainder, step.kind, step.course, step.other, &data, error);
}

/* A group is all the courses with at least some slack. The largest that will do is taken. */
static subdeg_status remove_yielding(Remainder *remainder, Ints *goal, Budget budget,
                                     subdeg_error *error) {
  SCOPED(ints_free) Ints by_slack = {0};
  size_t before = remainder->step_count;
  if (!goal->at || !are_rooms_alike(remainder))
    return SUBDEG_OK;
  TRY(balance(remainder, goal, error)); /* which changes nothing the second time */
  for (int course = 0; course < remainder->courses; course++)
    if (remainder->lectures[course] && slack_of(remainder, course) > 0 &&
        !is_in_precedence(&remainder->instance->rooms, course))
      ints_push_pair(&by_slack, (int)slack_of(remainder, course), course);
  TRY(MEMORY_STATUS(by_slack, error));
  if (by_slack.count)
    qsort(by_slack.at, by_slack.count / 2, 2 * sizeof(int), compare_pairs);
  for (size_t i = 0; i < by_slack.count && remainder->step_count == before && !is_spent(budget);
       i += 2)
    if (i == 0 || by_slack.at[i] != by_slack.at[i - 2])
      TRY(try_yielding(remainder, &by_slack, i, goal, budget, error));
  return SUBDEG_OK;
}

/* The cheap steps come first, and the rest has its rooms tried only when they run out. */
subdeg_status find_room_steps(Remainder *remainder, Ints *goal, Budget budget,
                              subdeg_error *error) {
  SCOPED(room_step_search_free) RoomStepSearch search = {remainder, .budget = budget};
  TRY(suitable_room_sets(remainder->instance, &search.suitable, error));
  for (size_t before = SIZE_MAX; before != remainder->step_count && remainder->rooms_bind &&
                                 !remainder_is_empty(remainder);) {
    before = remainder->step_count;
    TRY(rank_courses(&search, error));
    TRY(remove_roomy(&search, 0, error));
    if (before == remainder->step_count && before)
      TRY(try_spare_rooms(remainder, budget, error));
    if (before == remainder->step_count)
      TRY(remove_roomy(&search, EFFORT, error));
    if (before == remainder->step_count)
      TRY(remove_yielding(remainder, goal, budget, error));
  }
  return SUBDEG_OK;
}
