/* The command `solve`: the subdegeneracy of one instance, with its ordering and its witness. */
#include "cli/commands/commands.h"
#include "cli/input/load.h"
#include "cli/output/console.h"
#include "cli/output/interrupt.h"
#include "cli/output/name_line.h"
#include "cli/output/output_file.h"
#include "cli/results/explain.h"
#include "cli/results/solver_run.h"
#include "cli/workers/worker_pool.h"
#include "formats/json/certificate_json.h"

typedef struct {
  Instance instance;
  Analysis analysis;
  json_t *entries;                          /* of "exact": one for each method */
  long long optimum;                        /* that some method proved, or -1 */
  const char *ordering_from, *witness_from; /* the methods that found them */
} SolveState;

static void solve_state_free(SolveState *state) {
  json_decref(state->entries);
  analysis_free(&state->analysis);
  instance_free(&state->instance);
}

static subdeg_status run_method(const TaskContext *context, const TaskInput *input,
                                subdeg_error *error) {
  const Method *method = &context->options->solving.methods[input->task];
  return run_solver(
      context, &(SolverTask){.analysis = input->analysis, .method = method, .wants_vertices = true},
      error);
}

/* Even one solver gets a worker, as only that can hold it to the limits. Its result goes into
 * `entry`. */
static subdeg_status run_in_worker(const Options *options, const SolveState *state, int method,
                                   json_t *entry, subdeg_error *error) {
  SCOPED(task_forget_reports)
  Task task = {.instance = &state->instance,
               .input = {.analysis = &state->analysis, .task = method}};
  SCOPED(worker_pool_free) WorkerPool pool = {0};
  TRY(worker_pool_init(&pool, (WorkerSetup){.options = options, .run = run_method}, 1, error));
  TRY(worker_pool_submit(&pool, &task, false, error));
  if (options->solving.methods[method].outside) /* so that it and its files are gone before us */
    defer_interrupts();
  while (!pool.ended.first && !was_interrupted())
    TRY(worker_pool_poll(&pool, true, error));
  worker_pool_free(&pool);
  obey_interrupt();
  return json_object_update(entry, task.result) == 0 ? SUBDEG_OK : FAIL_NO_MEMORY(error);
}

static subdeg_status run_solvers(const Options *options, SolveState *state, subdeg_error *error) {
  state->entries = json_array();
  for (int i = 0; i < options->solving.method_count; i++) {
    const Method *method = &options->solving.methods[i];
    json_t *entry = solver_entry(options, &state->analysis, method);
    if (json_array_append_new(state->entries, entry) != 0)
      return FAIL_NO_MEMORY(error);
    if (method->solver != SOLVER_LINEAR)
      TRY(run_in_worker(options, state, i, entry, error));
  }
  return judge_solver_entries(options, text_string(&state->instance.name), state->entries,
                              state->analysis.certificate.value, &state->optimum, error);
}

/* A solver's "unsatisfiable" has no witness, so that half stays the linear method's. */
static subdeg_status adopt_from_solvers(SolveState *state, const char *key, Ints *vertices,
                                        const char **source, subdeg_error *error) {
  *source = SOLVER_NAMES[SOLVER_LINEAR];
  for (size_t i = json_array_size(state->entries); i-- > 0;) {
    json_t *entry = json_array_get(state->entries, i);
    if (!json_object_get(entry, key))
      continue;
    vertices->count = 0;
    TRY(document_vertices(entry, key, &state->instance, vertices, error));
    *source = json_text_at(entry, "solver");
    json_object_del(entry, key);
  }
  return SUBDEG_OK;
}

static subdeg_status json_explanation(const Options *options, const Analysis *analysis, json_t *row,
                                      subdeg_error *error) {
  SCOPED(text_free) Text text = {0};
  FILE *memory = text_stream(&text);
  if (!memory)
    return FAIL_NO_MEMORY(error);
  subdeg_status status =
      write_explanation(memory, options, &analysis->problem, &analysis->certificate, error);
  TRY(text_stream_close(&text, memory, status, error));
  return json_put(row, "explanation", json_text(text_string(&text)), error);
}

static subdeg_status print_json(const Options *options, const SolveState *state,
                                json_t *certificate, subdeg_error *error) {
  const Analysis *analysis = &state->analysis;
  SCOPED(json_release)
  json_t *row = json_pack(
      "{s:o, s:n, s:o, s:o, s:b, s:O}", "instance", json_text(text_string(&state->instance.name)),
      "subdegeneracy", "timeslots",
      json_optional(state->instance.slots ? state->instance.slots : -1), "certified",
      analysis->can_certify && certificate ? json_boolean(analysis->certified) : json_null(),
      "infeasible", analysis->infeasible, "exact", state->entries);
  if (certificate && json_object_update(row, certificate) != 0)
    return FAIL_NO_MEMORY(error);
  if (certificate && options->explain)
    TRY(json_explanation(options, analysis, row, error));
  return write_json_line(stdout, row, error);
}

static void print_consequence(const Analysis *analysis, int slots) {
  int value = analysis->certificate.value;
  if (analysis->infeasible)
    printf("Infeasible: %s.\n", analysis->obstacle.message);
  else if (analysis->certified)
    printf("p = %d > %d, so Kempe exchanges connect all clash-free timetables.\n", slots, value);
  else if (analysis->can_certify)
    printf("p = %d <= %d, so this does not certify connectedness; try 'subdeg connectivity'.\n",
           slots, value);
}

static subdeg_status print_text(const Options *options, const SolveState *state,
                                subdeg_error *error) {
  const Certificate *certificate = &state->analysis.certificate;
  const Instance *instance = &state->instance;
  if (state->optimum < 0)
    printf("%s: subdegeneracy unknown\n", text_string(&instance->name));
  else
    printf("%s: subdegeneracy %d\n", text_string(&instance->name), certificate->value);
  for (size_t i = 0; i < json_array_size(state->entries); i++) {
    const json_t *entry = json_array_get(state->entries, i);
    const char *encoding = json_text_at(entry, "encoding");
    char outcome[64];
    describe_outcome(entry, outcome, sizeof outcome);
    printf("  %s%s%s: %s in %.2fs%s\n", json_text_at(entry, "solver"), *encoding ? " on " : "",
           encoding, outcome, json_number_value(json_object_get(entry, "seconds")),
           is_warm(entry) ? ", from a warm start" : "");
  }
  if (has_warm_entry(state->entries))
    puts("  " WARM_NOTE);
  if (state->optimum < 0)
    return SUBDEG_OK;
  char label[64];
  snprintf(label, sizeof label, "Ordering (from %s, checked)", state->ordering_from);
  print_vertices(options, label, instance, &certificate->ordering);
  snprintf(label, sizeof label, "Lower witness (from %s, checked)", state->witness_from);
  print_vertices(options, label, instance, &certificate->witness);
  print_consequence(&state->analysis, instance->slots);
  if (!options->explain)
    return SUBDEG_OK;
  putchar('\n');
  return write_explanation(stdout, options, &state->analysis.problem, certificate, error);
}

subdeg_status run_solve(const Options *options, subdeg_error *error) {
  SCOPED(solve_state_free) SolveState state = {0};
  SCOPED(json_release) json_t *document = NULL;
  Certificate *certificate = &state.analysis.certificate;
  TRY(load_instance(options, &state.instance, error));
  TRY(analyse(&state.instance, &state.analysis, error));
  TRY(run_solvers(options, &state, error));
  TRY(adopt_from_solvers(&state, "ordering", &certificate->ordering, &state.ordering_from, error));
  TRY(adopt_from_solvers(&state, "witness", &certificate->witness, &state.witness_from, error));
  if (state.optimum >= 0 && (options->solving.solvers.count || options->solving.commands.count))
    TRY(check_certificate(&state.analysis.problem, certificate, error));
  if (state.optimum >= 0 && (options->certificate || options->json))
    TRY(certificate_to_json(&state.analysis.problem, certificate, &document, error));
  if (options->certificate && document)
    TRY(write_json_file(options, options->certificate, document, error));
  else if (options->certificate)
    print_note(options,
               "no certificate written, as no solver finished; --solver linear always does");
  if (!document || !is_standard_output(options->certificate))
    TRY((options->json ? print_json(options, &state, document, error)
                       : print_text(options, &state, error)));
  obey_interrupt();
  return already_reported(solver_entries_status(state.entries), error);
}
