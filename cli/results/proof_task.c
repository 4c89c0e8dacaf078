#include "cli/batch/batch_command.h"
#include "cli/output/console.h"
#include "cli/results/connectivity_tasks.h"
#include "cli/results/figure.h"
#include "kempe/evidence.h"
#include "kempe/proof_json.h"
#include "kempe/reason.h"
#include "kempe/stuck.h"

/* Evidence that nobody asked for gets only a few seconds. */
static const double BRIEF_SECONDS = 5, SHARE_FOR_EVIDENCE = 0.25;
static const double SHARE_BEFORE_REPORTING = 0.95, SHARE_BEFORE_SAVING = 0.7;

static json_t *json_advice(const Instance *instance, const Advice *advice) {
  SCOPED(json_release) json_t *lifts = advice->lifts.count ? json_array() : json_null();
  for (size_t i = 0; i < advice->lifts.count; i += 2)
    if (json_array_append_new(
            lifts, json_pack("{s:o, s:i}", "course",
                             json_text(course_name(instance, advice->lifts.at[i]).text), "slot",
                             advice->lifts.at[i + 1] + instance->slot_base)) != 0)
      return NULL;
  return json_pack("{s:o, s:O, s:o}", "extra_timeslots",
                   json_optional(advice->extra_slots ? advice->extra_slots : -1), "lift", lifts,
                   "extra_rooms", json_optional(advice->extra_rooms ? advice->extra_rooms : -1));
}

/* Starts as {0}. */
typedef struct {
  json_t *certificate;

  Connectivity result;
} Finding;

static void finding_free(Finding *finding) {
  json_decref(finding->certificate);

  connectivity_free(&finding->result);
}

/* `timetable` is drawn if the certificate has none, and may be NULL. */
static subdeg_status send_figure(const WorkerContext *context, const Instance *instance,
                                 const json_t *certificate, const int *timetable,
                                 subdeg_error *error) {
  SCOPED(text_free) Text svg = {0};
  if (!context->options->kempe.figure)
    return SUBDEG_OK;
  TRY(draw_verdict(instance, certificate, timetable, &svg, error));
  return worker_send(context, json_pack("{s:o}", "figure", json_text(svg.at)), error);
}

static subdeg_status send_verdict(const WorkerContext *context, const ProofTask *task,
                                  const Finding *finding, subdeg_error *error) {
  static const char *const shown_keys[] = {"verdict",    "argument", "timetable", "timetables",
                                           "separating", "overfull", "remaining"};
  const Instance *instance = task->instance;
  const Connectivity *result = &finding->result;
  SCOPED(text_free) Text reason = {0};
  SCOPED(json_release)
  json_t *message =
      json_pack("{s:s, s:b, s:{}}", "status", "finished", "has_verdict", true, "step_counts");
  for (size_t i = 0; i < COUNT_OF(shown_keys); i++)
    if (json_object_get(finding->certificate, shown_keys[i]))
      TRY(json_put(message, shown_keys[i],
                   json_incref(json_object_get(finding->certificate, shown_keys[i])), error));
  for (StepKind kind = 0; kind < STEP_KINDS; kind++)
    TRY(json_put(json_object_get(message, "step_counts"), RULES[kind].name,
                 json_integer(count_claimed_steps(finding->certificate, kind)), error));
  describe_reason(instance, task->analysis, finding->certificate, result->obstacle, &reason);
  TRY(MEMORY_STATUS(reason, error));
  TRY(json_put(message, "reason", json_text(text_string(&reason)), error));
  if (result->verdict == SUBDEG_UNKNOWN || result->verdict == SUBDEG_DISCONNECTED)
    TRY(json_put(message, "enough", json_advice(instance, &result->advice), error));
  if (json_object_get(finding->certificate, "separating")) {
    text_clear(&reason);
    TRY(describe_stuck(instance, finding->certificate, &reason, error));
    TRY(json_put(message, "stuck", json_text(text_string(&reason)), error));
  }
  if (context->options->kempe.move_count > 1)
    TRY(json_put(message, CARRIED_KEY, json_incref(finding->certificate), error));
  if (context->options->certificate)
    TRY(json_put(message, "certificate", json_incref(finding->certificate), error));
  TRY(worker_send(context, json_incref(message), error));
  return send_figure(context, instance, finding->certificate, result->timetables[0].at, error);
}

static json_t *json_evidence(const Options *options, const Evidence *evidence, int sampled) {
  SCOPED(json_release) json_t *given = options->kempe.solutions.count ? json_array() : NULL;
  for (int i = 0; i < options->kempe.solutions.count; i++)
    if (json_array_append_new(given, json_pack("{s:o, s:i}", "file",
                                               json_text(options->kempe.solutions.at[i]), "group",
                                               evidence_group_of(evidence, i) + 1)) != 0)
      return NULL;
  return json_pack("{s:{s:i, s:i, s:O*}}", "evidence", "sampled", sampled, "groups",
                   evidence_groups(evidence), "given", given);
}

static bool is_evidence_brief(const KempeOptions *kempe) {
  return kempe->samples < 0 && !kempe->solutions.count && kempe->proof_time == 0;
}

static int samples_wanted(const KempeOptions *kempe) {
  return kempe->samples < 0 ? DEFAULT_SAMPLES : kempe->samples;
}

static bool wants_evidence(const KempeOptions *kempe) {
  return samples_wanted(kempe) || kempe->solutions.count;
}

static subdeg_status add_evidence(const WorkerContext *context, const ProofTask *task,
                                  Finding *finding, subdeg_error *error) {
  const Options *options = context->options;
  Evidence *evidence = task->evidence;
  SCOPED(json_release) json_t *separation = NULL;
  SCOPED(json_release) json_t *document = NULL;
  SearchLimits limits =
      share_of((SearchLimits){options->kempe.max_states, context->deadline},
               options->kempe.evidence_file ? SHARE_BEFORE_SAVING : SHARE_BEFORE_REPORTING);
  if (is_evidence_brief(&options->kempe))
    limits.deadline = fmin(limits.deadline, clock_seconds() + BRIEF_SECONDS);
  EvidenceOptions search = {samples_wanted(&options->kempe), (uint64_t)options->seed, limits};
  int sampled;
  TRY(gather_evidence(task->instance, &search, evidence, &sampled, &separation, error));
  if (separation) { /* which is more than evidence */
    json_decref(finding->certificate);
    finding->certificate = json_incref(separation);
    return send_verdict(context, task, finding, error);
  }
  TRY(worker_send(context, json_evidence(options, evidence, sampled), error));
  if (evidence->count && !finding->result.timetables[0].at)
    TRY(send_figure(context, task->instance, finding->certificate, evidence_timetable(evidence, 0),
                    error));
  if (!options->kempe.evidence_file)
    return SUBDEG_OK;
  TRY(evidence_to_json(task->instance, evidence, &document, error));
  return worker_send(context, json_pack("{s:O}", "evidence_file", document), error);
}

static double proof_deadline(const WorkerContext *context) {
  const KempeOptions *kempe = &context->options->kempe;
  double kept_back = SHARE_FOR_EVIDENCE * context->options->time_limit;
  if (kempe->proof_time > 0)
    return fmin(context->deadline, context->started + kempe->proof_time);
  if (!wants_evidence(kempe) || isinf(kept_back))
    return context->deadline;
  return context->deadline -
         (is_evidence_brief(kempe) ? fmin(kept_back, BRIEF_SECONDS) : kept_back);
}

subdeg_status run_proof(const WorkerContext *context, const void *proof_task, subdeg_error *error) {
  const ProofTask *task = proof_task;
  SCOPED(finding_free) Finding finding = {0};
  SearchLimits limits = {context->options->kempe.max_states, proof_deadline(context)};
  for (size_t i = 0; i < json_array_size(task->earlier) && !finding.certificate; i++) {
    const json_t *row = json_array_get(task->earlier, i),
                 *known = json_object_get(row, CARRIED_KEY);
    if (known && result_status(row) == SUBDEG_OK)
      TRY(carry_proof(task->instance, task->analysis, known, limits, &finding.result,
                      &finding.certificate, error));
  }
  if (!finding.certificate)
    TRY(decide_and_check(task->instance, task->analysis, limits, &finding.result,
                         &finding.certificate, error));
  TRY(send_verdict(context, task, &finding, error));
  bool is_unknown = strcmp(json_text_at(finding.certificate, "verdict"), "unknown") == 0;
  return is_unknown && wants_evidence(&context->options->kempe)
             ? add_evidence(context, task, &finding, error)
             : SUBDEG_OK;
}
