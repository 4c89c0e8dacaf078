/* The task of `connectivity`: seeks the verdict, and reports it in the keys of a row. */
#include "api/figure/figure.h"
#include "cli/batch/batch_command.h"
#include "cli/output/console.h"
#include "cli/results/connectivity_tasks.h"
#include "connectivity/explain_disconnected.h"
#include "connectivity/explain_infeasible.h"
#include "connectivity/inquiry.h"
#include "connectivity/reason.h"

static json_t *json_advice(const Instance *instance, const Advice *advice) {
  SCOPED(json_release) json_t *lifts = advice->slots_to_allow.count ? json_array() : json_null();
  for (size_t i = 0; i < advice->slots_to_allow.count; i += 2)
    if (json_array_append_new(
            lifts, json_pack("{s:o, s:i}", "course",
                             json_text(course_name(instance, advice->slots_to_allow.at[i]).text),
                             "slot", advice->slots_to_allow.at[i + 1] + instance->slot_base)) != 0)
      return NULL;
  return json_pack("{s:o, s:O, s:o}", "extra_timeslots",
                   json_optional(advice->extra_slots ? advice->extra_slots : -1), "lift", lifts,
                   "extra_rooms", json_optional(advice->extra_rooms ? advice->extra_rooms : -1));
}

/* `timetable` is drawn if the certificate has none, and may be NULL. */
static subdeg_status send_figure(const TaskContext *context, const Instance *instance,
                                 const json_t *certificate, const int *timetable,
                                 subdeg_error *error) {
  SCOPED(text_free) Text svg = {0};
  if (!context->options->connectivity.figure)
    return SUBDEG_OK;
  TRY(draw_verdict(instance, certificate, timetable, &svg, error));
  return task_report(context, json_pack("{s:o}", "figure", json_text(svg.at)), error);
}

static subdeg_status send_verdict(const TaskContext *context, const ProofTask *task,
                                  const Finding *finding, subdeg_error *error) {
  static const char *const shown_keys[] = {"verdict",    "argument",   "timetable",
                                           "timetables", "separating", "remaining"};
  const Instance *instance = task->instance;

  SCOPED(text_free) Text reason = {0};
  SCOPED(json_release)
  json_t *message = json_pack("{s:s, s:b, s:I, s:{}}", "status", "finished", "has_verdict", true,
                              "work", (json_int_t)finding->work, "step_counts");
  for (size_t i = 0; i < COUNT_OF(shown_keys); i++)
    if (json_object_get(finding->certificate, shown_keys[i]))
      TRY(json_put(message, shown_keys[i],
                   json_incref(json_object_get(finding->certificate, shown_keys[i])), error));
  if (json_object_get(finding->certificate, "overfull"))
    TRY(json_put(message, "overfull", json_overfull_courses(instance, finding->certificate),
                 error));
  for (StepKind kind = 0; kind < STEP_KINDS; kind++)
    TRY(json_put(json_object_get(message, "step_counts"), RULES[kind].name,
                 json_integer(count_claimed_steps(finding->certificate, kind)), error));
  describe_reason(instance, task->analysis, finding->certificate,
                  text_string(&finding->explanation), &reason);
  TRY(MEMORY_STATUS(reason, error));
  TRY(json_put(message, "reason", json_text(text_string(&reason)), error));
  if (finding->verdict == SUBDEG_UNKNOWN)
    TRY(json_put(message, "more_could_help", json_boolean(finding->more_could_help), error));
  if (finding->verdict == SUBDEG_UNKNOWN || finding->verdict == SUBDEG_DISCONNECTED)
    TRY(json_put(message, "enough", json_advice(instance, &finding->advice), error));
  if (json_object_get(finding->certificate, "separating")) {
    text_clear(&reason);
    TRY(describe_separating_events(instance, finding->certificate, &reason, error));
    TRY(json_put(message, "stuck", json_text(text_string(&reason)), error));
  }
  if (context->options->connectivity.moves.count > 1)
    TRY(json_put(message, CARRIED_KEY, json_incref(finding->certificate), error));
  if (context->options->certificate)
    TRY(json_put(message, "certificate", json_incref(finding->certificate), error));
  return task_report(context, json_incref(message), error);
}

static json_t *json_evidence(const Options *options, const Evidence *evidence,
                             const Finding *finding) {
  SCOPED(json_release) json_t *given = options->connectivity.solutions.count ? json_array() : NULL;
  for (int i = 0; i < options->connectivity.solutions.count; i++)
    if (json_array_append_new(given, json_pack("{s:o, s:i}", "file",
                                               json_text(options->connectivity.solutions.at[i]),
                                               "group", evidence_group_of(evidence, i) + 1)) != 0)
      return NULL;
  /* Each group after the first has resisted a walk, or no walk had the time for it. */
  int later_groups = evidence_groups(evidence) - 1, untried = finding->untried_groups;
  return json_pack("{s:{s:i, s:i, s:o*, s:o*, s:O*}}", "evidence", "sampled", finding->sampled,
                   "groups", evidence_groups(evidence), "resisted",
                   later_groups > 0 ? json_integer(later_groups - untried) : NULL, "untried",
                   later_groups > 0 ? json_integer(untried) : NULL, "given", given);
}

static subdeg_status send_evidence_file(const TaskContext *context, const ProofTask *task,
                                        subdeg_error *error) {
  SCOPED(json_release) json_t *document = NULL;
  TRY(evidence_to_json(task->instance, task->evidence, &document, error));
  return task_report(context, json_pack("{s:O}", "evidence_file", document), error);
}

static subdeg_status list_certificates(const json_t *rows, json_t *certificates,
                                       subdeg_error *error) {
  for (size_t i = 0; i < json_array_size(rows); i++) {
    const json_t *row = json_array_get(rows, i);
    json_t *known = json_object_get(row, CARRIED_KEY);
    if (known && result_status(row) == SUBDEG_OK && json_array_append(certificates, known) != 0)
      return FAIL_NO_MEMORY(error);
  }
  return SUBDEG_OK;
}

subdeg_status run_proof(const TaskContext *context, const ProofTask *task, subdeg_error *error) {
  const ConnectivityOptions *connectivity = &context->options->connectivity;
  SCOPED(finding_free) Finding finding = {0};
  SCOPED(json_release) json_t *earlier = json_array();
  TRY(list_certificates(task->earlier, earlier, error));
  Inquiry inquiry = {.instance = task->instance,
                     .analysis = task->analysis,
                     .earlier = earlier,
                     .max_states = connectivity->max_states,
                     .work_limit = connectivity->work_limit,
                     .deadline = context->deadline,
                     .proof_seconds = connectivity->proof_time,
                     .samples = connectivity->samples,
                     .seed = (uint64_t)context->options->seed,
                     .evidence = task->evidence,

                     .saves_evidence = connectivity->evidence_file != NULL};
  TRY(inquire(&inquiry, &finding, error));
  TRY(send_verdict(context, task, &finding, error));
  if (finding.has_evidence)
    TRY(task_report(context, json_evidence(context->options, task->evidence, &finding), error));
  TRY(send_figure(context, task->instance, finding.certificate, finding.timetable.at, error));
  return finding.has_evidence && connectivity->evidence_file
             ? send_evidence_file(context, task, error)
             : SUBDEG_OK;
}
