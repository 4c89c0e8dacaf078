/* Checks a claim: its search space, its steps, and then the conclusion that its verdict needs. With
 * fixed vertices, a certificate holds a claim for each placement of them. */
#include "connectivity/check/replay.h"

#include "connectivity/check/replay_split.h"
#include "connectivity/check/replay_steps.h"
#include "connectivity/rules/conditions.h"
#include "connectivity/rules/enumerate.h"
#include "connectivity/rules/placements.h"
#include "connectivity/rules/timetable_formula.h"
#include "formats/json/timetable_json.h"
#include "model/check.h"

static subdeg_status check_one_timetable(const Instance *instance, const json_t *document,
                                         subdeg_error *error) {
  SCOPED(ints_free) Ints slot_of = {0};
  return in_context(
      "\"timetable\"",
      valid_timetable_from_json(instance, json_object_get(document, "timetable"), &slot_of, error),
      error);
}

/* Without unavailability the ordering's value is at least deg(G), so both corollaries
 * check alike. */
static subdeg_status check_corollary(const Remainder *remainder, const json_t *document,
                                     subdeg_error *error) {
  const Instance *instance = remainder->instance;
  SCOPED(problem_free) Problem problem = {0};
  SCOPED(ints_free) Ints ordering = {0};
  int value;
  if (remainder->rooms_bind || remainder->step_count > (size_t)instance->rooms.apply)
    return FAIL_CHECK(error, "an ordering takes spare rooms, and no other step");
  TRY(problem_from_instance(instance, &problem, error));
  TRY(document_vertices(document, "ordering", instance, &ordering, error));
  TRY(check_ordering(&problem, &ordering, &value, NULL, error));
  if (value + spare_slot(instance) >= instance->slots)
    return FAIL_CHECK(error, "the ordering has value %d, which is not below the %d timeslots%s",
                      value, instance->slots, spare_slot(instance) ? " by two" : "");
  return check_one_timetable(instance, document, error);
}

/* The named courses must be exactly those that remain. NULL names none. */
static subdeg_status check_remaining(const Remainder *remainder, const json_t *names,
                                     subdeg_error *error) {
  SCOPED(ints_free) Ints claimed = {0};
  TRY(remaining_courses(remainder, names, &claimed, error));
  sort_ints(claimed.at, claimed.count);
  size_t next = 0;
  for (int course = 0; course < remainder->courses; course++) {
    if (!remainder->lectures[course])
      continue;
    if (next == claimed.count || claimed.at[next] != course)
      return FAIL_CHECK(error, "'%s' remains after the last step",
                        course_name(remainder->instance, course).text);
    next++;
  }
  return next == claimed.count ? SUBDEG_OK
                               : FAIL_CHECK(error, "\"remaining\" lists a course twice");
}

static subdeg_status check_too_few_rooms(const Instance *instance, subdeg_error *error) {
  if (check_enough_rooms(instance, NULL) == SUBDEG_OK)
    return FAIL_CHECK(error, "each event has a room that suits it, and there are places for all");
  return SUBDEG_OK;
}

/* The rooms bind, so all courses are one part. One timetable of it refutes the claim. */
static subdeg_status check_no_valid_timetable(const Remainder *remainder, ProofReplay *replay,
                                              subdeg_error *error) {
  SCOPED(enumeration_free) Enumeration found = {.verdict = PART_INFEASIBLE};
  EnumerationOptions options = {.limits = {.max_states = 1, .budget = replay->budget},
                                .is_patient = true};
  replay->enumerated++;
  if (!replay->trusts_searches)
    TRY(enumerate_part(remainder, 0, options, &found, error));
  if (found.verdict == PART_UNDECIDED && is_spent(replay->budget))
    return FAIL_AT_LIMIT(replay->budget, error);
  return found.verdict == PART_INFEASIBLE ? SUBDEG_OK
                                          : FAIL_CHECK(error, "there is a valid timetable");
}

/* `argument` comes as it is claimed, since those under rooms have no keys of their own. */
static subdeg_status check_infeasible(const Remainder *remainder, const json_t *document,
                                      ProofReplay *replay, Argument *argument,
                                      subdeg_error *error) {
  SCOPED(ints_free) Ints courses = {0};
  SCOPED(timetable_formula_free) TimetableFormula formula = {0};
  if (remainder->rooms_bind && *argument == ARGUMENT_TOO_FEW_ROOMS)
    return check_too_few_rooms(remainder->instance, error);
  if (remainder->rooms_bind && *argument == ARGUMENT_ENUMERATION)
    return check_no_valid_timetable(remainder, replay, error);
  *argument = json_object_get(document, "overfull") ? ARGUMENT_OVERFULL : ARGUMENT_SAT;
  if (*argument == ARGUMENT_SAT) {
    TRY(encode_timetable(remainder, NULL, &formula, error));
    return refute_formula(&formula.cnf, 0, "a timetable", replay, error);
  }
  TRY(remaining_courses(remainder, json_object_get(document, "overfull"), &courses, error));
  if (!is_overfull(remainder, &courses))
    return FAIL_CHECK(error, "the \"overfull\" courses do not all conflict, or have enough slots");
  return SUBDEG_OK;
}

static subdeg_status check_claim(const Instance *instance, const json_t *document,
                                 ProofReplay *replay, subdeg_error *error);

/* Checks a claim about the placement under "held". `expected`, if not NULL, is what that
 * must be. */
static subdeg_status check_case(const Instance *instance, const Ints *fixed, const json_t *document,
                                const int *expected, ProofReplay *replay, subdeg_error *error) {
  SCOPED(ints_free) Ints slots = {0};
  SCOPED(held_instance_free) Instance held = {0};
  TRY(require_since(replay, 2, error));
  TRY(ints_reset(&slots, fixed->count, error));
  if (json_object_size(json_object_get(document, "held")) > fixed->count)
    return FAIL_CHECK(error, "\"held\" names a vertex that is not fixed");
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
  if (instance->rooms.apply) /* precedences can tell equal slots apart */
    return FAIL_CHECK(error, "under rooms, \"connected\" takes no fixed vertices");
  TRY(list_placements(instance, fixed, &placements, &is_whole, error));
  if (!is_whole || json_array_size(cases) * fixed->count != placements.count)
    return FAIL_CHECK(error, "\"cases\" needs an entry for each placement of the fixed vertices");
  for (size_t i = 0; i < json_array_size(cases); i++) {
    replay->case_number = i + 1;
    const int *expected = placements.at + i * fixed->count;
    subdeg_status status =
        check_case(instance, fixed, json_array_get(cases, i), expected, replay, error);
    TRY(at_entry("case", i, status, error));
    if (replay->verdict != SUBDEG_CONNECTED && replay->verdict != SUBDEG_INFEASIBLE)
      return FAIL_CHECK(error, "case %zu is %s", i + 1, VERDICT_NAMES[replay->verdict]);
  }
  return check_one_timetable(instance, document, error);
}

/* `argument` comes as it is claimed, and gets the one that the certificate bears out. */
static subdeg_status check_conclusion(const Instance *asked, const Remainder *remainder,
                                      const Ints *fixed, const json_t *document,
                                      subdeg_verdict verdict, ProofReplay *replay,
                                      Argument *argument, subdeg_error *error) {
  const Instance *instance = remainder->instance;
  if (verdict == SUBDEG_DISCONNECTED)
    return check_disconnected(asked, remainder, document, replay, argument, error);
  if (verdict == SUBDEG_INFEASIBLE)
    return check_infeasible(remainder, document, replay, argument, error);
  if (verdict == SUBDEG_UNKNOWN) {
    *argument = ARGUMENT_NONE;
    return check_remaining(remainder, json_object_get(document, "remaining"), error);
  }
  if (json_object_get(document, "ordering")) {
    if (*argument != ARGUMENT_DEGENERACY || !is_all_free(instance))
      *argument = ARGUMENT_SUBDEGENERACY;
    return check_corollary(remainder, document, error);
  }
  *argument = fixed->count ? ARGUMENT_CASES : strongest_argument(remainder);
  if (fixed->count)
    return check_all_cases(instance, fixed, document, replay, error);
  TRY(check_remaining(remainder, NULL, error));
  return check_one_timetable(instance, document, error);
}

static subdeg_status read_proved_space(const Instance *asked, const json_t *document,
                                       subdeg_verdict verdict, const ProofReplay *replay,
                                       SearchSpace *space, subdeg_error *error) {
  const json_t *proved_for = json_object_get(document, "proved_for");
  *space = space_of(asked);
  if (!proved_for)
    return SUBDEG_OK;
  TRY(require_since(replay, 3, error));
  if (!json_is_object(proved_for))
    return FAIL(error, SUBDEG_BAD_INPUT, "\"proved_for\" is not an object");
  TRY(in_context("\"proved_for\"", read_space(proved_for, space, error), error));
  return carries_over(verdict, *space, space_of(asked))
             ? SUBDEG_OK
             : FAIL_CHECK(error,
                          "\"%s\" does not carry over from the search space of \"proved_for\"",
                          VERDICT_NAMES[verdict]);
}

static subdeg_status check_claim(const Instance *instance, const json_t *document,
                                 ProofReplay *replay, subdeg_error *error) {
  SCOPED(ints_free) Ints fixed = {0};
  SCOPED(remainder_free) Remainder remainder = {0};
  const json_t *steps = json_object_get(document, "steps");
  int verdict, claimed = ARGUMENT_NONE;
  SearchSpace space;
  TRY(document_choice(document, "verdict", VERDICT_NAMES, &verdict, error));
  document_choice(document, "argument", ARGUMENT_NAMES, &claimed, NULL); /* judged last */

  TRY(list_fixed(instance, &fixed, error));
  if (fixed.count && verdict == SUBDEG_DISCONNECTED)
    return check_case(instance, &fixed, document, NULL, replay, error);
  TRY(read_proved_space(instance, document, (subdeg_verdict)verdict, replay, &space, error));
  Instance proved = in_space(instance, space);
  Argument argument = (Argument)claimed;
  /* A corollary and a list of cases need no remainder, and may have more courses and slots than
   * one can hold. */
  bool is_without_steps =
      verdict == SUBDEG_CONNECTED && (fixed.count || json_object_get(document, "ordering"));
  remainder.instance = &proved;
  if (steps || !is_without_steps || space.rooms) {
    TRY(remainder_init(&remainder, &proved, 0, error));
    TRY(replay_steps(&remainder, document, replay, error));
  }
  TRY(check_conclusion(instance, &remainder, &fixed, document, (subdeg_verdict)verdict, replay,
                       &argument, error));
  replay->verdict = (subdeg_verdict)verdict;
  argument = credited_argument(space_of(instance), &remainder, argument);
  TRY(document_choice(document, "argument", ARGUMENT_NAMES, &claimed, error));
  return claimed == (int)argument
             ? SUBDEG_OK
             : FAIL_CHECK(error, "\"argument\" is \"%s\", but the certificate argues by \"%s\"",
                          ARGUMENT_NAMES[claimed], ARGUMENT_NAMES[argument]);
}

subdeg_status verify_proof(const Instance *instance, const json_t *document, ProofReplay *replay,
                           subdeg_error *error) {
  Instance meant = *instance;
  TRY(document_check(document, CONNECTIVITY_FORMAT, CONNECTIVITY_VERSION, instance, error));
  TRY(document_int(document, "version", &replay->version, error));
  TRY(require_since(replay, is_papers_space(space_of(instance)) ? 1 : 3, error));
  if (!instance->slots)
    return FAIL_CHECK(error, "a graph without timeslots has no verdict");
  /* Version 1 let the fixed vertices move. It is checked as it was meant, and then proves less. */
  replay->frees_fixed = instance->fixed_by_user && replay->version == 1;
  if (replay->frees_fixed)
    meant.fixed_by_user = NULL;
  if (json_object_get(document, "held") && !meant.fixed_by_user)
    return FAIL_CHECK(error, "\"held\" needs version 2, and fixed vertices");
  TRY(check_claim(&meant, document, replay, error));
  if (json_object_get(document, "held") && replay->verdict != SUBDEG_DISCONNECTED)
    return FAIL_CHECK(error, "one placement proves only \"disconnected\"");
  replay->stated = replay->verdict;
  if (replay->frees_fixed && replay->verdict != SUBDEG_INFEASIBLE)
    replay->verdict = SUBDEG_UNKNOWN;
  return SUBDEG_OK;
}
