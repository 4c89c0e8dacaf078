#include "cli/results/solver_run.h"

#include "cli/output/console.h"
#include "cli/output/outcome.h"

#include <math.h>

static json_t *json_encoding(int encoding) {
  return encoding == ENCODING_AUTO ? json_null() : json_string(ENCODING_NAMES[encoding]);
}

static json_t *json_bounds(const ExactResult *result) {
  return json_pack("{s:o, s:i, s:o}", "encoding", json_encoding(result->encoding), "lower",
                   result->lower, "upper", json_optional(result->upper));
}

static void report_bounds(const ExactResult *result, void *context) {
  worker_send(context, json_bounds(result), NULL); /* the final report repeats them */
}

subdeg_status run_solver(const WorkerContext *context, const void *solver_task,
                         subdeg_error *error) {
  const SolverTask *task = solver_task;
  const Options *options = context->options;
  const Problem *problem = &task->analysis->problem;
  ExactOptions settings = {.solver = task->solver,
                           .encoding = (Encoding)options->solving.encoding,
                           .cardinality = (Cardinality)options->solving.cardinality,
                           .deadline = context->deadline,
                           .memory_bytes = (size_t)options->memory_limit,
                           .progress = report_bounds,
                           .listener = (void *)context,
                           .cold = options->solving.cold,
                           .guess_is_checked = true};
  SCOPED(exact_result_free) ExactResult result = {0};
  TRY(solve_exact(problem, &task->analysis->certificate, &settings, &result, error));
  SCOPED(json_release) json_t *message = json_bounds(&result);
  TRY(json_put(message, "status", json_string(EXACT_STATUS_NAMES[result.status]), error));
  if (result.status == EXACT_TOO_LARGE)
    TRY(json_put(message, "message", json_text(result.refusal.message), error));
  if (task->wants_vertices && result.status == EXACT_OPTIMAL && result.ordering.count)
    TRY(json_put(message, "ordering", json_vertices(problem->instance, &result.ordering), error));
  if (task->wants_vertices && result.status == EXACT_OPTIMAL && result.witness.count)
    TRY(json_put(message, "witness", json_vertices(problem->instance, &result.witness), error));
  return worker_send(context, json_incref(message), error);
}

json_t *solver_entry(const Options *options, const Analysis *analysis, Solver solver) {
  bool is_linear = solver == SOLVER_LINEAR, has_encoding = solver <= SOLVER_ILP;
  int value = analysis->certificate.value;
  return json_pack("{s:s, s:o, s:s, s:i, s:o, s:f, s:b}", "solver", SOLVER_NAMES[solver],
                   "encoding",
                   json_encoding(has_encoding ? options->solving.encoding : ENCODING_AUTO),
                   "status", is_linear ? "optimal" : "timeout", "lower", is_linear ? value : 0,
                   "upper", json_optional(is_linear ? value : NO_BOUND), "seconds",
                   is_linear ? round(analysis->seconds * 1e6) / 1e6 : 0.0, "warm_start",
                   has_encoding && !options->solving.cold);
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
    error_set(&problem, SUBDEG_OK, "%s: %s: %s", instance_name, json_text_at(entry, "solver"),
              json_text_at(entry, "message"));
    if (result_status(entry) == SUBDEG_CHECK_FAILED)
      print_error(&problem);
    else if (json_object_get(entry, "message"))
      print_note(options, "%s", problem.message);
  }
  if (solver_entries_status(entries) == SUBDEG_CHECK_FAILED)
    *optimum = -1;
  return SUBDEG_OK;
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
