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

static subdeg_status check_enumerated(const Remainder *remainder, const json_t *object, int course,
                                      ProofReplay *replay, subdeg_error *error) {
  SCOPED(enumeration_free) Enumeration found = {0};
  int claimed;
  TRY(document_int(object, "timetables", &claimed, error));
  replay->enumerated++;
  if (replay->trusts_searches)
    return SUBDEG_OK;
  /* The limit only has to be generous; the count is compared afterwards. */
  TRY(enumerate_part(remainder, course,
                     (EnumerationOptions){{max_int(claimed, 1 << 20), replay->budget}, NULL, true},
                     &found, error));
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

/* Appends each, and -1 after it. */
static subdeg_status read_cliques(const Remainder *remainder, const json_t *object, Ints *data,
                                  subdeg_error *error) {
  const json_t *cliques = json_object_get(object, "cliques");
  if (!json_is_array(cliques))
    return FAIL(error, SUBDEG_BAD_INPUT, "\"cliques\" is missing or not an array");
  for (size_t i = 0; i < json_array_size(cliques); i++) {
    TRY(remaining_courses(remainder, json_array_get(cliques, i), data, error));
    ints_push(data, -1);
  }
  return MEMORY_STATUS(*data, error);
}

static subdeg_status check_room_rule(const Remainder *remainder, const json_t *claim,
                                     const json_t *object, Step *step, subdeg_error *error) {
  SCOPED(ints_free) Ints goal = {0};
  bool is_roomy = step->kind == STEP_ROOMY;
  TRY(is_roomy
          ? read_slots(remainder, object, &step->data, error)
          : remaining_courses(remainder, json_object_get(object, "courses"), &step->data, error));
  step->other = (int)step->data.count;
  TRY(read_cliques(remainder, object, &step->data, error));
  if (is_roomy)
    return check_roomy(remainder, step, error);
  if (!step->other || step->data.at[0] != step->course)
    return FAIL_CHECK(error, "it is not the first of \"courses\"");
  TRY(in_context("\"timetable\"",
                 valid_timetable_from_json(remainder->instance, json_object_get(claim, "timetable"),
                                           &goal, error),
                 error));
  return check_yielding(remainder, step, goal.at, error);
}

static subdeg_status check_unblockable(const Remainder *remainder, const json_t *object, int course,
                                       subdeg_error *error) {
  SCOPED(ints_free) Ints slots = {0};
  TRY(read_slots(remainder, object, &slots, error));
  return is_unblockable(remainder, course, &slots)
             ? SUBDEG_OK
             : FAIL_CHECK(error,
                          "the slots are not its own, in order, or its neighbours could leave "
                          "it too few of them");
}

/* Reads an object from courses to slots as the pairs of a step. */
static subdeg_status read_pairs(const Remainder *remainder, const json_t *object, const char *key,
                                Step *step, subdeg_error *error) {
  const char *name;
  json_t *slots;
  bool names_course = false;
  json_object_foreach(json_object_get(object, key), name, slots) {
    SCOPED(json_release) json_t *text = json_string(name);
    int course, slot;
    if (!text)
      return FAIL_NO_MEMORY(error);
    TRY(remaining_course(remainder, text, &course, error));
    for (size_t i = 0; i < step->data.count; i += 2)
      if (step->data.at[i] == course)
        return FAIL_CHECK(error, "\"%s\" names '%s' twice", key, name);
    for (size_t i = 0; i < json_array_size(slots); i++) {
      TRY(slot_from_json(remainder->instance, json_array_get(slots, i), &slot, error));
      ints_push_pair(&step->data, course, slot);
      TRY(MEMORY_STATUS(step->data, error));
      names_course |= course == step->course;
    }
  }
  step->other = (int)step->data.count / 2;
  return names_course ? SUBDEG_OK
                      : FAIL_CHECK(error, "\"%s\" has no slot for the step's course", key);
}

static subdeg_status check_tighten(const Remainder *remainder, const json_t *object, Step *step,
                                   ProofReplay *replay, subdeg_error *error) {
  SCOPED(timetable_formula_free) TimetableFormula formula = {0};
  TRY(read_pairs(remainder, object, "dropped", step, error));
  TRY(read_cliques(remainder, object, &step->data, error));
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
    TRY(remaining_courses(remainder, json_object_get(object, "clique"), &step->data, error));
    return is_dominated(remainder, course, &step->data)
               ? SUBDEG_OK
               : FAIL_CHECK(error,
                            "those courses are no clique that always leaves it enough slots");
  case STEP_MERGE:
    TRY(remaining_course(remainder, json_object_get(object, "twin"), &step->other, error));
    return are_twin_courses(remainder, course, step->other)
               ? SUBDEG_OK
               : FAIL_CHECK(error, "the two courses are not twins");
  case STEP_PIN:
    return check_pin(remainder, object, step, replay, error);
  case STEP_ANCHOR:
    TRY(read_pairs(remainder, object, "clique", step, error));
    return check_anchor(remainder, &step->data, error);
  case STEP_TIGHTEN:
    return check_tighten(remainder, object, step, replay, error);
  case STEP_ROOMY:
  case STEP_YIELDING:
    return check_room_rule(remainder, claim, object, step, error);
  case STEP_SPARE_ROOMS:
    return check_spare_rooms(remainder, json_object_get(object, "home_rooms"), &step->data, error);
  default:
    return check_enumerated(remainder, object, course, replay, error);
  }
}

static void step_free(Step *step) {
  ints_free(&step->data);
}

static subdeg_status replay_step(Remainder *remainder, const json_t *claim, const json_t *object,
                                 ProofReplay *replay, subdeg_error *error) {
  SCOPED(step_free) Step step = {.course = -1};
  const char *names[STEP_KINDS + 1] = {0};
  int kind;
  for (kind = 0; kind < STEP_KINDS; kind++)
    names[kind] = RULES[kind].name;
  TRY(document_choice(object, "rule", names, &kind, error));
  if (kind != STEP_SPARE_ROOMS)
    TRY(remaining_course(remainder, json_object_get(object, "course"), &step.course, error));
  step.kind = (StepKind)kind;
  subdeg_status status = check_step(remainder, claim, object, &step, replay, error);
  if (status != SUBDEG_OK) {
    error_add_context(error, step.course < 0 ? "%s" : "%s '%s'", names[kind],
                      step.course < 0 ? "" : course_name(remainder->instance, step.course).text);
    return status;
  }
  return remainder_apply(remainder, step.kind, step.course, step.other, &step.data, error);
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
