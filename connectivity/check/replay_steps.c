/* Reads each step of a certificate, and checks the condition of its rule on the remainder. */
#include "connectivity/check/replay_steps.h"

#include "connectivity/check/replay_pin.h"
#include "connectivity/rules/anchor.h"
#include "connectivity/rules/conditions.h"
#include "connectivity/rules/enumerate.h"
#include "connectivity/rules/rooms/roomy.h"
#include "connectivity/rules/rooms/spare_rooms.h"
#include "connectivity/rules/rooms/yielding.h"
#include "connectivity/rules/timetable_formula.h"
#include "formats/json/timetable_json.h"

/* The limit of an enumeration only has to be generous, as its count is compared afterwards. */
enum { GENEROUS_STATES = 1 << 20 };

static subdeg_status check_enumerated(const Remainder *remainder, const json_t *object, Step *step,
                                      ProofReplay *replay, subdeg_error *error) {
  SCOPED(enumeration_free) Enumeration found = {0};
  TRY(document_int(object, "timetables", &step->enumerated.timetables, error));
  replay->enumerated++;
  if (replay->trusts_searches)
    return SUBDEG_OK;
  int claimed = step->enumerated.timetables;
  EnumerationOptions options = {.limits = {max_int(claimed, GENEROUS_STATES), replay->budget},
                                .is_patient = true};
  TRY(enumerate_part(remainder, step->course, options, &found, error));
  if (found.verdict == PART_UNDECIDED && is_spent(replay->budget))
    return FAIL_AT_LIMIT(replay->budget, error);
  if (found.verdict != PART_CONNECTED || found.states != claimed)
    return FAIL_CHECK(error, "its part does not have exactly %d timetables, all connected",
                      claimed);
  return SUBDEG_OK;
}

static subdeg_status read_slots(const Remainder *remainder, const json_t *object, Ints *slots,
                                subdeg_error *error) {
  const json_t *list = json_object_get(object, "slots");
  TRY(ints_reset(slots, json_array_size(list), error));
  for (size_t i = 0; i < slots->count; i++)
    TRY(slot_from_json(remainder->instance, json_array_get(list, i), &slots->at[i], error));
  return SUBDEG_OK;
}

static subdeg_status read_cliques(const Remainder *remainder, const json_t *object,
                                  Cliques *cliques, subdeg_error *error) {
  const json_t *list = json_object_get(object, "cliques");
  if (!json_is_array(list))
    return FAIL(error, SUBDEG_BAD_INPUT, "\"cliques\" is missing or not an array");
  for (size_t i = 0; i < json_array_size(list); i++) {
    TRY(remaining_courses(remainder, json_array_get(list, i), &cliques->courses, error));
    end_clique(cliques);
  }
  return cliques_status(cliques, error);
}

static subdeg_status check_roomy_step(const Remainder *remainder, const json_t *object, Step *step,
                                      subdeg_error *error) {
  TRY(read_slots(remainder, object, &step->roomy.slots, error));
  TRY(read_cliques(remainder, object, &step->roomy.cliques, error));
  return check_roomy(remainder, step, error);
}

/* The group's goal is the "timetable" of the whole claim. */
static subdeg_status check_yielding_step(const Remainder *remainder, const json_t *claim,
                                         const json_t *object, Step *step, subdeg_error *error) {
  SCOPED(ints_free) Ints goal = {0};
  Ints *group = &step->yielding.group;
  TRY(remaining_courses(remainder, json_object_get(object, "courses"), group, error));
  TRY(read_cliques(remainder, object, &step->yielding.cliques, error));
  if (!group->count || group->at[0] != step->course)
    return FAIL_CHECK(error, "it is not the first of \"courses\"");
  const json_t *timetable = json_object_get(claim, "timetable");
  TRY(in_context("\"timetable\"",
                 valid_timetable_from_json(remainder->instance, timetable, &goal, error), error));
  return check_yielding(remainder, step, goal.at, error);
}

static subdeg_status check_unblockable(const Remainder *remainder, const json_t *object, int course,
                                       subdeg_error *error) {
  SCOPED(ints_free) Ints slots = {0}; /* no later step needs them, so the step does not keep them */
  TRY(read_slots(remainder, object, &slots, error));
  if (is_unblockable(remainder, course, &slots))
    return SUBDEG_OK;
  return FAIL_CHECK(error, "the slots are not its own, in order, or its neighbours could leave "
                           "it too few of them");
}

/* Reads an object from courses to arrays of slots, which must give the step's course one. */
static subdeg_status read_pairs(const Remainder *remainder, const json_t *object, const char *key,
                                int step_course, CourseSlots *pairs, subdeg_error *error) {
  const char *name;
  json_t *slots;
  bool names_course = false;
  json_object_foreach(json_object_get(object, key), name, slots) {
    SCOPED(json_release) json_t *text = json_string(name);
    int course, slot;
    if (!text)
      return FAIL_NO_MEMORY(error);
    TRY(remaining_course(remainder, text, &course, error));
    for (size_t i = 0; i < pairs->count; i++)
      if (pairs->at[i].course == course)
        return FAIL_CHECK(error, "\"%s\" names '%s' twice", key, name);
    for (size_t i = 0; i < json_array_size(slots); i++) {
      TRY(slot_from_json(remainder->instance, json_array_get(slots, i), &slot, error));
      push_course_slot(pairs, course, slot);
      TRY(MEMORY_STATUS(*pairs, error));
      names_course |= course == step_course;
    }
  }
  return names_course ? SUBDEG_OK
                      : FAIL_CHECK(error, "\"%s\" has no slot for the step's course", key);
}

static subdeg_status check_tighten(const Remainder *remainder, const json_t *object, Step *step,
                                   ProofReplay *replay, subdeg_error *error) {
  SCOPED(timetable_formula_free) TimetableFormula formula = {0};
  TRY(read_pairs(remainder, object, "dropped", step->course, &step->tighten.dropped, error));
  TRY(read_cliques(remainder, object, &step->tighten.cliques, error));
  TRY(encode_tighten_step(remainder, step, &formula, error));
  return refute_formula(&formula.cnf, remainder->step_count + 1,
                        "a timetable that uses a dropped slot", replay, error);
}

static subdeg_status check_spare_rooms(const Remainder *remainder, const json_t *homes, Ints *home,
                                       subdeg_error *error) {
  size_t remaining = 0;
  TRY(ints_reset(home, (size_t)remainder->courses, error));
  for (int course = 0; course < remainder->courses; course++)
    if (remainder->lectures[course]) {
      remaining++;
      TRY(in_context("\"home_rooms\"",
                     document_int(homes, course_name(remainder->instance, course).text,
                                  &home->at[course], error),
                     error));
    }
  return json_object_size(homes) == remaining
             ? check_home_rooms(remainder, home, error)
             : FAIL_CHECK(error, "\"home_rooms\" names a course that does not remain");
}

static subdeg_status check_step(const Remainder *remainder, const json_t *claim,
                                const json_t *object, Step *step, ProofReplay *replay,
                                subdeg_error *error) {
  int course = step->course;
  TRY(require_since(replay, RULES[step->kind].version, error));
  if (!rule_holds(remainder, step->kind))
    return FAIL_CHECK(error, "the rule does not hold for %s%s",
                      move_rules(remainder->instance)->moves,
                      remainder->rooms_bind ? " under rooms that may bind" : " here");
  /* The other three count as solved or enumerated. */
  replay->replayed +=
      step->kind != STEP_PIN && step->kind != STEP_ENUMERATED && step->kind != STEP_TIGHTEN;
  switch (step->kind) {
  case STEP_FORCED:
    return is_forced(remainder, course)
               ? SUBDEG_OK
               : FAIL_CHECK(error, "it does not have exactly as many slots as lectures");
  case STEP_UNBLOCKABLE:
    return check_unblockable(remainder, object, course, error);
  case STEP_DOMINATED:
    TRY(remaining_courses(remainder, json_object_get(object, "clique"), &step->dominated.clique,
                          error));
    return is_dominated(remainder, course, &step->dominated.clique)
               ? SUBDEG_OK
               : FAIL_CHECK(error,
                            "those courses are no clique that always leaves it enough slots");
  case STEP_MERGE:
    TRY(remaining_course(remainder, json_object_get(object, "twin"), &step->merge.twin, error));
    return are_twin_courses(remainder, course, step->merge.twin)
               ? SUBDEG_OK
               : FAIL_CHECK(error, "the two courses are not twins");
  case STEP_PIN:
    return check_pin(remainder, object, step, replay, error);
  case STEP_ANCHOR:
    TRY(read_pairs(remainder, object, "clique", course, &step->anchor.lectures, error));
    return check_anchor(remainder, &step->anchor.lectures, error);
  case STEP_TIGHTEN:
    return check_tighten(remainder, object, step, replay, error);
  case STEP_ROOMY:
    return check_roomy_step(remainder, object, step, error);
  case STEP_YIELDING:
    return check_yielding_step(remainder, claim, object, step, error);
  case STEP_SPARE_ROOMS:
    return check_spare_rooms(remainder, json_object_get(object, "home_rooms"),
                             &step->spare_rooms.home, error);
  default:
    return check_enumerated(remainder, object, step, replay, error);
  }
}

static subdeg_status replay_step(Remainder *remainder, const json_t *claim, const json_t *object,
                                 ProofReplay *replay, subdeg_error *error) {
  SCOPED(step_free) Step step = {.course = NO_COURSE};
  const char *names[STEP_KINDS + 1] = {0};
  int kind;
  for (kind = 0; kind < STEP_KINDS; kind++)
    names[kind] = RULES[kind].name;
  TRY(document_choice(object, "rule", names, &kind, error));
  if (kind != STEP_SPARE_ROOMS)
    TRY(remaining_course(remainder, json_object_get(object, "course"), &step.course, error));
  step.kind = (StepKind)kind;
  subdeg_status status = check_step(remainder, claim, object, &step, replay, error);
  if (status == SUBDEG_OK)
    return remainder_apply(remainder, &step, error);
  if (step.course == NO_COURSE)
    error_add_context(error, "%s", names[kind]);
  else
    error_add_context(error, "%s '%s'", names[kind],
                      course_name(remainder->instance, step.course).text);
  return status;
}

subdeg_status replay_steps(Remainder *remainder, const json_t *claim, ProofReplay *replay,
                           subdeg_error *error) {
  const json_t *steps = json_object_get(claim, "steps");
  if (!json_is_array(steps))
    return FAIL(error, SUBDEG_BAD_INPUT, "\"steps\" is missing or not an array");
  for (size_t i = 0; i < json_array_size(steps); i++)
    TRY(at_entry("step", i, replay_step(remainder, claim, json_array_get(steps, i), replay, error),
                 error));
  return SUBDEG_OK;
}
