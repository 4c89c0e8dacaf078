/* The outer table of the schedule. Its first row runs the searches of connectivity.c. */
#include "connectivity/inquiry.h"

#include "connectivity/adviser.h"
#include "connectivity/cases.h"
#include "connectivity/claim_json.h"
#include "connectivity/evidence.h"
#include "connectivity/explain_unknown.h"
#include "formats/json/space_json.h"

/* More samples are more likely to include one that lies apart, and take longer to join. */
enum { DEFAULT_SAMPLES = 8 };

/* The most work for what only accompanies a verdict, in units. Evidence that was asked for has no
 * such bound. */
enum { MOST_FOR_UNASKED_EVIDENCE = 5000, MOST_FOR_ADVICE = 6000 };
/* Advice on "disconnected" takes half the work of the proof, or so much if that is more. Under
 * rooms it needs a proof of its own. */
enum { LEAST_FOR_ADVICE = 100, LEAST_FOR_ROOM_ADVICE = 1000 };

/* The searches stop a little before the deadline, as their result must be checked and written by
 * then. Evidence can hold millions of moves. */
static const double TIME_KEPT_FOR_REPORT = 0.03, TIME_KEPT_FOR_EVIDENCE_FILE = 0.2;

enum { PROOF, CASES, EVIDENCE, GROUP_TESTS, ADVICE, INQUIRY_SEARCHES };

/* What the searches of one inquiry share. */
typedef struct {
  const Inquiry *inquiry;
  Meter meter;
  Deadline proof_deadline;
  bool has_met_proof_time;
  bool is_evidence_asked_for;
  Schedule schedule;
  Decision decision;
  PlacementCases cases;
  EvidenceSearch gathering;
  json_t *separation; /* the certificate that two groups gave */
  Adviser adviser;
} InquiryRun;

static void inquiry_run_free(InquiryRun *run) {
  adviser_free(&run->adviser);
  json_decref(run->separation);
  evidence_search_free(&run->gathering);
  placement_cases_free(&run->cases);
  decision_free(&run->decision);
}

void finding_free(Finding *finding) {
  json_decref(finding->certificate);
  ints_free(&finding->timetable);
  ints_free(&finding->advice.slots_to_allow);
  text_free(&finding->explanation);
}

/* ---- The turns ---- */

/* --proof-time stops a turn as the deadline would. The run then goes on without the proof. */
static void watch_proof_time(InquiryRun *run, Deadline *kept) {
  *kept = run->meter.deadline;
  run->meter.deadline.time = fmin(kept->time, run->proof_deadline.time);
}

static void unwatch_proof_time(InquiryRun *run, Deadline kept) {
  Meter *meter = &run->meter;
  meter->deadline = kept;
  if (meter->state == STOPPED_BY_DEADLINE && !has_passed(kept)) {
    meter->state = STILL_RUNNING;
    run->has_met_proof_time = true;
  }
}

static subdeg_status take_proof_turn(void *state, Turn *turn, subdeg_error *error) {
  InquiryRun *run = state;
  Deadline deadline;
  watch_proof_time(run, &deadline);
  TRY(continue_decision(&run->decision, turn->budget, error));
  unwatch_proof_time(run, deadline);
  return can_go_on(&run->decision.schedule) ? SUBDEG_OK : close_search(turn, NOTHING_TO_TELL);
}

static subdeg_status take_cases_turn(void *state, Turn *turn, subdeg_error *error) {
  InquiryRun *run = state;
  Deadline deadline;
  watch_proof_time(run, &deadline);
  TRY(decide_cases(&run->cases, run->inquiry->max_states, turn, error));
  unwatch_proof_time(run, deadline);
  return SUBDEG_OK;
}

/* What a search has left of `most` units in all. */
static long long ticks_below(const InquiryRun *run, int search, long long most) {
  return most * TICKS_A_UNIT - run->schedule.record[search].ticks;
}

static subdeg_status take_evidence_turn(void *state, Turn *turn, subdeg_error *error) {
  InquiryRun *run = state;
  long long left = run->is_evidence_asked_for
                       ? LLONG_MAX
                       : ticks_below(run, EVIDENCE, MOST_FOR_UNASKED_EVIDENCE);
  if (left > 0)
    TRY(gather_evidence(&run->gathering, portion_of(turn->budget, left), error));
  return left <= 0 || is_gathered(&run->gathering) ? close_search(turn, NOTHING_TO_TELL)
                                                   : SUBDEG_OK;
}

static bool may_get_groups_to_test(const InquiryRun *run) {
  const EvidenceSearch *gathering = &run->gathering;
  return !is_closed(&run->schedule, EVIDENCE) &&
         (!gathering->is_sampling_over || count_untried_groups(gathering));
}

static subdeg_status take_group_turn(void *state, Turn *turn, subdeg_error *error) {
  InquiryRun *run = state;
  EvidenceSearch *gathering = &run->gathering;
  TRY(test_groups(gathering, (SearchLimits){run->inquiry->max_states, turn->budget},
                  &run->separation, error));
  if (has_group_to_test(gathering) || may_get_groups_to_test(run))
    return SUBDEG_OK;
  if (!gathering->is_sampling_over || count_untried_groups(gathering))
    return close_search(turn, "it has had its default share, which --samples lifts");
  return close_search(turn, gathering->evidence->count < 2 ? "there are too few"
                            : evidence_groups(gathering->evidence) == 1
                                ? "moves join them all"
                                : "no closed class lies between their groups");
}

static subdeg_status take_advice_turn(void *state, Turn *turn, subdeg_error *error) {
  InquiryRun *run = state;
  long long left = ticks_below(run, ADVICE, MOST_FOR_ADVICE);
  if (left > 0)
    TRY(advise(&run->adviser, &run->decision.result.timetables[0], portion_of(turn->budget, left),
               error));
  return left <= 0 || run->adviser.is_done ? close_search(turn, NOTHING_TO_TELL) : SUBDEG_OK;
}

/* ---- The table ---- */

static bool with_fixed(const void *state) {
  return ((const InquiryRun *)state)->inquiry->instance->fixed_by_user;
}

static bool wants_evidence(const void *state) {
  const EvidenceSearch *gathering = &((const InquiryRun *)state)->gathering;
  return gathering->wanted_samples || gathering->evidence->count;
}

static bool has_proof_time(const void *state) {
  return !((const InquiryRun *)state)->has_met_proof_time;
}

static bool can_take_cases(const void *state) {
  return has_proof_time(state) && has_timetable(&((const InquiryRun *)state)->decision);
}

static bool can_test_groups(const void *state) {
  const InquiryRun *run = state;
  return has_group_to_test(&run->gathering) || !may_get_groups_to_test(run);
}

/* Advice on rooms rests on a timetable. */
static bool can_advise(const void *state) {
  const InquiryRun *run = state;
  return !run->inquiry->instance->rooms.apply || has_timetable(&run->decision);
}

/* Most verdicts come within the first rounds, and then need no evidence. */
static const Search SEARCHES[INQUIRY_SEARCHES] = {
    [PROOF] = {NULL, SHOWS_A_VERDICT, .first_effort = 40, .take_turn = take_proof_turn,
               .is_ready = has_proof_time},
    [CASES] = {"the placements of the fixed vertices", SHOWS_A_VERDICT, .first_effort = 40,
               .take_turn = take_cases_turn, .holds = with_fixed, .is_ready = can_take_cases},
    [EVIDENCE] = {"evidence", SHOWS_NO_VERDICT, .first_effort = 10, .first_round = 3,
                  .take_turn = take_evidence_turn, .holds = wants_evidence},
    [GROUP_TESTS] = {"separating the samples", SHOWS_DISCONNECTED, .first_effort = 4,
                     .take_turn = take_group_turn, .holds = wants_evidence,
                     .is_ready = can_test_groups},
    [ADVICE] = {"advice", SHOWS_NO_VERDICT, .first_effort = 4, .first_round = 3,
                .take_turn = take_advice_turn, .is_ready = can_advise},
};

static bool has_verdict(const void *state) {
  const InquiryRun *run = state;
  return run->decision.result.verdict != SUBDEG_UNKNOWN || run->cases.claim || run->separation;
}

static void prepare(InquiryRun *run, const Inquiry *inquiry) {
  const Instance *instance = inquiry->instance;
  Deadline deadline = inquiry->deadline;
  double seconds = seconds_left(deadline);
  if (isfinite(seconds))
    deadline.time -=
        seconds * (inquiry->saves_evidence ? TIME_KEPT_FOR_EVIDENCE_FILE : TIME_KEPT_FOR_REPORT);
  run->inquiry = inquiry;
  run->meter = start_meter(inquiry->work_limit, deadline);
  run->proof_deadline = inquiry->proof_seconds > 0
                            ? deadline_after(inquiry->proof_seconds, deadline.interruptions)
                            : NO_DEADLINE;
  run->is_evidence_asked_for = inquiry->samples != SAMPLES_NOT_GIVEN || inquiry->evidence->count ||
                               inquiry->proof_seconds > 0;
  run->schedule =
      (Schedule){SEARCHES, INQUIRY_SEARCHES, SHOWS_ANYTHING, run, .is_answered = has_verdict};
  run->cases = (PlacementCases){instance, .timetable = &run->decision.result.timetables[0]};
  run->gathering = (EvidenceSearch){
      .instance = instance,
      .evidence = inquiry->evidence,
      .wanted_samples = inquiry->samples == SAMPLES_NOT_GIVEN ? DEFAULT_SAMPLES : inquiry->samples,
      .seed = inquiry->seed};
  run->adviser.instance = instance;
  run->adviser.degeneracy = inquiry->analysis->degeneracy;
  run->adviser.max_states = inquiry->max_states;
}

/* ---- The finding ---- */

static subdeg_status search_for_certificate(InquiryRun *run, json_t **certificate,
                                            subdeg_error *error) {
  const Inquiry *inquiry = run->inquiry;
  const Instance *instance = inquiry->instance;
  Budget budget = budget_of(&run->meter);
  TRY(start_decision(&run->decision, instance, inquiry->analysis,
                     (SearchLimits){inquiry->max_states, budget}, error));
  TRY(run_schedule(&run->schedule, budget, error));
  if (run->separation) {
    *certificate = json_incref(run->separation);
    return SUBDEG_OK;
  }
  TRY(new_certificate(instance, certificate, error));
  if (!run->cases.claim)
    TRY(put_claim(instance, &run->decision.result, &inquiry->analysis->certificate.ordering,
                  *certificate, error));
  else if (json_object_update(*certificate, run->cases.claim) != 0)
    return FAIL_NO_MEMORY(error);
  return check_own_certificate(instance, *certificate, error);
}

static subdeg_status add_advice(InquiryRun *run, Finding *finding, subdeg_error *error) {
  Budget budget = budget_of(&run->meter);
  long long least = TICKS_A_UNIT * (run->inquiry->instance->rooms.apply ? LEAST_FOR_ROOM_ADVICE
                                                                        : LEAST_FOR_ADVICE);
  long long half = ticks_so_far(budget) / 2;
  /* An unknown verdict has had its share in the rounds, and at most lacks the plain count. */
  long long ticks = finding->verdict == SUBDEG_UNKNOWN ? 0 : half > least ? half : least;
  if (ticks || !run->adviser.advice.extra_slots)
    TRY(advise(&run->adviser, &finding->timetable, portion_of(budget, ticks), error));
  finding->advice = run->adviser.advice;
  run->adviser.advice = (Advice){0};
  return SUBDEG_OK;
}

static subdeg_status describe_unknown(InquiryRun *run, Finding *finding, subdeg_error *error) {
  UnknownVerdict unknown = {.has_timetable = has_timetable(&run->decision),
                            .rooms_bind = run->decision.result.remainder.rooms_bind};
  if (run->has_met_proof_time)
    unknown.limit = "time limit for the proof";
  else if (run->meter.state != STILL_RUNNING)
    unknown.limit = limit_name(budget_of(&run->meter));
  list_endings(&run->decision.schedule, &unknown.endings);
  list_endings(&run->schedule, &unknown.endings);
  finding->more_could_help = could_more_help(&unknown);
  explain_unknown(&unknown, &finding->explanation);
  finding->has_evidence = wants_evidence(run);
  finding->sampled = run->gathering.sampled;
  finding->untried_groups = count_untried_groups(&run->gathering);
  return MEMORY_STATUS(finding->explanation, error);
}

static subdeg_status take_some_timetable(const InquiryRun *run, Finding *finding,
                                         subdeg_error *error) {
  const Evidence *evidence = run->inquiry->evidence;
  if (has_timetable(&run->decision))
    return copy_ints(&run->decision.result.timetables[0], &finding->timetable, error);
  if (!evidence->count)
    return SUBDEG_OK;
  Ints first = {.at = (int *)evidence_timetable(evidence, 0), .count = evidence->events};
  return copy_ints(&first, &finding->timetable, error);
}

subdeg_status inquire(const Inquiry *inquiry, Finding *finding, subdeg_error *error) {
  SCOPED(inquiry_run_free) InquiryRun run = {0};
  int verdict;
  prepare(&run, inquiry);
  for (size_t i = 0; i < json_array_size(inquiry->earlier) && !finding->certificate; i++)
    TRY(carry_certificate(inquiry->instance, json_array_get(inquiry->earlier, i),
                          &finding->certificate, error));
  if (!finding->certificate)
    TRY(search_for_certificate(&run, &finding->certificate, error));
  TRY(document_choice(finding->certificate, "verdict", VERDICT_NAMES, &verdict, error));
  finding->verdict = (subdeg_verdict)verdict;
  TRY(take_some_timetable(&run, finding, error));
  if (verdict == SUBDEG_UNKNOWN)
    TRY(describe_unknown(&run, finding, error));
  if (verdict == SUBDEG_UNKNOWN || verdict == SUBDEG_DISCONNECTED)
    TRY(add_advice(&run, finding, error));
  finding->work = work_done(&run.meter);
  return SUBDEG_OK;
}
