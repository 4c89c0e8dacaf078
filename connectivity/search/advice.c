#include "connectivity/search/advice.h"

#include "base/budget.h"
#include "connectivity/rules/verdict.h"
#include "connectivity/search/find_timetable.h"
#include "connectivity/search/reduce.h"
#include "connectivity/search/rooms/home_rooms.h"
#include "connectivity/search/rooms/room_steps.h"
#include "exact/linear.h"

#include <limits.h>

static subdeg_status reduce_changed(const Instance *instance, int extra_slots,
                                    const Ints *slots_to_allow, Budget budget, Remainder *remainder,
                                    subdeg_error *error) {
  remainder_free(remainder);
  TRY(MEMORY_STATUS(*slots_to_allow, error));
  TRY(remainder_init(remainder, instance, extra_slots, error));
  for (size_t i = 0; i < slots_to_allow->count; i += 2)
    flip_slot(&remainder->allowed, slots_to_allow->at[i], slots_to_allow->at[i + 1]);
  return apply_rules(remainder, false, budget, error);
}

/* With lambda + 1 slots and any spare one, where F is the slots and what the user fixed, each
 * course in turn is unblockable by counting. */
static subdeg_status count_extra_slots(const Instance *instance, int *enough, subdeg_error *error) {
  SCOPED(problem_free) Problem problem = {0};
  SCOPED(certificate_free) Certificate certificate = {0};
  int lambda;
  TRY(problem_from_instance(instance, &problem, error));
  for (int course = 0; course < instance->conflicts.nodes; course++)
    problem.fixed[course] = instance->fixed_by_user && instance->fixed_by_user[course];
  TRY(solve_linear(&problem, &certificate, &lambda, error));
  *enough = max_int(lambda + 1 + spare_slot(instance) - instance->slots, 1);
  return SUBDEG_OK;
}

/* Lists can make fewer enough, so it bisects while the budget lasts. */
static subdeg_status find_extra_slots(const Instance *instance, Budget budget, int *enough,
                                      subdeg_error *error) {
  SCOPED(remainder_free) Remainder remainder = {0};
  TRY(count_extra_slots(instance, enough, error));
  int too_few = instance->unavailable.start[instance->conflicts.nodes] && !instance->fixed_by_user
                    ? 0
                    : *enough - 1;
  while (*enough > too_few + 1 && !is_spent(budget)) {
    int extra = (too_few + *enough) / 2;
    TRY(reduce_changed(instance, extra, &(Ints){0}, budget, &remainder, error));
    *(remainder_is_empty(&remainder) ? enough : &too_few) = extra;
  }
  return SUBDEG_OK;
}

static bool is_lifted(const Ints *slots_to_allow, int course, int slot) {
  for (size_t i = 0; i < slots_to_allow->count; i += 2)
    if (slots_to_allow->at[i] == course && slots_to_allow->at[i + 1] == slot)
      return true;
  return false;
}

/* The slot that the fewest neighbours can use, of those still to lift; `count` gets their number.
 */
static int best_lift(const Remainder *remainder, const Ints *slots_to_allow, int course,
                     int *count) {
  const Instance *instance = remainder->instance;
  int best = -1, fewest = INT_MAX;
  *count = 0;
  FOR_NEIGHBOURS (slot, instance->unavailable, course) {
    if (is_lifted(slots_to_allow, course, slot))
      continue;
    int users = 0;
    ++*count;
    FOR_NEIGHBOURS (other, instance->conflicts.adjacent, course)
      users += has_slot(&remainder->allowed, other, slot) ? remainder->lectures[other] : 0;
    if (users < fewest) {
      fewest = users;
      best = slot;
    }
  }
  return best;
}

/* Lifts one slot of the course that is nearest to being unblockable, if any can get there. */
static subdeg_status add_lift(const Remainder *remainder, Ints *slots_to_allow,
                              subdeg_error *error) {

  long long least = LLONG_MAX;
  int chosen[2] = {-1, -1};
  for (int course = 0; course < remainder->courses; course++) {
    int liftable = 0, slot = remainder->lectures[course]
                                 ? best_lift(remainder, slots_to_allow, course, &liftable)
                                 : -1;
    if (slot < 0)
      continue;

    long long crowding = remainder->lectures[course] - count_slots(&remainder->allowed, course);
    FOR_NEIGHBOURS (other, remainder->instance->conflicts.adjacent, course)
      crowding += remainder_linked(remainder, course, other) ? remainder->lectures[other] : 0;
    long long cost = crowding + (crowding > liftable ? INT_MAX : 0);
    if (cost < least) {
      least = cost;
      chosen[0] = course;
      chosen[1] = slot;
    }
  }
  if (chosen[0] >= 0)
    ints_push_pair(slots_to_allow, chosen[0], chosen[1]);
  return MEMORY_STATUS(*slots_to_allow, error);
}

static subdeg_status find_lifts(const Instance *instance, Budget budget, Ints *slots_to_allow,
                                subdeg_error *error) {
  SCOPED(remainder_free) Remainder remainder = {0};
  for (;;) {
    size_t before = slots_to_allow->count;
    TRY(reduce_changed(instance, 0, slots_to_allow, budget, &remainder, error));
    if (remainder_is_empty(&remainder))
      break;
    TRY(add_lift(&remainder, slots_to_allow, error));
    if (slots_to_allow->count == before || is_spent(budget)) {
      slots_to_allow->count = 0;
      return SUBDEG_OK;
    }
  }
  for (size_t i = slots_to_allow->count; i > 0 && !is_spent(budget); i -= 2) {
    int course = slots_to_allow->at[i - 2], slot = slots_to_allow->at[i - 1];
    slots_to_allow->at[i - 1] = slots_to_allow->at[--slots_to_allow->count];
    slots_to_allow->at[i - 2] = slots_to_allow->at[--slots_to_allow->count];
    TRY(reduce_changed(instance, 0, slots_to_allow, budget, &remainder, error));
    if (!remainder_is_empty(&remainder))
      ints_push_pair(slots_to_allow, course, slot);
  }
  if (slots_to_allow->count)
    qsort(slots_to_allow->at, slots_to_allow->count / 2, 2 * sizeof(int), compare_pairs);
  return SUBDEG_OK;
}

subdeg_status find_advice(const Instance *instance, int degeneracy, Budget budget, Advice *advice,
                          subdeg_error *error) {
  TRY(find_extra_slots(instance, budget, &advice->extra_slots, error));
  /* Even with every unavailability lifted, the rules need p > deg(G). */
  return degeneracy + spare_slot(instance) < instance->slots && !instance->fixed_by_user
             ? find_lifts(instance, budget, &advice->slots_to_allow, error)
             : SUBDEG_OK;
}

static subdeg_status are_rooms_enough(const Instance *instance, int extra, const Ints *timetable,
                                      Budget budget, bool *are_enough, subdeg_error *error) {
  SCOPED(remainder_free) Remainder remainder = {0};
  SCOPED(ints_free) Ints goal = {0};
  Instance larger = *instance;
  larger.rooms.count += extra;
  if (timetable->at)
    TRY(copy_ints(timetable, &goal, error));
  TRY(remainder_init(&remainder, &larger, 0, error));
  TRY(try_spare_rooms(&remainder, budget, error));
  TRY(find_room_steps(&remainder, &goal, budget, error));
  *are_enough = !remainder.rooms_bind || remainder_is_empty(&remainder);
  return SUBDEG_OK;
}

/* A room for each course is always enough. */
subdeg_status find_extra_rooms(const Instance *instance, const Ints *timetable, Budget budget,
                               int *extra, subdeg_error *error) {
  *extra = 0;
  for (int too_few = 0; (*extra ? *extra > too_few + 1 : too_few < instance->conflicts.nodes) &&
                        !is_spent(budget);) {
    int trial = *extra ? (too_few + *extra) / 2 : 2 * too_few + 1;
    bool are_enough;
    TRY(are_rooms_enough(instance, trial, timetable, budget, &are_enough, error));
    *(are_enough ? extra : &too_few) = trial;
  }
  return SUBDEG_OK;
}
