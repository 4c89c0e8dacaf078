#include "kempe/check/replay.h"

#include "kempe/check/replay_split.h"
#include "kempe/check/replay_steps.h"
#include "kempe/rules/overfull.h"
#include "kempe/rules/placements.h"
#include "kempe/rules/timetable_formula.h"
#include "model/check.h"
#include "model/json/timetable_json.h"

static subdeg_status check_one_timetable(const Instance *instance, const json_t *document,
                                         subdeg_error *error) {
  SCOPED(ints_free) Ints slot_of = {0};
  return in_context(
      "\"timetable\"",
      timetable_from_json(instance, json_object_get(document, "timetable"), &slot_of, error),
      error);
}

/* Without unavailability the ordering's value is at least deg(G), so both corollaries check alike.
 */
static subdeg_status check_corollary(const Instance *instance, const json_t *document,
                                     subdeg_error *error) {
  SCOPED(problem_free) Problem problem = {0};
  SCOPED(ints_free) Ints ordering = {0};
  int value;
  TRY(problem_from_instance(instance, &problem, error));
  TRY(document_vertices(document, "ordering", instance, &ordering, error));
  TRY(check_ordering(&problem, &ordering, &value, NULL, error));
  if (value >= instance->slots)
    return FAIL_CHECK(error, "the ordering has value %d, which is not below the %d timeslots",
                      value, instance->slots);
  return check_one_timetable(instance, document, error);
}

static subdeg_status check_remaining(const Remainder *remainder, const json_t *names,
                                     subdeg_error *error) {
  SCOPED(ints_free) Ints claimed = {0};
  TRY(remaining_courses(remainder, names, &claimed, error));
  sort_ints(claimed.at, claimed.count);
  size_t next = 0;
  for (int course = 0; course < remainder->courses; course++)
    if (remainder->lectures[course] && (next == claimed.count || claimed.at[next++] != course))
      return FAIL_CHECK(error, "'%s' remains after the last step",
                        course_name(remainder->instance, course).text);
  return SUBDEG_OK;
}

static subdeg_status check_infeasible(const Remainder *remainder, const json_t *document,
                                      ProofReplay *replay, Argument *argument,
                                      subdeg_error *error) {
  SCOPED(ints_free) Ints courses = {0};
  SCOPED(timetable_formula_free) TimetableFormula formula = {0};
  *argument = json_object_get(document, "overfull") ? ARGUMENT_OVERFULL : ARGUMENT_SAT;
  if (*argument == ARGUMENT_SAT) {
    TRY(encode_timetable(remainder, NULL, &formula, error));
    return refute_formula(&formula.cnf, 0, "a timetable", replay, error);
  }
  TRY(remaining_courses(remainder, json_object_get(document, "overfull"), &courses, error));
  return is_overfull(remainder, &courses)
             ? SUBDEG_OK
             : FAIL_CHECK(error,
                          "the \"overfull\" courses do not all conflict, or have enough slots");
}

static subdeg_status check_steps(const Instance *instance, const json_t *document,
                                 subdeg_verdict verdict, ProofReplay *replay, Argument *argument,
                                 subdeg_error *error) {
  SCOPED(remainder_free) Remainder remainder = {0};
  TRY(remainder_init(&remainder, instance, 0, error));
  TRY(replay_steps(&remainder, json_object_get(document, "steps"), replay, error));
  switch (verdict) {
  case SUBDEG_CONNECTED:
    *argument = strongest_argument(&remainder);
    TRY(check_remaining(&remainder, NULL, error));
    return check_one_timetable(instance, document, error);
  case SUBDEG_DISCONNECTED:
    return check_disconnected(&remainder, document, replay, argument, error);
  case SUBDEG_INFEASIBLE:
    return check_infeasible(&remainder, document, replay, argument, error);
  default:
    return check_remaining(&remainder, json_object_get(document, "remaining"), error);
  }
}

static subdeg_status check_argument(const Instance *instance, const json_t *document,
                                    Argument borne_out, subdeg_error *error) {
  int claimed = borne_out;
  if (json_object_get(document, "argument"))
    TRY(document_choice(document, "argument", ARGUMENT_NAMES, &claimed, error));
  if (claimed == ARGUMENT_DEGENERACY && borne_out == ARGUMENT_SUBDEGENERACY &&
      is_all_free(instance))
    return SUBDEG_OK;
  return claimed == (int)borne_out
             ? SUBDEG_OK
             : FAIL_CHECK(error, "\"argument\" is \"%s\", but the certificate argues by \"%s\"",
                          ARGUMENT_NAMES[claimed], ARGUMENT_NAMES[borne_out]);
}

static subdeg_status check_claim(const Instance *instance, const json_t *document,
                                 ProofReplay *replay, subdeg_error *error);

/* Checks a claim about the placement under "held". `expected`, if not NULL, is what that must be.
 */
static subdeg_status check_case(const Instance *instance, const Ints *fixed, const json_t *document,
                                const int *expected, ProofReplay *replay, subdeg_error *error) {
  SCOPED(ints_free) Ints slots = {0};
  SCOPED(held_instance_free) Instance held = {0};
  TRY(ints_reset(&slots, fixed->count, error));
  for (size_t i = 0; i < fixed->count; i++) {
    Name name = course_name(instance, fixed->at[i]);
    const json_t *slot = json_object_get(json_object_get(document, "held"), name.text);
    if (!slot)
      return FAIL_CHECK(error, "\"held\" has no slot for '%s', which is fixed", name.text);
    TRY(slot_from_json(instance, slot, &slots.at[i], error));
    if (expected && slots.at[i] != expected[i])
      return FAIL_CHECK(error, "\"held\" is not the next placement of the fixed vertices");
  }
  TRY(hold_fixed(instance, fixed, slots.at, &held, error));
  return check_claim(&held, document, replay, error);
}

static subdeg_status check_all_cases(const Instance *instance, const Ints *fixed,
                                     const json_t *document, ProofReplay *replay,
                                     subdeg_error *error) {
  SCOPED(ints_free) Ints placements = {0};
  const json_t *cases = json_object_get(document, "cases");
  bool is_whole;
  TRY(list_placements(instance, fixed, &placements, &is_whole, error));
  if (!is_whole || json_array_size(cases) * fixed->count != placements.count)
    return FAIL_CHECK(error, "\"cases\" needs an entry for each placement of the fixed vertices");
  for (size_t i = 0; i < json_array_size(cases); i++) {
    replay->case_number = i + 1;
    TRY(at_entry("case", i,
                 check_case(instance, fixed, json_array_get(cases, i),
                            placements.at + i * fixed->count, replay, error),
                 error));
    if (replay->verdict != SUBDEG_CONNECTED && replay->verdict != SUBDEG_INFEASIBLE)
      return FAIL_CHECK(error, "case %zu is %s", i + 1, VERDICT_NAMES[replay->verdict]);
  }
  return check_one_timetable(instance, document, error);
}

static subdeg_status check_claim(const Instance *instance, const json_t *document,
                                 ProofReplay *replay, subdeg_error *error) {
  SCOPED(ints_free) Ints fixed = {0};
  Argument argument = ARGUMENT_NONE;
  int verdict;
  TRY(document_choice(document, "verdict", VERDICT_NAMES, &verdict, error));
  TRY(list_fixed(instance, &fixed, error));
  if (fixed.count && verdict == SUBDEG_DISCONNECTED)
    return check_case(instance, &fixed, document, NULL, replay, error);
  if (verdict == SUBDEG_CONNECTED && json_object_get(document, "ordering")) {
    argument = ARGUMENT_SUBDEGENERACY;
    TRY(check_corollary(instance, document, error));
  } else if (verdict == SUBDEG_CONNECTED && fixed.count) {
    argument = ARGUMENT_CASES;
    TRY(check_all_cases(instance, &fixed, document, replay, error));
  } else {
    TRY(check_steps(instance, document, (subdeg_verdict)verdict, replay, &argument, error));
  }
  replay->verdict = (subdeg_verdict)verdict;
  return check_argument(instance, document, argument, error);
}

subdeg_status verify_proof(const Instance *instance, const json_t *document, ProofReplay *replay,
                           subdeg_error *error) {
  Instance meant = *instance;
  TRY(document_check(document, CONNECTIVITY_FORMAT, CONNECTIVITY_VERSION, instance, error));
  if (!instance->slots)
    return FAIL_CHECK(error, "a graph without timeslots has no verdict");
  replay->frees_fixed =
      instance->chosen && json_integer_value(json_object_get(document, "version")) == 1;
  if (replay->frees_fixed)
    meant.chosen = NULL;
  return check_claim(&meant, document, replay, error);
}
