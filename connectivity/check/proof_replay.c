/* Looks up the courses that a certificate names, and has the solver refute its formulas. */
#include "connectivity/check/proof_replay.h"

#include "exact/sat.h"

subdeg_status require_since(const ProofReplay *replay, int version, subdeg_error *error) {
  return replay->version < version ? FAIL_CHECK(error, "that needs version %d", version)
                                   : SUBDEG_OK;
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

subdeg_status remaining_courses(const Remainder *remainder, const json_t *names, Ints *courses,
                                subdeg_error *error) {
  for (size_t i = 0; i < json_array_size(names); i++) {
    int course;
    TRY(remaining_course(remainder, json_array_get(names, i), &course, error));
    ints_push(courses, course);
  }
  return MEMORY_STATUS(*courses, error);
}

subdeg_status refute_formula(const Cnf *cnf, size_t step, const char *model, ProofReplay *replay,
                             subdeg_error *error) {
  SCOPED(sat_close) Sat sat = {.budget = replay->budget};
  Answer answer = ANSWER_UNSATISFIABLE;
  char name[64];
  int length = 0;
  if (replay->case_number)
    length = snprintf(name, sizeof name, "case-%zu-", replay->case_number);
  if (step)
    snprintf(name + length, sizeof name - (size_t)length, "step-%zu", step);
  else
    snprintf(name + length, sizeof name - (size_t)length, "timetable");
  if (replay->on_formula)
    TRY(replay->on_formula(cnf, name, model, replay->listener, error));
  if (!replay->trusts_searches)
    TRY(sat_solve(&sat, cnf, NULL, &answer, error));
  replay->solved++;
  if (answer == ANSWER_UNKNOWN)
    return FAIL_AT_LIMIT(replay->budget, error);
  return answer == ANSWER_UNSATISFIABLE
             ? SUBDEG_OK
             : FAIL_CHECK(error, "the formula is satisfiable: there is %s", model);
}
