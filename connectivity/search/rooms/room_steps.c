/* Looks for roomy courses, yielding groups and home rooms. See docs/proofs/rooms.md and
 * yielding.md. */
#include "connectivity/search/rooms/room_steps.h"

#include "base/budget.h"
#include "connectivity/rules/rooms/roomy.h"
#include "connectivity/rules/rooms/yielding.h"
#include "connectivity/rules/timetables.h"
#include "connectivity/search/ranking.h"
#include "connectivity/search/reduce.h"
#include "connectivity/search/rooms/home_rooms.h"
#include "connectivity/search/rooms/partition.h"

#include <limits.h>

/* The steps of the search for cliques, for each course. More meets tighter counts. */
enum { EFFORT = 300 };
/* The most promising courses that get such a search. Each failure costs the whole effort. */
enum { CANDIDATES = 12 };

typedef struct {
  Remainder *remainder;
  SlotSets suitable; /* rooms, by course */
  Ranking ranking;   /* the courses, those with the most open slots to spare first */
  Budget budget;
} RoomStepSearch;

static void room_step_search_free(RoomStepSearch *search) {
  slot_sets_free(&search->suitable);
  ranking_free(&search->ranking);
}

static subdeg_status rank_courses(RoomStepSearch *search, subdeg_error *error) {
  const Remainder *remainder = search->remainder;
  SCOPED(ints_free) Ints slots = {0};
  Ranking *ranking = &search->ranking;
  ranking->count = 0;
  for (int course = 0; course < remainder->courses; course++) {
    int open;
    if (!remainder->lectures[course])
      continue;
    spend(search->budget, ticks_to_match(remainder, course));
    TRY(find_unblocked_slots(remainder, course, INT_MAX, &open, &slots, error));
    int to_spare = open - remainder->lectures[course];
    if (to_spare >= 0)
      push_ranked(ranking, -to_spare, course);
  }
  sort_ranking(ranking);
  return MEMORY_STATUS(*ranking, error);
}

/* A step that fails its check is just not taken. */
static subdeg_status unless_check_failed(subdeg_status status) {
  return status == SUBDEG_CHECK_FAILED ? SUBDEG_OK : status;
}

static subdeg_status try_roomy(RoomStepSearch *search, int course, int effort,
                               subdeg_error *error) {
  SCOPED(step_free) Step step = {.kind = STEP_ROOMY, .course = course};
  SCOPED(full_slots_free) FullSlots count = {0};
  Ints *slots = &step.roomy.slots;
  int open;
  bool found;
  TRY(find_unblocked_slots(search->remainder, course, INT_MAX, &open, slots, error));
  subdeg_status status =
      count_for_roomy(search->remainder, &search->suitable, course, slots, &count, error);
  if (status != SUBDEG_OK)
    return unless_check_failed(status);
  TRY(find_partition(&count, effort, search->budget, &step.roomy.cliques, &found, error));
  return found ? remainder_apply(search->remainder, &step, error) : SUBDEG_OK;
}

/* Removes each course that is roomy by a count without cliques. */
static subdeg_status remove_plainly_roomy(RoomStepSearch *search, subdeg_error *error) {
  for (size_t i = 0; i < search->ranking.count && !is_spent(search->budget); i++)
    TRY(try_roomy(search, search->ranking.at[i].item, 0, error));
  return SUBDEG_OK;
}

/* Searches for cliques until one course goes, after which the plain count may do again. */
static subdeg_status remove_one_by_cliques(RoomStepSearch *search, subdeg_error *error) {
  size_t before = search->remainder->step_count;
  for (size_t i = 0; i < search->ranking.count && !is_spent(search->budget); i++) {
    if (i == CANDIDATES || search->remainder->step_count > before)
      break;
    TRY(try_roomy(search, search->ranking.at[i].item, EFFORT, error));
  }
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
  bool has_moved = are_rooms_alike(&whole);
  while (has_moved) {
    has_moved = false;
    for (int event = 0; event < (int)goal->count; event++) {
      int course = graph_node(&instance->conflicts, event);
      int *own = &goal->at[event];
      if (is_in_precedence(&instance->rooms, course))
        continue;
      FOR_BITS (slot, slots_of(&whole.allowed, course), sets.words) {
        if (load.at[slot] + 1 >= load.at[*own] || has_slot(&sets, course, slot) ||
            neighbour_holds(&whole, &sets, course, slot))
          continue;
        flip_slot(&sets, course, *own);
        flip_slot(&sets, course, slot);
        load.at[*own]--;
        load.at[slot]++;
        *own = slot;
        has_moved = true;
      }
    }
  }
  return SUBDEG_OK;
}

/* Tries the group of the courses in `by_slack` from `first` on. */
static subdeg_status try_yielding(Remainder *remainder, const Ranking *by_slack, size_t first,
                                  const Ints *goal, Budget budget, subdeg_error *error) {
  SCOPED(step_free) Step step = {.kind = STEP_YIELDING, .course = by_slack->at[first].item};
  SCOPED(full_slots_free) FullSlots count = {0};
  Ints *group = &step.yielding.group;
  bool found;
  for (size_t i = first; i < by_slack->count; i++)
    ints_push(group, by_slack->at[i].item);
  TRY(MEMORY_STATUS(*group, error));
  TRY(count_for_yielding(remainder, group, &count, error));
  TRY(find_partition(&count, EFFORT, budget, &step.yielding.cliques, &found, error));
  if (!found)
    return SUBDEG_OK;
  /* The cliques were chosen for the rule's first condition, and may fail its second. */
  subdeg_status status = check_yielding(remainder, &step, goal->at, error);
  return status == SUBDEG_OK ? remainder_apply(remainder, &step, error)
                             : unless_check_failed(status);
}

/* A group is all the courses with at least some slack. The largest that will do is taken. */
static subdeg_status remove_yielding(Remainder *remainder, Ints *goal, Budget budget,
                                     subdeg_error *error) {
  SCOPED(ranking_free) Ranking by_slack = {0};
  size_t before = remainder->step_count;
  if (!goal->at || !are_rooms_alike(remainder))
    return SUBDEG_OK;
  TRY(balance(remainder, goal, error)); /* which changes nothing the second time */
  for (int course = 0; course < remainder->courses; course++)
    if (remainder->lectures[course] && slack_of(remainder, course) > 0 &&
        !is_in_precedence(&remainder->instance->rooms, course))
      push_ranked(&by_slack, (int)slack_of(remainder, course), course);
  TRY(MEMORY_STATUS(by_slack, error));
  sort_ranking(&by_slack);
  for (size_t i = 0; i < by_slack.count && remainder->step_count == before && !is_spent(budget);
       i++)
    if (i == 0 || by_slack.at[i].key != by_slack.at[i - 1].key)
      TRY(try_yielding(remainder, &by_slack, i, goal, budget, error));
  return SUBDEG_OK;
}

/* The cheap steps come first, and the rest has its rooms tried only when they run out. */
subdeg_status find_room_steps(Remainder *remainder, Ints *goal, Budget budget,
                              subdeg_error *error) {
  SCOPED(room_step_search_free) RoomStepSearch search = {remainder, .budget = budget};
  TRY(suitable_room_sets(remainder->instance, &search.suitable, error));
  while (remainder->rooms_bind && !remainder_is_empty(remainder)) {
    size_t before = remainder->step_count;
    TRY(rank_courses(&search, error));
    TRY(remove_plainly_roomy(&search, error));
    /* Before the first step, the caller has looked for home rooms. */
    if (remainder->step_count == before && before > 0)
      TRY(try_spare_rooms(remainder, budget, error));
    if (remainder->step_count == before)
      TRY(remove_one_by_cliques(&search, error));
    if (remainder->step_count == before)
      TRY(remove_yielding(remainder, goal, budget, error));
    if (remainder->step_count == before)
      break;
  }
  return SUBDEG_OK;
}
