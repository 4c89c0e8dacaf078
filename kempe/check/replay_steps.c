#include "kempe/check/replay_steps.h"

#include "exact/sat.h"
#include "kempe/rules/conditions.h"
#include "kempe/rules/enumerate.h"
#include "kempe/rules/pin_formula.h"
#include "model/base/clock.h"
#include "model/json/timetable_json.h"

#include <string.h>

subdeg_status document_choice(const json_t *object, const char *key, const char *const *names,
                              int *choice, subdeg_error *error) {
  const char *word = json_string_value(json_object_get(object, key));
  for (*choice = 0; word && names[*choice]; ++*choice)
    if (strcmp(word, names[*choice]) == 0)
      return SUBDEG_OK;
  return FAIL(error, SUBDEG_BAD_INPUT, "\"%s\" is missing or unknown", key);
}

subdeg_status remaining_course(const Remainder *remainder, const json_t *name, int *course,
                               subdeg_error *error) {
  if (!json_is_string(name))
    return FAIL(error, SUBDEG_BAD_INPUT, "a course is missing or not a string");
  *course = find_course(remainder->instance, json_string_value(name));
  if (*course < 0 || !remainder->lectures[*course])
    return FAIL_CHECK(error, "'%s' is not among the courses that remain", json_string_value(name));
  return SUBDEG_OK;
}

subdeg_status small_part(const Remainder *remainder, int course, Part *part, subdeg_error *error) {
  bool fits;
  TRY(part_around(remainder, course, part, &fits, error));
  return fits ? SUBDEG_OK
              : FAIL_CHECK(error, "the part around '%s' has more than %d courses or slots",
                           course_name(remainder->instance, course).text, PART_MAX);
}

subdeg_status refute_formula(const Cnf *cnf, size_t step, ProofReplay *replay,
                             subdeg_error *error) {
  SCOPED(sat_close) Sat sat = {.deadline = replay->deadline};
  Answer answer = ANSWER_UNSATISFIABLE;
  if (replay->on_formula)
    TRY(replay->on_formula(cnf, step, replay->listener, error));
  if (!replay->trusts_searches)
    TRY(sat_solve(&sat, cnf, NULL, &answer, error));
  replay->solved++;
  if (answer == ANSWER_UNKNOWN)
    return FAIL(error, SUBDEG_LIMIT, "the time limit was met");
  return answer == ANSWER_UNSATISFIABLE
             ? SUBDEG_OK
             : FAIL_CHECK(error, "the formula is satisfiable: there is a %stimetable",
                          step ? "stuck " : "");
}

static subdeg_status read_member(const Remainder *remainder, const Part *part, const json_t *name,
                                 int *member, subdeg_error *error) {
  int course;
  TRY(remaining_course(remainder, name, &course, error));
  *member = part_index(part->course, part->courses, course);
  return *member >= 0 ? SUBDEG_OK
                      : FAIL_CHECK(error, "'%s' belongs to another part", json_string_value(name));
}

static subdeg_status read_part_slot(const Remainder *remainder, const Part *part,
                                    const json_t *number, int *index, subdeg_error *error) {
  int slot;
  TRY(slot_from_json(remainder->instance, number, &slot, error));
  *index = part_index(part->slot, part->slots, slot);
  return *index >= 0 ? SUBDEG_OK
                     : FAIL_CHECK(error, "no course of the part can use slot %d",
                                  slot + remainder->instance->slot_base);
}

static subdeg_status read_way(const Remainder *remainder, const Part *part, const json_t *list,
                              Way *way, subdeg_error *error) {
  if (json_array_size(list) > LONGEST_WAY)
    return FAIL_CHECK(error, "a way has more than %d exchanges", LONGEST_WAY);
  for (*way = (Way){0}; way->length < (int)json_array_size(list); way->length++) {
    const json_t *fields = json_array_get(list, (size_t)way->length);
    Exchange *exchange = &way->exchanges[way->length];
    TRY(read_part_slot(remainder, part, json_array_get(fields, 0), &exchange->from, error));
    TRY(read_part_slot(remainder, part, json_array_get(fields, 1), &exchange->to, error));
    for (size_t side = 0; side < 2; side++) {
      const json_t *names = json_array_get(fields, 2 + side);
      for (size_t i = 0; i < json_array_size(names); i++) {
        int member;
        TRY(read_member(remainder, part, json_array_get(names, i), &member, error));
        *(side ? &exchange->entering : &exchange->leaving) |= only(member);
      }
    }
  }
  return SUBDEG_OK;
}

static subdeg_status read_pin_data(const Remainder *remainder, const Part *part, const json_t *step,
                                   Ints *data, subdeg_error *error) {
  const json_t *ranking = json_object_get(step, "ranking"), *ways = json_object_get(step, "ways");
  CourseSet ranked = 0;
  for (size_t i = 0; i < json_array_size(ranking); i++) {
    int member;
    TRY(read_member(remainder, part, json_array_get(ranking, i), &member, error));
    ranked |= only(member);
    ints_push(data, member);
  }
  if (size_of(ranked) != part->courses || json_array_size(ranking) != (size_t)part->courses)
    return FAIL_CHECK(error, "the ranking must list each course of the part once");
  for (size_t i = 0; i < json_array_size(ways); i++) {
    Way way;
    TRY(read_way(remainder, part, json_array_get(ways, i), &way, error));
    store_way(data, &way);
  }
  return MEMORY_STATUS(*data, error);
}

static subdeg_status check_pin(const Remainder *remainder, const json_t *step, int course,
                               int *slot, ProofReplay *replay, subdeg_error *error) {
  SCOPED(ints_free) Ints data = {0};
  SCOPED(cnf_free) Cnf cnf = {0};
  Part part;
  TRY(slot_from_json(remainder->instance, json_object_get(step, "slot"), slot, error));
  if (!has_slot(&remainder->allowed, course, *slot))
    return FAIL_CHECK(error, "the pinned slot is not available to the course");
  TRY(small_part(remainder, course, &part, error));
  TRY(read_pin_data(remainder, &part, step, &data, error));
  TRY(rebuild_pin_formula(&part, part_index(part.course, part.courses, course),
                          part_index(part.slot, part.slots, *slot), &data, &cnf, error));
  return refute_formula(&cnf, remainder->step_count + 1, replay, error);
}

static subdeg_status check_enumerated(const Remainder *remainder, const json_t *step, int course,
                                      ProofReplay *replay, subdeg_error *error) {
  Part part;
  Enumeration found;
  int claimed;
  TRY(document_int(step, "timetables", &claimed, error));
  TRY(small_part(remainder, course, &part, error));
  replay->enumerated++;
  if (replay->trusts_searches)
    return SUBDEG_OK;
  /* The limit only has to be generous; the count is compared afterwards. */
  TRY(enumerate_part(&part, NULL, (SearchLimits){max_int(claimed, 1 << 20), replay->deadline},
                     &found, error));
  if (found.verdict == PART_UNDECIDED && clock_seconds() > replay->deadline)
    return FAIL(error, SUBDEG_LIMIT, "the time limit was met");
  if (found.verdict != PART_CONNECTED || found.states != claimed)
    return FAIL_CHECK(error, "its part does not have exactly %d timetables, all connected",
                      claimed);
  return SUBDEG_OK;
}

static subdeg_status check_unblockable(const Remainder *remainder, const json_t *step, int course,
                                       subdeg_error *error) {
  SCOPED(ints_free) Ints slots = {0};
  const json_t *list = json_object_get(step, "slots");
  TRY(ints_reset(&slots, json_array_size(list), error));
  for (size_t i = 0; i < slots.count; i++)
    TRY(slot_from_json(remainder->instance, json_array_get(list, i), &slots.at[i], error));
  return is_unblockable(remainder, course, &slots)
             ? SUBDEG_OK
             : FAIL_CHECK(error,
                          "the slots are not its own, in order, or its neighbours could leave "
                          "it too few of them");
}

static subdeg_status check_step(const Remainder *remainder, const json_t *step, StepKind kind,
                                int course, int *other, ProofReplay *replay, subdeg_error *error) {
  replay->replayed += kind != STEP_PIN && kind != STEP_ENUMERATED;
  switch (kind) {
  case STEP_FORCED:
    return is_forced(remainder, course)
               ? SUBDEG_OK
               : FAIL_CHECK(error, "it does not have exactly as many slots as lectures");
  case STEP_UNBLOCKABLE:
    return check_unblockable(remainder, step, course, error);
  case STEP_MERGE:
    TRY(remaining_course(remainder, json_object_get(step, "twin"), other, error));
    return are_twin_courses(remainder, course, *other)
               ? SUBDEG_OK
               : FAIL_CHECK(error, "the two courses are not twins");
  case STEP_PIN:
    return check_pin(remainder, step, course, other, replay, error);
  default:
    return check_enumerated(remainder, step, course, replay, error);
  }
}

static subdeg_status replay_step(Remainder *remainder, const json_t *step, ProofReplay *replay,
                                 subdeg_error *error) {
  int kind, course, other = 0;
  TRY(document_choice(step, "rule", STEP_NAMES, &kind, error));
  TRY(remaining_course(remainder, json_object_get(step, "course"), &course, error));
  subdeg_status status = check_step(remainder, step, (StepKind)kind, course, &other, replay, error);
  if (status != SUBDEG_OK) {
    error_add_context(error, "%s '%s'", STEP_NAMES[kind],
                      course_name(remainder->instance, course).text);
    return status;
  }
  return remainder_apply(remainder, (StepKind)kind, course, other, NULL, error);
}

subdeg_status replay_steps(Remainder *remainder, const json_t *steps, ProofReplay *replay,
                           subdeg_error *error) {
  if (!json_is_array(steps))
    return FAIL(error, SUBDEG_BAD_INPUT, "\"steps\" is missing or not an array");
  for (size_t i = 0; i < json_array_size(steps); i++)
    TRY(at_entry("step", i, replay_step(remainder, json_array_get(steps, i), replay, error),
                 error));
  return SUBDEG_OK;
}
