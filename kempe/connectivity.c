#include "kempe/connectivity.h"

#include "kempe/rules/timetables.h"
#include "kempe/search/cliques.h"
#include "kempe/search/find_timetable.h"
#include "kempe/search/reduce.h"
#include "kempe/search/settle.h"
#include "model/base/clock.h"

static const double SHARE_FOR_PROOF = 0.85, SHARE_FOR_ADVICE = 0.97;

/* Appends (size, first course) for each part. */
static subdeg_status list_parts(const Remainder *remainder, Ints *parts, subdeg_error *error) {
  SCOPED(ints_free) Ints seen = {0};
  SCOPED(ints_free) Ints courses = {0};
  TRY(ints_reset(&seen, (size_t)remainder->courses, error));
  for (int course = 0; course < remainder->courses; course++) {
    if (!remainder->lectures[course] || seen.at[course])
      continue;
    TRY(remainder_part(remainder, course, &courses, error));
    for (size_t i = 0; i < courses.count; i++)
      seen.at[courses.at[i]] = true;
    ints_push_pair(parts, (int)courses.count, course);
  }
  return MEMORY_STATUS(*parts, error);
}

subdeg_status settle_parts(Remainder *remainder, SearchLimits limits, Part *split, Enumeration *how,
                           subdeg_error *error) {
  SCOPED(ints_free) Ints parts = {0};
  TRY(list_parts(remainder, &parts, error));
  size_t steps_at_start = remainder->step_count, waiting = parts.count / 2;
  how->verdict = PART_UNDECIDED;
  for (int size = 1; size <= PART_MAX; size++)
    for (size_t i = 0; i < parts.count; i += 2) {
      bool fits = false;
      if (parts.at[i] == size)
        TRY(part_around(remainder, parts.at[i + 1], split, &fits, error));
      if (!fits)
        continue;
      /* One hard part must not starve the others, any of which may be split. */
      double now = clock_seconds(), share = --waiting ? 0.5 : 1;
      TRY(settle_part(remainder, split,
                      (SearchLimits){limits.max_states, now + share * (limits.deadline - now)}, how,
                      error));
      if (how->verdict != PART_SPLIT)
        continue;
      while (remainder->step_count > steps_at_start)
        remainder_undo(remainder);
      return SUBDEG_OK;
    }
  return SUBDEG_OK;
}

static Argument strongest_argument(const Remainder *remainder) {
  Argument argument = ARGUMENT_RULES;
  for (size_t i = 0; i < remainder->step_count; i++) {
    if (remainder->steps[i].kind == STEP_PIN)
      return ARGUMENT_PINS;
    if (remainder->steps[i].kind == STEP_ENUMERATED)
      argument = ARGUMENT_ENUMERATION;
  }
  return argument;
}

static subdeg_status conclude(Connectivity *result, subdeg_verdict verdict, Argument argument) {
  result->verdict = verdict;
  result->argument = argument;
  return SUBDEG_OK;
}

/* Where no part is small enough to be settled, only "infeasible" could come of it. */
static subdeg_status look_for_timetable(const Remainder *remainder, double deadline, Answer *answer,
                                        SlotSets *timetable, subdeg_error *error) {
  SCOPED(ints_free) Ints parts = {0};
  TRY(list_parts(remainder, &parts, error));
  bool has_small_part = false;
  for (size_t i = 0; i < parts.count; i += 2)
    has_small_part |= parts.at[i] <= PART_MAX;
  *answer = ANSWER_SATISFIABLE;
  return parts.count
             ? find_timetable(remainder, !has_small_part, deadline, answer, timetable, error)
             : SUBDEG_OK;
}

static subdeg_status reduce(const Instance *instance, SearchLimits limits, Connectivity *result,
                            subdeg_error *error) {
  Remainder *remainder = &result->remainder;
  SCOPED(slot_sets_free) SlotSets timetable = {0};
  TRY(remainder_init(remainder, instance, 0, error));
  TRY(slot_sets_init(&timetable, instance, error));
  TRY(apply_rules(remainder, true, error));
  TRY(find_overfull(remainder, limits.deadline, &result->overfull, error));
  if (result->overfull.count)
    return conclude(result, SUBDEG_INFEASIBLE, ARGUMENT_OVERFULL);
  Answer answer;
  TRY(look_for_timetable(remainder, limits.deadline, &answer, &timetable, error));
  if (answer != ANSWER_SATISFIABLE)
    return answer == ANSWER_UNKNOWN ? SUBDEG_OK : conclude(result, SUBDEG_INFEASIBLE, ARGUMENT_SAT);

  size_t rule_steps = remainder->step_count;
  Part split;
  Enumeration how;
  TRY(settle_parts(remainder, limits, &split, &how, error));
  if (how.verdict != PART_SPLIT) {
    TRY(complete_timetable(remainder, rule_steps, &timetable, &result->timetables[0], error));
    return remainder_is_empty(remainder)
               ? conclude(result, SUBDEG_CONNECTED, strongest_argument(remainder))
               : SUBDEG_OK;
  }
  for (int side = 0; side < 2; side++) {
    part_store_layout(&split, side ? &how.outside : &how.inside, &timetable);
    TRY(complete_timetable(remainder, rule_steps, &timetable, &result->timetables[side], error));
  }
  result->split_course = split.course[0];
  return conclude(result, SUBDEG_DISCONNECTED, ARGUMENT_ENUMERATION);
}

subdeg_status decide_connectivity(const Analysis *analysis, SearchLimits limits,
                                  Connectivity *result, subdeg_error *error) {
  const Instance *instance = analysis->problem.instance;
  if (analysis->certified) {
    for (size_t event = 0; event < analysis->timetable.count; event++)
      ints_push(&result->timetables[0], analysis->timetable.at[event]);
    TRY(MEMORY_STATUS(result->timetables[0], error));
    bool all_available = instance->unavailable.start[instance->conflicts.nodes] == 0;
    return conclude(result, SUBDEG_CONNECTED,
                    all_available ? ARGUMENT_DEGENERACY : ARGUMENT_SUBDEGENERACY);
  }
  double start = clock_seconds(), allowed = limits.deadline - start;
  limits.deadline = start + SHARE_FOR_PROOF * allowed;
  TRY(reduce(instance, limits, result, error));
  result->met_deadline =
      result->verdict == SUBDEG_UNKNOWN && clock_seconds() > start + SHARE_FOR_PROOF * allowed / 2;
  if (result->verdict == SUBDEG_CONNECTED || result->verdict == SUBDEG_INFEASIBLE)
    return SUBDEG_OK;
  return find_advice(instance, analysis->degeneracy, start + SHARE_FOR_ADVICE * allowed,
                     &result->advice, error);
}

void connectivity_free(Connectivity *result) {
  remainder_free(&result->remainder);
  ints_free(&result->timetables[0]);
  ints_free(&result->timetables[1]);
  ints_free(&result->overfull);
  ints_free(&result->advice.lifts);
}
