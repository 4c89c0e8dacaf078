/* Changes an instance on trial, and runs the rules on it, to find a small change that is enough. */
#include "connectivity/search/advice.h"

#include "base/budget.h"
#include "connectivity/rules/verdict.h"
#include "connectivity/search/find_timetable.h"
#include "connectivity/search/reduce.h"
#include "connectivity/search/rooms/home_rooms.h"
#include "connectivity/search/rooms/room_steps.h"
#include "exact/linear.h"

#include <limits.h>

/* Applies the rules to the instance with more slots, and with the pairs of `allowed` available. */
static subdeg_status reduce_changed(const Instance *instance, int extra_slots,
                                    const CourseSlots *allowed, Budget budget, Remainder *remainder,
                                    subdeg_error *error) {
  remainder_free(remainder);
  TRY(MEMORY_STATUS(*allowed, error));
  TRY(remainder_init(remainder, instance, extra_slots, error));
  for (size_t i = 0; i < allowed->count; i++)
    flip_slot(&remainder->allowed, allowed->at[i].course, allowed->at[i].slot);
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
  bool has_lists = instance->unavailable.start[instance->conflicts.nodes] > 0;
  if (!has_lists || instance->fixed_by_user)
    return SUBDEG_OK;
  int too_few = 0;
  while (*enough > too_few + 1 && !is_spent(budget)) {
    int extra = (too_few + *enough) / 2;
    TRY(reduce_changed(instance, extra, &(CourseSlots){0}, budget, &remainder, error));
    if (remainder_is_empty(&remainder))
      *enough = extra;
    else
      too_few = extra;
  }
  return SUBDEG_OK;
}

/* Of the course's unavailable slots that are not yet allowed, the one that the fewest lectures of
 * neighbours can use; or NO_SLOT. `choices` gets the number of those slots. */
static int least_contested_slot(const Remainder *remainder, const CourseSlots *allowed, int course,
                                int *choices) {
  const Instance *instance = remainder->instance;
  int best = NO_SLOT, fewest = INT_MAX;
  *choices = 0;
  FOR_NEIGHBOURS (slot, instance->unavailable, course) {
    if (has_course_slot(allowed, course, slot))
      continue;
    int users = 0;
    ++*choices;
    FOR_NEIGHBOURS (other, instance->conflicts.adjacent, course)
      if (has_slot(&remainder->allowed, other, slot))
        users += remainder->lectures[other];
    if (users < fewest) {
      fewest = users;
      best = slot;
    }
  }
  return best;
}

/* The lectures of a course and its neighbours, less its slots. */
static long long crowding_of(const Remainder *remainder, int course) {
  long long crowding = remainder->lectures[course] - count_slots(&remainder->allowed, course);
  FOR_NEIGHBOURS (other, remainder->instance->conflicts.adjacent, course)
    if (remainder_linked(remainder, course, other))
      crowding += remainder->lectures[other];
  return crowding;
}

/* A slot for the course that is nearest to being unblockable; NO_COURSE if none can gain a slot.
 * Courses that would not get there even with all their slots come last. */
static CourseSlot next_slot_to_allow(const Remainder *remainder, const CourseSlots *allowed) {
  CourseSlot best = {NO_COURSE, NO_SLOT};
  long long least = LLONG_MAX;
  for (int course = 0; course < remainder->courses; course++) {
    if (!remainder->lectures[course])
      continue;
    int choices;
    int slot = least_contested_slot(remainder, allowed, course, &choices);
    if (slot == NO_SLOT)
      continue;
    long long crowding = crowding_of(remainder, course);
    long long cost = crowding > choices ? crowding + INT_MAX : crowding;
    if (cost < least) {
      least = cost;
      best = (CourseSlot){course, slot};
    }
  }
  return best;
}

/* Allows one slot after another until the rules remove every course. Else it leaves none. */
static subdeg_status allow_until_enough(const Instance *instance, Budget budget,
                                        CourseSlots *allowed, subdeg_error *error) {
  SCOPED(remainder_free) Remainder remainder = {0};
  for (;;) {
    TRY(reduce_changed(instance, 0, allowed, budget, &remainder, error));
    if (remainder_is_empty(&remainder))
      return SUBDEG_OK;
    CourseSlot next = next_slot_to_allow(&remainder, allowed);
    if (next.course == NO_COURSE || is_spent(budget)) {
      allowed->count = 0;
      return SUBDEG_OK;
    }
    push_course_slot(allowed, next.course, next.slot);
  }
}

/* Takes each pair out on trial, the last first, and puts it back if the rules need it. */
static subdeg_status drop_needless(const Instance *instance, Budget budget, CourseSlots *allowed,
                                   subdeg_error *error) {
  SCOPED(remainder_free) Remainder remainder = {0};
  for (size_t i = allowed->count; i > 0 && !is_spent(budget); i--) {
    CourseSlot tried = allowed->at[i - 1];
    allowed->at[i - 1] = allowed->at[--allowed->count];
    TRY(reduce_changed(instance, 0, allowed, budget, &remainder, error));
    if (!remainder_is_empty(&remainder))
      push_course_slot(allowed, tried.course, tried.slot);
  }
  return MEMORY_STATUS(*allowed, error);
}

static subdeg_status find_slots_to_allow(const Instance *instance, Budget budget,
                                         Ints *slots_to_allow, subdeg_error *error) {
  SCOPED(course_slots_free) CourseSlots allowed = {0};
  TRY(allow_until_enough(instance, budget, &allowed, error));
  TRY(drop_needless(instance, budget, &allowed, error));
  sort_course_slots(&allowed);
  for (size_t i = 0; i < allowed.count; i++)
    ints_push_pair(slots_to_allow, allowed.at[i].course, allowed.at[i].slot);
  return MEMORY_STATUS(*slots_to_allow, error);
}

subdeg_status find_advice(const Instance *instance, int degeneracy, Budget budget, Advice *advice,
                          subdeg_error *error) {
  TRY(find_extra_slots(instance, budget, &advice->extra_slots, error));
  /* Even with every slot available, the rules need p > deg(G). */
  return degeneracy + spare_slot(instance) < instance->slots && !instance->fixed_by_user
             ? find_slots_to_allow(instance, budget, &advice->slots_to_allow, error)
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

/* Doubles the number until it is enough, and then bisects. A room for each course always is. */
subdeg_status find_extra_rooms(const Instance *instance, const Ints *timetable, Budget budget,
                               int *extra, subdeg_error *error) {
  *extra = 0;
  int too_few = 0;
  while (*extra ? *extra > too_few + 1 : too_few < instance->conflicts.nodes) {
    if (is_spent(budget))
      break;
    int trial = *extra ? (too_few + *extra) / 2 : 2 * too_few + 1;
    bool are_enough;
    TRY(are_rooms_enough(instance, trial, timetable, budget, &are_enough, error));
    if (are_enough)
      *extra = trial;
    else
      too_few = trial;
  }
  return SUBDEG_OK;
}
