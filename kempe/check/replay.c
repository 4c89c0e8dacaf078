#include "kempe/check/replay.h"
#include "kempe/check/replay_steps.h"
#include "kempe/rules/enumerate.h"
#include "kempe/rules/overfull.h"
#include "kempe/rules/separating.h"
#include "kempe/rules/timetables.h"
#include "model/check.h"
#include "model/json/timetable_json.h"

#include <limits.h>
#include <string.h>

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
  Instance unchosen = *instance; /* a chosen F would prove less */
  int value;
  unchosen.chosen = NULL;
  TRY(problem_from_instance(&unchosen, &problem, error));
  TRY(document_vertices(document, "ordering", instance, &ordering, error));
  TRY(check_ordering(&problem, &ordering, &value, NULL, error));
  if (value >= instance->slots)
    return FAIL_CHECK(error, "the ordering has value %d, which is not below the %d timeslots",
                      value, instance->slots);
  return check_one_timetable(instance, document, error);
}

static subdeg_status read_courses(const Remainder *remainder, const json_t *names, Ints *courses,
                                  subdeg_error *error) {
  TRY(ints_reset(courses, json_array_size(names), error));
  for (size_t i = 0; i < courses->count; i++)
    TRY(remaining_course(remainder, json_array_get(names, i), &courses->at[i], error));
  return SUBDEG_OK;
}

static subdeg_status check_infeasible(const Remainder *remainder, const json_t *document,
                                      ProofReplay *replay, subdeg_error *error) {
  SCOPED(ints_free) Ints courses = {0};
  SCOPED(cnf_free) Cnf cnf = {0};
  if (!json_object_get(document, "overfull")) {
    TRY(encode_timetable(remainder, &cnf, error));
    return refute_formula(&cnf, 0, replay, error);
  }
  TRY(read_courses(remainder, json_object_get(document, "overfull"), &courses, error));
  return is_overfull(remainder, &courses)
             ? SUBDEG_OK
             : FAIL_CHECK(error,
                          "the \"overfull\" courses do not all conflict, or have enough slots");
}

/* The timetable of the remainder that one of the instance stands for. */
static subdeg_status read_layout(const Remainder *remainder, const Part *part,
                                 const json_t *timetable, Layout *layout, subdeg_error *error) {
  SCOPED(ints_free) Ints slot_of = {0};
  SCOPED(slot_sets_free) SlotSets sets = {0};
  TRY(in_context("\"timetables\"",
                 timetable_from_json(remainder->instance, timetable, &slot_of, error), error));
  TRY(sets_from_slots(remainder->instance, slot_of.at, &sets, error));
  for (size_t i = 0; i < remainder->step_count; i++)
    if (remainder->steps[i].kind == STEP_MERGE)
      toggle_merged_slots(&remainder->steps[i], &sets);
  *layout = part_layout(part, &sets);
  return SUBDEG_OK;
}

static subdeg_status check_separating(const Remainder *remainder, const json_t *document,
                                      int course, subdeg_error *error) {
  SCOPED(ints_free) Ints claimed = {0};
  SCOPED(ints_free) Ints events = {0};
  TRY(document_vertices(document, "separating", remainder->instance, &claimed, error));
  TRY(list_separating_events(remainder, course, &events, error));
  sort_ints(claimed.at, claimed.count);
  if (claimed.count != events.count ||
      memcmp(claimed.at, events.at, events.count * sizeof(int)) != 0)
    return FAIL_CHECK(error, "\"separating\" is not the part with the forced events around it");
  return SUBDEG_OK;
}

static subdeg_status check_disconnected(const Remainder *remainder, const json_t *document,
                                        ProofReplay *replay, subdeg_error *error) {
  SCOPED(ints_free) Ints moves = {0};
  Part part;
  Layout layouts[2];
  PartVerdict verdict = PART_SPLIT;
  int course;
  for (size_t i = 0; i < remainder->step_count; i++)
    if (remainder->steps[i].kind == STEP_PIN)
      return FAIL_CHECK(error, "step %zu is a pin, which does not preserve disconnectedness",
                        i + 1);
  TRY(remaining_course(remainder, json_object_get(document, "part"), &course, error));
  TRY(small_part(remainder, course, &part, error));
  TRY(check_separating(remainder, document, course, error));
  for (size_t side = 0; side < 2; side++)
    TRY(read_layout(remainder, &part, json_array_get(json_object_get(document, "timetables"), side),
                    &layouts[side], error));
  replay->enumerated++;
  if (!replay->trusts_searches)
    TRY(find_path_in_part(&part, &layouts[1], &layouts[0],
                          (SearchLimits){INT_MAX / 2, replay->deadline}, &verdict, &moves, error));
  if (verdict == PART_UNDECIDED)
    return FAIL(error, SUBDEG_LIMIT, "the time limit was met");
  return verdict == PART_SPLIT
             ? SUBDEG_OK
             : FAIL_CHECK(error, "exchanges do join the two timetables on the separating events");
}

static subdeg_status check_remaining(const Remainder *remainder, const json_t *names,
                                     subdeg_error *error) {
  SCOPED(ints_free) Ints claimed = {0};
  TRY(read_courses(remainder, names, &claimed, error));
  sort_ints(claimed.at, claimed.count);
  size_t next = 0;
  for (int course = 0; course < remainder->courses; course++)
    if (remainder->lectures[course] && (next == claimed.count || claimed.at[next++] != course))
      return FAIL_CHECK(error, "'%s' remains after the last step",
                        course_name(remainder->instance, course).text);
  return SUBDEG_OK;
}

subdeg_status verify_proof(const Instance *instance, const json_t *document, ProofReplay *replay,
                           subdeg_error *error) {
  SCOPED(remainder_free) Remainder remainder = {0};
  int verdict;
  TRY(document_check(document, CONNECTIVITY_FORMAT, DOCUMENT_VERSION, instance, error));
  TRY(document_choice(document, "verdict", VERDICT_NAMES, &verdict, error));
  if (!instance->slots)
    return FAIL_CHECK(error, "a graph without timeslots has no verdict");
  replay->verdict = (subdeg_verdict)verdict;
  if (verdict == SUBDEG_CONNECTED && json_object_get(document, "ordering"))
    return check_corollary(instance, document, error);
  TRY(remainder_init(&remainder, instance, 0, error));
  TRY(replay_steps(&remainder, json_object_get(document, "steps"), replay, error));
  switch (replay->verdict) {
  case SUBDEG_CONNECTED:
    TRY(check_remaining(&remainder, NULL, error));
    return check_one_timetable(instance, document, error);
  case SUBDEG_DISCONNECTED:
    return check_disconnected(&remainder, document, replay, error);
  case SUBDEG_INFEASIBLE:
    return check_infeasible(&remainder, document, replay, error);
  default:
    return check_remaining(&remainder, json_object_get(document, "remaining"), error);
  }
}
