#include "cli/batch/crew/crew.h"
#include "cli/batch/load.h"
#include "cli/commands/commands.h"
#include "cli/output/console.h"
#include "cli/output/interrupt.h"
#include "cli/output/name_line.h"
#include "cli/output/output_file.h"
#include "cli/results/explain.h"
#include "cli/results/solver_run.h"
#include "formats/json/certificate_json.h"

typedef struct {
  Instance instance;
  Analysis analysis;
  json_t *entries;
  long long optimum;
  const char *ordering_from, *witness_from;
} Solving;

static void solving_free(Solving *solving) {
  json_decref(solving->entries);
  analysis_free(&solving->analysis);
  instance_free(&solving->instance);
}

static subdeg_status run_method(const WorkerContext *context, const void *task,
                                subdeg_error *error) {
  const Job *job = task;
  const Method *method = &context->options->solving.methods[job->task];
  return run_solver(context, &(SolverTask){job->analysis, method, true}, error);
}

static subdeg_status run_in_worker(const Options *options, const Solving *solving, int method,
                                   json_t *entry, subdeg_error *error) {
  SCOPED(task_forget_reports)
  Task task = {.instance = &solving->instance,
               .job = {.analysis = &solving->analysis, .task = method}};
  SCOPED(crew_free) Crew crew = {0};
  TRY(crew_init(&crew, (Duty){.options = options, .run = run_method}, 1, error));
  TRY(crew_add(&crew, &task, false, error));
  if (options->solving.methods[method].outside) /* so that it and its files are gone before us */
    defer_interrupts();
  while (!crew.ended.first && !was_interrupted())
    TRY(crew_tend(&crew, true, error));
  crew_free(&crew);
  obey_interrupt();
  return json_object_update(entry, task.result) == 0 ? SUBDEG_OK : FAIL_NO_MEMORY(error);
}

static subdeg_status run_solvers(const Options *options, Solving *solving, subdeg_error *error) {
  solving->entries = json_array();
  for (int i = 0; i < options->solving.method_count; i++) {
    const Method *method = &options->solving.methods[i];
    json_t *entry = solver_entry(options, &solving->analysis, method);
    if (json_array_append_new(solving->entries, entry) != 0)
      return FAIL_NO_MEMORY(error);
    if (method->solver != SOLVER_LINEAR)
      TRY(run_in_worker(options, solving, i, entry, error));
  }
  return judge_solver_entries(options, text_string(&solving->instance.name), solving->entries,
                              solving->analysis.certificate.value, &solving->optimum, error);
}

/* A solver's "unsatisfiable" has no witness, so that half stays the linear method's. */
static subdeg_status adopt_from_solvers(Solving *solving, const char *key, Ints *vertices,
                                        const char **source, subdeg_error *error) {
  *source = SOLVER_NAMES[SOLVER_LINEAR];
  for (size_t i = json_array_size(solving->entries); i-- > 0;) {
    json_t *entry = json_array_get(solving->entries, i);
    if (!json_object_get(entry, key))
      continue;
    vertices->count = 0;
    TRY(document_vertices(entry, key, &solving->instance, vertices, error));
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

static subdeg_status print_json(const Options *options, const Solving *solving, json_t *certificate,
                                subdeg_error *error) {
  const Analysis *analysis = &solving->analysis;
  SCOPED(json_release)
  json_t *row = json_pack(
      "{s:o, s:n, s:o, s:o, s:b, s:O}", "instance", json_text(text_string(&solving->instance.name)),
      "subdegeneracy", "timeslots",
      json_optional(solving->instance.slots ? solving->instance.slots : -1), "certified",
      analysis->can_certify && certificate ? json_boolean(analysis->certified) : json_null(),
      "infeasible", analysis->infeasible, "exact", solving->entries);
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

static subdeg_status print_text(const Options *options, const Solving *solving,
                                subdeg_error *error) {
  const Certificate *certificate = &solving->analysis.certificate;
  const Instance *instance = &solving->instance;
  if (solving->optimum < 0)
    printf("%s: subdegeneracy unknown\n", text_string(&instance->name));
  else
    printf("%s: subdegeneracy %d\n", text_string(&instance->name), certificate->value);
  for (size_t i = 0; i < json_array_size(solving->entries); i++) {
    const json_t *entry = json_array_get(solving->entries, i);
    const char *encoding = json_text_at(entry, "encoding");
    char outcome[64];
    describe_outcome(entry, outcome, sizeof outcome);
    printf("  %s%s%s: %s in %.2fs%s\n", json_text_at(entry, "solver"), *encoding ? " on " : "",
           encoding, outcome, json_number_value(json_object_get(entry, "seconds")),
           is_warm(entry) ? ", from a warm start" : "");
  }
  if (has_warm_entry(solving->entries))
    puts("  " WARM_NOTE);
  if (solving->optimum < 0)
    return SUBDEG_OK;
  char label[64];
  snprintf(label, sizeof label, "Ordering (from %s, checked)", solving->ordering_from);
  print_vertices(options, label, instance, &certificate->ordering);
  snprintf(label, sizeof label, "Lower witness (from %s, checked)", solving->witness_from);
  print_vertices(options, label, instance, &certificate->witness);
  print_consequence(&solving->analysis, instance->slots);
  if (!options->explain)
    return SUBDEG_OK;
  putchar('\n');
  return write_explanation(stdout, options, &solving->analysis.problem, certificate, error);
}

subdeg_status run_solve(const Options *options, subdeg_error *error) {
  SCOPED(solving_free) Solving solving = {0};
  SCOPED(json_release) json_t *document = NULL;
  Certificate *certificate = &solving.analysis.certificate;
  TRY(load_instance(options, &solving.instance, error));
  TRY(analyse(&solving.instance, &solving.analysis, error));
  TRY(run_solvers(options, &solving, error));
  TRY(adopt_from_solvers(&solving, "ordering", &certificate->ordering, &solving.ordering_from,
                         error));
  TRY(adopt_from_solvers(&solving, "witness", &certificate->witness, &solving.witness_from, error));
  if (solving.optimum >= 0 && (options->solving.solvers.count || options->solving.commands.count))
    TRY(check_certificate(&solving.analysis.problem, certificate, error));
  if (solving.optimum >= 0 && (options->certificate || options->json))
    TRY(certificate_to_json(&solving.analysis.problem, certificate, &document, error));
  if (options->certificate && document)
    TRY(write_json_file(options, options->certificate, document, error));
  else if (options->certificate)
    print_note(options,
               "no certificate written, as no solver finished; --solver linear always does");
  if (!document || !is_standard_output(options->certificate))
    TRY((options->json ? print_json(options, &solving, document, error)
                       : print_text(options, &solving, error)));
  obey_interrupt();
  return already_reported(solver_entries_status(solving.entries), error);
}
