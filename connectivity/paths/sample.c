/* Draws a sample by eviction searches of growing length, each with a seed of its own. */
#include "connectivity/paths/sample.h"

#include "base/budget.h"
#include "base/random.h"
#include "connectivity/rules/placements.h"
#include "connectivity/rules/timetables.h"
#include "connectivity/search/evict.h"
#include "connectivity/search/rooms/room_evict.h"
#include "model/room_check.h"

/* Each search is GROWTH times as long as the last. Short ones give up a bad start soon, and long
 * ones are needed where timetables are rare. */
enum { FIRST_STEPS_AN_EVENT = 10000, GROWTH = 4 };
enum { TICKS_A_SAMPLE = 5000, TICKS_AN_EVENT = 100 }; /* to set up and to check */

static subdeg_status search_once(const Remainder *remainder, EvictOptions options, Ints *slot_of,
                                 bool *found, subdeg_error *error) {
  SCOPED(slot_sets_free) SlotSets timetable = {0};
  if (remainder->instance->rooms.apply)
    return evict_with_rooms(remainder, options, slot_of, found, error);
  TRY(slot_sets_init(&timetable, remainder->instance, error));
  TRY(evict_timetable(remainder, options, &timetable, found, error));
  return *found ? complete_timetable(remainder, 0, &timetable, slot_of, error) : SUBDEG_OK;
}

subdeg_status draw_sample(const Instance *instance, SampleOptions options, Ints *slot_of,
                          subdeg_error *error) {
  SCOPED(ints_free) Ints fixed = {0};
  SCOPED(ints_free) Ints slots = {0};
  SCOPED(held_instance_free) Instance held = {0};
  SCOPED(remainder_free) Remainder remainder = {0};
  Random seeds = {random_next(&(Random){options.seed}) ^ (uint64_t)options.number};
  long long events = instance_events(instance);
  subdeg_error shortage;
  if (instance->rooms.apply && check_enough_rooms(instance, &shortage) != SUBDEG_OK)
    return FAIL(error, SUBDEG_LIMIT, "no timetable exists: %s", shortage.message);
  if (options.like)
    TRY(hold_fixed_like(instance, options.like, &fixed, &slots, &held, error));
  TRY(remainder_init(&remainder, options.like ? &held : instance, 0, error));
  spend(options.budget, TICKS_A_SAMPLE + TICKS_AN_EVENT * events);
  /* The longest search is quadratic, so that a small instance with no timetable fails at once. */
  for (long long effort = 1; effort <= events + 1; effort *= GROWTH) {
    EvictOptions search = {.seed = random_next(&seeds),
                           .max_steps = effort * events * FIRST_STEPS_AN_EVENT,
                           .budget = options.budget};
    bool found;
    TRY(search_once(&remainder, search, slot_of, &found, error));
    if (found)
      return check_valid(instance, slot_of->at, error);
    if (is_spent(options.budget))
      return FAIL(error, SUBDEG_LIMIT, "no timetable was found within the %s",
                  limit_name(options.budget));
  }
  return FAIL(error, SUBDEG_LIMIT, "no timetable was found, and there may be none");
}
