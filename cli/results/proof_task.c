#include "cli/output/console.h"
#include "cli/results/connectivity_tasks.h"
#include "kempe/proof_json.h"

typedef struct {
  int of_kind[STEP_ENUMERATED + 1];
} StepCounts;

static StepCounts count_steps(const Remainder *remainder) {
  StepCounts counts = {{0}};
  for (size_t i = 0; i < remainder->step_count; i++)
    counts.of_kind[remainder->steps[i].kind]++;
  return counts;
}

static void describe_steps(const StepCounts *counts, Text *reason) {
  static const char *const phrases[] = {"forced course(s)", "unblockable course(s)",
                                        "merged twin(s)", "pin(s) proved by the SAT solver",
                                        "part(s) searched whole"};
  const char *between = " Steps: ";
  for (size_t kind = 0; kind < COUNT_OF(phrases); kind++)
    if (counts->of_kind[kind]) {
      text_printf(reason, "%s%d %s", between, counts->of_kind[kind], phrases[kind]);
      between = ", ";
    }
  text_printf(reason, "%s", *between == ',' ? "." : "");
}

static void describe_verdict(const Analysis *analysis, const Connectivity *result, Text *reason) {
  int slots = analysis->problem.instance->slots;
  if (result->argument == ARGUMENT_DEGENERACY)
    text_printf(reason,
                "Every slot is available, and p = %d > deg(G) = %d (the paper's Corollary 1).",
                slots, analysis->degeneracy);
  else if (result->argument == ARGUMENT_SUBDEGENERACY)
    text_printf(reason, "p = %d > subdeg = %d (the paper's Corollary 2).", slots,
                analysis->certificate.value);
  else if (result->verdict == SUBDEG_CONNECTED)
    text_printf(reason, "The reduction rules remove every course.");
  else if (result->verdict == SUBDEG_DISCONNECTED)
    text_printf(reason,
                "No exchanges join these two timetables, even on the separating events alone.");
  else if (result->argument == ARGUMENT_OVERFULL)
    text_printf(reason, "No timetable exists: these courses all conflict, and forced events leave "
                        "them fewer slots than lectures.");
  else if (result->argument == ARGUMENT_SAT)
    text_printf(reason, "No timetable exists, by the SAT solver's proof.");
  else
    text_printf(reason, "Not certified, which does not mean disconnected. %s",
                result->met_deadline ? "The time limit was met."
                                     : "What remains is beyond the pins and the enumeration, which "
                                       "take parts of up to 64 courses and slots.");
}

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
  StepCounts counts = count_steps(&result.remainder);
  for (int kind = 0; STEP_NAMES[kind]; kind++)
    TRY(json_put(json_object_get(message, "step_counts"), STEP_NAMES[kind],
                 json_integer(counts.of_kind[kind]), error));
  describe_verdict(analysis, &result, &reason);
  describe_steps(&counts, &reason);
  TRY(MEMORY_STATUS(reason, error));
  TRY(json_put(message, "reason", json_text(text_string(&reason)), error));
  if (result.verdict == SUBDEG_UNKNOWN || result.verdict == SUBDEG_DISCONNECTED)
    TRY(json_put(message, "enough", json_advice(analysis->problem.instance, &result.advice),
                 error));
  if (context->options->certificate)
    TRY(json_put(message, "certificate", json_incref(certificate), error));
  return worker_send(context, json_incref(message), error);
}
