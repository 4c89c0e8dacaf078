/* Runs an exact method in a worker, and judges and describes its entry of "exact" in the parent. */
#include "cli/results/solver_run.h"

#include "cli/output/console.h"
#include "cli/output/exit_status.h"
#include "cli/results/outside_run.h"

#include <math.h>

static json_t *json_encoding(int encoding) {
  return encoding == ENCODING_AUTO ? json_null() : json_string(ENCODING_NAMES[encoding]);
}

static json_t *json_bounds(const ExactResult *result) {
  return json_pack("{s:o, s:i, s:o}", "encoding", json_encoding(result->encoding), "lower",
                   result->lower, "upper", json_optional(result->upper));
}

static void report_bounds(const ExactResult *result, void *listener) {
  const OutsideRun *run = listener;
  task_report(run->context, json_bounds(result), NULL); /* the final report repeats them */
}

subdeg_status run_solver(const TaskContext *context, const SolverTask *task, subdeg_error *error) {
  const Options *options = context->options;
  const Problem *problem = &task->analysis->problem;
  OutsideRun run = {.context = context, .solver = task->method->outside};
  ExactOptions settings = {.solver = task->method->solver,
                           .encoding = task->method->encoding,
                           .cardinality = (Cardinality)options->solving.cardinality,
                           .deadline = context->deadline,
                           .memory_bytes = (size_t)options->memory_limit,
                           .progress = report_bounds,
                           .listener = &run,
                           .cold = options->solving.starts_cold,
                           .guess_is_checked = true,
                           .outside = run.solver ? ask_outside_solver : NULL};
  SCOPED(exact_result_free) ExactResult result = {0};
  subdeg_status status =
      solve_exact(problem, &task->analysis->certificate, &settings, &result, error);
  if (status != SUBDEG_OK && run.has_crashed)
    return task_report(
        context, json_pack("{s:s, s:o}", "status", "crashed", "message", json_text(error->message)),
        error);
  TRY(status);
  SCOPED(json_release) json_t *message = json_bounds(&result);
  TRY(json_put(message, "status", json_string(EXACT_STATUS_NAMES[result.status]), error));
  if (result.status == EXACT_TOO_LARGE)
    TRY(json_put(message, "message", json_text(result.refusal.message), error));
  if (result.status == EXACT_TIMEOUT && run.gave_up)
    TRY(json_put(message, "message", json_string("it stopped early, with no answer"), error));
  if (task->wants_vertices && result.status == EXACT_OPTIMAL && result.ordering.count)
    TRY(json_put(message, "ordering", json_vertices(problem->instance, &result.ordering), error));
  if (task->wants_vertices && result.status == EXACT_OPTIMAL && result.witness.count)
    TRY(json_put(message, "witness", json_vertices(problem->instance, &result.witness), error));
  return task_report(context, json_incref(message), error);
}

json_t *method_name(const char *solver, const char *encoding, bool is_sequential, bool is_cold) {
  return json_sprintf("%s%s%s%s%s", solver, *encoding ? " " : "", encoding,
                      is_sequential ? " (sequential)" : "", is_cold ? " (cold)" : "");
}

json_t *solver_entry(const Options *options, const Analysis *analysis, const Method *method) {
  const SolverOptions *solving = &options->solving;
  bool is_linear = method->solver == SOLVER_LINEAR, can_be_warm = method_can_start_warm(method);
  bool takes_cnf =
      method->outside ? method->outside->target == TARGET_CNF : method->solver == SOLVER_SAT;
  int value = analysis->certificate.value;
  json_t *name =
      method_name(method->name, method_has_encoding(method) ? ENCODING_NAMES[method->encoding] : "",
                  takes_cnf && solving->cardinality == CARDINALITY_SEQUENTIAL,
                  can_be_warm && solving->starts_cold);
  /* clang-format off */
  return json_pack(
      "{s:s, s:o, s:s, s:i, s:o, s:f, s:b, s:o, s:o}",
      "solver", method->name,
      "encoding", json_encoding(method->encoding),
      "status", is_linear ? "optimal" : "timeout",
      "lower", is_linear ? value : 0,
      "upper", json_optional(is_linear ? value : NO_BOUND),
      "seconds", is_linear ? round(analysis->seconds * 1e6) / 1e6 : 0.0,
      "warm_start", can_be_warm && !solving->starts_cold,
      "method", name,
      "time_limit", isinf(options->time_limit) ? json_null() : json_real(options->time_limit));
  /* clang-format on */
}

subdeg_status judge_solver_entries(const Options *options, const char *instance_name,
                                   json_t *entries, int checked_value, long long *optimum,
                                   subdeg_error *error) {
  *optimum = -1;
  for (size_t i = 0; i < json_array_size(entries); i++) {
    json_t *entry = json_array_get(entries, i);
    subdeg_error problem;
    if (check_agreement((int)json_number_at(entry, "lower"), (int)json_number_at(entry, "upper"),
                        checked_value, &problem) != SUBDEG_OK) {
      TRY(json_put(entry, "status", json_string("wrong"), error));
      TRY(json_put(entry, "message", json_text(problem.message), error));
    }
    if (result_status(entry) == SUBDEG_OK)
      *optimum = json_number_at(entry, "upper");
    const char *encoding = json_text_at(entry, "encoding");
    error_set(&problem, SUBDEG_OK, "%s: %s%s%s: %s", instance_name, json_text_at(entry, "solver"),
              *encoding ? " on " : "", encoding, json_text_at(entry, "message"));
    if (result_status(entry) == SUBDEG_CHECK_FAILED)
      print_error(&problem);
    else if (json_object_get(entry, "message"))
      print_note(options, "%s", problem.message);
  }
  if (solver_entries_status(entries) == SUBDEG_CHECK_FAILED)
    *optimum = -1;
  return SUBDEG_OK;
}

bool has_warm_entry(const json_t *entries) {
  for (size_t i = 0; i < json_array_size(entries); i++)
    if (is_warm(json_array_get(entries, i)))
      return true;
  return false;
}

subdeg_status solver_entries_status(const json_t *entries) {
  subdeg_status status = SUBDEG_OK;
  for (size_t i = 0; i < json_array_size(entries); i++)
    status = worse_status(status, result_status(json_array_get(entries, i)));
  return status;
}

void describe_outcome(const json_t *entry, char *text, size_t capacity) {
  long long lower = json_number_at(entry, "lower"), upper = json_number_at(entry, "upper");
  const char *status = json_text_at(entry, "status");
  if (result_status(entry) == SUBDEG_OK)
    snprintf(text, capacity, "%lld", upper);
  else if (upper >= 0)
    snprintf(text, capacity, "%s %lld..%lld", status, lower, upper);
  else if (lower > 0)
    snprintf(text, capacity, "%s %lld..", status, lower);
  else
    snprintf(text, capacity, "%s", status);
}
