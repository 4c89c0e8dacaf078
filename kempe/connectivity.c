#include "kempe/connectivity.h"

#include "kempe/search/closed_class.h"
#include "kempe/search/find_overfull.h"
#include "kempe/search/find_timetable.h"
#include "kempe/search/narrow.h"
#include "kempe/search/reduce.h"

enum { SAMPLES = 12, CLASS_STARTS = 3 };
static const double SHARE_FOR_CLASSES = 0.2;

void connectivity_free(Connectivity *result) {
  remainder_free(&result->remainder);
  ints_free(&result->timetables[0]);
  ints_free(&result->timetables[1]);
  ints_free(&result->separating);
  ints_free(&result->overfull);
  ints_free(&result->advice.lifts);
}

static subdeg_status conclude(Connectivity *result, subdeg_verdict verdict, Argument argument) {
  result->verdict = verdict;
  result->argument = argument;
  return SUBDEG_OK;
}

static subdeg_status copy_ints(const Ints *from, Ints *to, subdeg_error *error) {
  to->count = 0;
  for (size_t i = 0; i < from->count; i++)
    ints_push(to, from->at[i]);
  return MEMORY_STATUS(*to, error);
}

subdeg_status separate_by_class(const Instance *instance, const Ints *timetables, int count,
                                const Ints *cherished, SearchLimits limits, Connectivity *result,
                                subdeg_error *error) {
  for (int inside = 0; inside < min_int(count, CLASS_STARTS); inside++) {
    SCOPED(closed_class_free)
    ClosedClass found = {.timetables = timetables, .count = count, .cherished = cherished};
    TRY(find_closed_class(instance, inside, limits, &found, error));
    if (!found.is_found)
      continue;
    TRY(copy_ints(&timetables[inside], &result->timetables[0], error));
    TRY(copy_ints(&timetables[found.outside], &result->timetables[1], error));
    TRY(copy_ints(&found.events, &result->separating, error));
    result->states = found.states;
    remainder_rewind(&result->remainder, 0);
    return conclude(result, SUBDEG_DISCONNECTED, ARGUMENT_CLOSED_CLASS);
  }
  return SUBDEG_OK;
}

typedef struct {
  Ints at[SAMPLES];
  int count;
} Samples;

static void samples_free(Samples *samples) {
  for (int i = 0; i < SAMPLES; i++)
    ints_free(&samples->at[i]);
}

/* The remainder has only combinatorial steps. */
static subdeg_status draw_samples(const Remainder *remainder, double deadline, Samples *samples,
                                  subdeg_error *error) {
  for (bool found = true; found && samples->count < SAMPLES;) {
    SCOPED(slot_sets_free) SlotSets timetable = {0};
    TRY(sample_timetable(remainder, (uint64_t)samples->count, deadline, &timetable, &found, error));
    if (found)
      TRY(complete_timetable(remainder, remainder->step_count, &timetable,
                             &samples->at[samples->count++], error));
  }
  return SUBDEG_OK;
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

/* A closed class is the plainer proof where tightening came before the split, as it needs no
 * solver. */
static subdeg_status conclude_split(const Enumeration *split, SearchLimits limits,
                                    Connectivity *result, subdeg_error *error) {
  const Remainder *remainder = &result->remainder;

  SCOPED(ints_free) Ints events = {0};
  SCOPED(samples_free) Samples sides = {0};
  for (int side = 0; side < 2; side++)
    TRY(complete_side(remainder, split, side, result->timetables[0].at, &sides.at[side], error));
  for (int side = 0; side < 2; side++)
    TRY(copy_ints(&sides.at[side], &result->timetables[side], error));
  result->split_course = split->course;
  TRY(list_separating_events(remainder, split->course, &result->separating, error));
  TRY(conclude(result, SUBDEG_DISCONNECTED, ARGUMENT_ENUMERATION));
  if (!count_steps(remainder, STEP_TIGHTEN))
    return SUBDEG_OK;
  for (int event = 0; event < instance_events(remainder->instance); event++)
    if (sides.at[0].at[event] != sides.at[1].at[event] &&
        remainder->lectures[graph_node(&remainder->instance->conflicts, event)])
      ints_push(&events, event);
  TRY(MEMORY_STATUS(events, error));
  return separate_by_class(remainder->instance, sides.at, 2, &events, limits, result, error);
}

static subdeg_status decide_remainder(SearchLimits limits, Connectivity *result,
                                      subdeg_error *error) {
  Remainder *remainder = &result->remainder;
  SCOPED(enumeration_free) Enumeration split = {0};
  SCOPED(samples_free) Samples samples = {0};
  SearchLimits for_classes = share_of(limits, SHARE_FOR_CLASSES);
  if (!remainder_is_empty(remainder))
    TRY(draw_samples(remainder, for_classes.deadline, &samples, error));
  TRY(enumerate_small_parts(remainder, limits, &split, error));
  if (split.verdict != PART_SPLIT && !remainder_is_empty(remainder))
    TRY(separate_by_class(remainder->instance, samples.at, samples.count, NULL, for_classes, result,
                          error));
  if (result->verdict == SUBDEG_DISCONNECTED)
    return SUBDEG_OK;
  TRY(settle_parts(remainder, limits, &split, error));
  if (split.verdict == PART_SPLIT)
    return conclude_split(&split, limits, result, error);
  return remainder_is_empty(remainder)
             ? conclude(result, SUBDEG_CONNECTED, strongest_argument(remainder))
             : SUBDEG_OK;
}

subdeg_status decide_connectivity(const Analysis *analysis, SearchLimits limits,
                                  Connectivity *result, subdeg_error *error) {
  const Instance *instance = analysis->problem.instance;
  if (analysis->certified) {
    TRY(copy_ints(&analysis->timetable, &result->timetables[0], error));
    return conclude(result, SUBDEG_CONNECTED,
                    is_all_free(instance) ? ARGUMENT_DEGENERACY : ARGUMENT_SUBDEGENERACY);
  }
  TRY(remainder_init(&result->remainder, instance, 0, error));
  TRY(apply_rules(&result->remainder, true, error));
  TRY(look_for_timetable(limits.deadline, result, error));
  if (result->verdict == SUBDEG_INFEASIBLE)
    return SUBDEG_OK;
  if (instance->chosen) /* the steps let F move, so they could show only that a timetable exists */
    remainder_rewind(&result->remainder, 0);
  if (!result->timetables[0].at)
    return SUBDEG_OK;
  if (!instance->chosen)
    return decide_remainder(limits, result, error);
  return analysis->certificate.value < instance->slots
             ? conclude(result, SUBDEG_CONNECTED, ARGUMENT_SUBDEGENERACY)
             : SUBDEG_OK;
}
