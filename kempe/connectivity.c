#include "kempe/connectivity.h"

#include "kempe/rules/separating.h"
#include "kempe/search/find_overfull.h"
#include "kempe/search/find_timetable.h"
#include "kempe/search/frozen/hunt.h"
#include "kempe/search/narrow.h"
#include "kempe/search/reduce.h"
#include "kempe/search/rooms/home_rooms.h"
#include "kempe/search/rooms/loosen.h"
#include "kempe/search/sizes.h"
#include "kempe/separate.h"

#include <limits.h>

static const double SHARE_FOR_HOME_ROOMS = 0.1, SHARE_FOR_SEATING = 0.4, SHARE_FOR_WHOLE = 0.5,
                    SHARE_FOR_LOOSENING = 0.5, SHARE_FOR_CLASSES = 0.2, SHARE_FOR_BRIEF_HUNT = 0.3,
                    SHARE_BEFORE_HUNT = 0.5;
enum { BRIEF_HUNT = 3 }; /* rounds */

static subdeg_status start_proof(const Instance *instance, SearchSpace space, SearchLimits limits,
                                 Connectivity *result, subdeg_error *error) {
  restart_proof(result, instance, space);
  TRY(remainder_init(&result->remainder, &result->proved, 0, error));
  return space.rooms ? try_spare_rooms(&result->remainder,
                                       share_of(limits, SHARE_FOR_HOME_ROOMS).deadline, error)
                     : SUBDEG_OK;
}

/* Finds a timetable or concludes that there is none. An anchor spares the solver the equal slots.
 */
static subdeg_status look_for_timetable(double deadline, Connectivity *result,
                                        subdeg_error *error) {
  Remainder *remainder = &result->remainder;
  size_t rule_steps = remainder->step_count;
  Answer answer = ANSWER_UNKNOWN;
  for (int round = 0; round < 2 && answer == ANSWER_UNKNOWN; round++) {
    if (round)
      TRY(anchor_parts(remainder, 0, deadline, error));
    TRY(find_overfull(remainder, deadline, &result->overfull, error));
    if (result->overfull.count)
      return conclude(result, SUBDEG_INFEASIBLE, ARGUMENT_OVERFULL);
    TRY(find_timetable(remainder, round, deadline, &answer, &result->timetables[0], error));
  }
  if (answer == ANSWER_UNSATISFIABLE)
    return conclude(result, SUBDEG_INFEASIBLE, ARGUMENT_SAT);
  remainder_rewind(remainder, rule_steps);
  return SUBDEG_OK;
}

/* Where the timetable is hard to find, the paper's search space has the most rules to show that
 * there is none. */
static subdeg_status refute_in_papers_space(const Instance *instance, SearchLimits limits,
                                            Connectivity *result, subdeg_error *error) {
  TRY(start_proof(instance, (SearchSpace){0}, limits, result, error));
  TRY(apply_rules(&result->remainder, true, error));
  TRY(look_for_timetable(limits.deadline, result, error));
  if (result->verdict == SUBDEG_INFEASIBLE)
    return SUBDEG_OK;
  if (result->timetables[0].at &&
      check_valid(instance, result->timetables[0].at, NULL) != SUBDEG_OK)
    ints_free(&result->timetables[0]);
  return start_proof(instance, space_of(instance), limits, result, error);
}

/* A closed class is the plainer proof where tightening came before the split, as it needs no
 * solver. A frozen set is always. */
static subdeg_status conclude_split(const Enumeration *split, SearchLimits limits,
                                    Connectivity *result, subdeg_error *error) {
  const Remainder *remainder = &result->remainder;
  Instance instance = result->proved;
  SCOPED(ints_free) Ints events = {0};
  SCOPED(samples_free) Samples sides = {.count = 2};
  for (int side = 0; side < 2; side++)
    TRY(complete_side(remainder, split, side, result->timetables[0].at, &sides.at[side], error));
  for (int side = 0; side < 2; side++)
    TRY(copy_ints(&sides.at[side], &result->timetables[side], error));
  result->split_course = split->course;
  TRY(list_separating_events(remainder, split->course, &result->separating, error));
  TRY(conclude(result, SUBDEG_DISCONNECTED, ARGUMENT_ENUMERATION));
  if (!count_steps(remainder, STEP_TIGHTEN))
    return separate_by_frozen_set(&instance, &sides, result, error);
  for (int event = 0; event < instance_events(&instance); event++)
    if (sides.at[0].at[event] != sides.at[1].at[event] &&
        remainder->lectures[graph_node(&instance.conflicts, event)])
      ints_push(&events, event);
  TRY(MEMORY_STATUS(events, error));
  return separate_samples(&instance, &sides, &events, limits, result, error);
}

/* Rooms that bind leave one part, and no symmetry. So its search starts from a timetable, whose
 * moves tell at once if it is hopeless. */
static subdeg_status search_whole(SearchLimits limits, Connectivity *result, Enumeration *found,
                                  subdeg_error *error) {
  Remainder *remainder = &result->remainder;
  SCOPED(slot_sets_free) SlotSets start = {0};
  SCOPED(ints_free) Ints part = {0};
  TRY(remainder_part(remainder, 0, &part, error));
  if (!part.count)
    return SUBDEG_OK;
  if (result->timetables[0].at)
    TRY(sets_from_slots(remainder->instance, result->timetables[0].at, &start, error));
  else if (part.count > SMALL_PART)
    limits.max_states = min_int(limits.max_states, QUICK_STATES);
  TRY(enumerate_part(remainder, part.at[0],
                     (EnumerationOptions){limits, start.bits ? &start : NULL, false}, found,
                     error));
  if (found->verdict == PART_INFEASIBLE)
    return conclude(result, SUBDEG_INFEASIBLE, ARGUMENT_ENUMERATION);
  if (!start.bits && found->sides[0].bits)
    TRY(complete_timetable(remainder, 0, &found->sides[0], &result->timetables[0], error));
  return found->verdict == PART_CONNECTED
             ? remainder_apply(remainder, STEP_ENUMERATED, found->course, found->states, NULL,
                               error)
             : SUBDEG_OK;
}

/* The steps that cost little, and a timetable. */
static subdeg_status open_proof(const Instance *instance, SearchLimits limits, Connectivity *result,
                                Enumeration *split, subdeg_error *error) {
  Remainder *remainder = &result->remainder;
  Ints *timetable = &result->timetables[0];
  TRY(apply_rules(remainder, true, error));
  if (!timetable->at && remainder->rooms_bind)
    TRY(find_seated_timetable(remainder, share_of(limits, SHARE_FOR_SEATING).deadline, timetable,
                              error));
  else if (!timetable->at)
    TRY(look_for_timetable(limits.deadline, result, error));
  if (remainder->rooms_bind)
    TRY(search_whole(share_of(limits, SHARE_FOR_WHOLE), result, split, error));
  return timetable->at || result->verdict == SUBDEG_INFEASIBLE ||
                 is_papers_space(remainder_space(remainder))
             ? SUBDEG_OK
             : refute_in_papers_space(instance, limits, result, error);
}

/* The rules for rooms that bind, and then the cheap steps on what they leave. */
static subdeg_status loosen(SearchLimits limits, Connectivity *result, Enumeration *split,
                            subdeg_error *error) {
  Remainder *remainder = &result->remainder;
  if (remainder->rooms_bind && split->verdict != PART_SPLIT && !remainder_is_empty(remainder)) {
    TRY(loosen_rooms(remainder, &result->timetables[0],
                     share_of(limits, SHARE_FOR_LOOSENING).deadline, error));
    TRY(apply_rules(remainder, true, error));
    if (remainder->rooms_bind && remainder->step_count)
      TRY(search_whole(share_of(limits, SHARE_FOR_WHOLE), result, split, error));
  }
  return enumerate_small_parts(remainder, limits, split, error);
}

/* No "disconnected" may follow the rules for rooms. But a split of what they leave, with the
 * other courses seated around it, gives two timetables that a closed class may separate. */
static subdeg_status separate_sides(const Enumeration *split, SearchLimits limits,
                                    Connectivity *result, subdeg_error *error) {
  Instance instance = result->proved;
  SCOPED(ints_free) Ints events = {0};
  SCOPED(samples_free) Samples sides = {.count = 2};
  TRY(list_separating_events(&result->remainder, split->course, &events, error));
  for (int side = 0; side < 2; side++) {
    TRY(complete_side(&result->remainder, split, side, result->timetables[0].at, &sides.at[side],
                      error));
    TRY(seat_around(&instance, &events, limits.deadline, &sides.at[side], error));
    if (!sides.at[side].at)
      return SUBDEG_OK;
  }
  return separate_samples(&instance, &sides, &events, limits, result, error);
}

static subdeg_status close_proof(const Enumeration *split, SearchLimits limits,
                                 Connectivity *result, subdeg_error *error) {
  if (split->verdict == PART_SPLIT)
    return (first_one_way_step(&result->remainder) ? separate_sides
                                                   : conclude_split)(split, limits, result, error);
  return remainder_is_empty(&result->remainder)
             ? conclude(result, SUBDEG_CONNECTED, strongest_argument(&result->remainder))
             : SUBDEG_OK;
}

static subdeg_status decide_remainder(const Instance *instance, Enumeration *split,
                                      SearchLimits limits, Connectivity *result,
                                      subdeg_error *error) {
  Remainder *remainder = &result->remainder;
  SCOPED(samples_free) Samples samples = {0};

  SearchLimits for_classes = share_of(limits, SHARE_FOR_CLASSES);
  if (split->verdict != PART_SPLIT && !remainder_is_empty(remainder))
    TRY(draw_samples(remainder, for_classes.deadline, &samples, error));
  if (!samples.count)
    TRY(copy_ints(&result->timetables[0], &samples.at[samples.count++], error));
  TRY(loosen(limits, result, split, error));
  TRY(close_proof(split, limits, result, error));
  if (result->verdict == SUBDEG_UNKNOWN)
    TRY(separate_samples(instance, &samples, NULL, share_of(limits, SHARE_FOR_CLASSES), result,
                         error));
  if (result->verdict != SUBDEG_UNKNOWN)
    return SUBDEG_OK;
  SCOPED(hunt_free)
  Hunt hunt = {instance, &samples, remainder->rooms_bind,
               .is_over = instance->neighbourhood == MOVES_KEMPE};
  TRY(hunt_frozen_set(&hunt, BRIEF_HUNT, share_of(limits, SHARE_FOR_BRIEF_HUNT).deadline, error));
  if (!hunt.found.events.count && split->verdict != PART_SPLIT) {
    TRY(settle_parts(remainder, hunt.is_over ? limits : share_of(limits, SHARE_BEFORE_HUNT), split,
                     error));
    TRY(close_proof(split, limits, result, error));
  }
  if (result->verdict == SUBDEG_UNKNOWN)
    TRY(hunt_frozen_set(&hunt, INT_MAX, limits.deadline, error));
  return conclude_frozen(instance, &hunt.found, result, error);
}

subdeg_status prove_connected(const Instance *instance, const int *timetable, SearchLimits limits,
                              Connectivity *result, subdeg_error *error) {
  SCOPED(enumeration_free) Enumeration split = {0};
  if (timetable)
    TRY(copy_ints(&(Ints){.at = (int *)timetable, .count = (size_t)instance_events(instance)},
                  &result->timetables[0], error));
  TRY(start_proof(instance, space_of(instance), limits, result, error));
  TRY(open_proof(instance, limits, result, &split, error));
  if (!result->timetables[0].at)
    return SUBDEG_OK;
  TRY(loosen(limits, result, &split, error));
  TRY(settle_parts(&result->remainder, limits, &split, error));
  return close_proof(&(Enumeration){0}, limits, result, error);
}

subdeg_status decide_connectivity(const Instance *instance, const Analysis *analysis,
                                  SearchLimits limits, Connectivity *result, subdeg_error *error) {
  SCOPED(enumeration_free) Enumeration split = {0};
  bool is_sparse = analysis->certificate.value + spare_slot(instance) < instance->slots;
  restart_proof(result, instance, space_of(instance));
  if (instance->rooms.apply && instance->chosen)
    return FAIL(error, SUBDEG_BAD_INPUT, "a verdict under rooms takes no fixed vertices");
  if (instance->rooms.apply && check_enough_rooms(instance, NULL) != SUBDEG_OK)
    return conclude(result, SUBDEG_INFEASIBLE, ARGUMENT_TOO_FEW_ROOMS);
  if (instance->rooms.apply || !analysis->certified || !is_sparse)
    TRY(start_proof(instance, space_of(instance), limits, result, error));
  if (analysis->certified && is_sparse && !result->remainder.rooms_bind) {
    TRY(copy_ints(&analysis->timetable, &result->timetables[0], error));
    return conclude(result, SUBDEG_CONNECTED,
                    is_all_free(instance) ? ARGUMENT_DEGENERACY : ARGUMENT_SUBDEGENERACY);
  }
  TRY(open_proof(instance, limits, result, &split, error));
  if (result->verdict == SUBDEG_INFEASIBLE)
    return SUBDEG_OK;
  if (instance->chosen) /* the steps let F move, so they could show only that a timetable exists */
    remainder_rewind(&result->remainder, 0);
  if (!result->timetables[0].at)
    return SUBDEG_OK;
  if (!instance->chosen)
    return decide_remainder(instance, &split, limits, result, error);
  return is_sparse ? conclude(result, SUBDEG_CONNECTED, ARGUMENT_SUBDEGENERACY) : SUBDEG_OK;
}
