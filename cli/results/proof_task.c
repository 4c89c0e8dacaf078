#include "cli/output/console.h"
#include "cli/results/connectivity_tasks.h"
#include "kempe/proof_json.h"
#include "kempe/reason.h"

static json_t *json_advice(const Instance *instance, const Advice *advice) {
  SCOPED(json_release) json_t *lifts = advice->lifts.count ? json_array() : json_null();
  for (size_t i = 0; i < advice->lifts.count; i += 2)
    if (json_array_append_new(
            lifts, json_pack("{s:o, s:i}", "course",
                             json_text(course_name(instance, advice->lifts.at[i]).text), "slot",
                             advice->lifts.at[i + 1] + instance->slot_base)) != 0)
      return NULL;
  return json_pack("{s:o, s:O}", "extra_timeslots",
                   json_optional(advice->extra_slots ? advice->extra_slots : -1), "lift", lifts);
}

subdeg_status run_proof(const WorkerContext *context, const void *task, subdeg_error *error) {
  static const char *const shown_keys[] = {"verdict",    "argument", "timetable", "timetables",
                                           "separating", "overfull", "remaining"};
  const Analysis *analysis = task;
  SCOPED(connectivity_free) Connectivity result = {0};
  SCOPED(json_release) json_t *certificate = NULL;
  SCOPED(json_release)
  json_t *message = json_pack("{s:s, s:{}}", "status", "finished", "step_counts");
  SCOPED(text_free) Text reason = {0};
  TRY(decide_and_check(analysis,
                       (SearchLimits){context->options->kempe.max_states, context->deadline},
                       &result, &certificate, error));
  for (size_t i = 0; i < COUNT_OF(shown_keys); i++)
    if (json_object_get(certificate, shown_keys[i]))
      TRY(json_put(message, shown_keys[i], json_incref(json_object_get(certificate, shown_keys[i])),
                   error));

  for (int kind = 0; STEP_NAMES[kind]; kind++)
    TRY(json_put(json_object_get(message, "step_counts"), STEP_NAMES[kind],
                 json_integer(count_steps(&result.remainder, (StepKind)kind)), error));
  describe_reason(analysis, &result, &reason);
  TRY(MEMORY_STATUS(reason, error));
  TRY(json_put(message, "reason", json_text(text_string(&reason)), error));
  if (result.verdict == SUBDEG_UNKNOWN || result.verdict == SUBDEG_DISCONNECTED)
    TRY(json_put(message, "enough", json_advice(analysis->problem.instance, &result.advice),
                 error));
  if (context->options->certificate)
    TRY(json_put(message, "certificate", json_incref(certificate), error));
  return worker_send(context, json_incref(message), error);
}
