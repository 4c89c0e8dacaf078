/* The command `compare`: a batch in which each instance gets the heuristics, and a task for each
 * solver. */
#include "cli/batch/results_file.h"
#include "cli/commands/commands.h"
#include "cli/output/console.h"
#include "cli/results/compare_table.h"
#include "cli/results/solver_run.h"
#include "heuristic/heuristic.h"

/* Appends two ratings: without the prefix step, and with it. */
static subdeg_status rate_heuristic(const Options *options, const Problem *problem,
                                    const Heuristic *heuristic, json_t *ratings,
                                    subdeg_error *error) {
  SCOPED(ints_free) Ints order = {0};
  TRY(order_free_vertices(problem, heuristic->order, (uint64_t)options->seed, &order, error));
  for (int prefix_step = 0; prefix_step < 2; prefix_step++) {
    int value;
    TRY(rate_free_order(problem, &order, prefix_step, &value, error));
    if (json_array_append_new(ratings,
                              json_pack("{s:s+, s:i, s:n}", "name", heuristic->name,
                                        prefix_step ? "+prefix" : "", "value", value, "gap")) != 0)
      return FAIL_NO_MEMORY(error);
  }
  return SUBDEG_OK;
}

/* The row before any solver has run. finish fills in the values that are null. */
static subdeg_status describe_instance(const Options *options, const TaskInput *input, json_t *row,
                                       subdeg_error *error) {
  const Analysis *analysis = input->analysis;
  const Instance *instance = analysis->problem.instance;
  json_t *certified = analysis->can_certify ? json_boolean(analysis->certified) : json_null();
  /* clang-format off */
  json_t *description = json_pack(
      "{s:i, s:I, s:o, s:i, s:i, s:i, s:n, s:n, s:n, s:o, s:b, s:[], s:[]}",
      "events", instance_events(instance),
      "conflicts", (json_int_t)graph_edge_count(&instance->conflicts),
      "timeslots", json_optional(instance->slots ? instance->slots : -1),
      "degeneracy", analysis->degeneracy,
      "elimination", analysis->elimination,
      "heuristic", analysis->certificate.value,
      "subdegeneracy",
      "gap",
      "elimination_gap",
      "certified", certified,
      "infeasible", analysis->infeasible,
      "exact",
      "heuristics");
  /* clang-format on */
  if (json_object_update_new(row, description) != 0)
    return FAIL_NO_MEMORY(error);
  if (analysis->infeasible)
    TRY(json_put(row, "obstacle", json_text(analysis->obstacle.message), error));
  for (int i = 0; HEURISTICS[i].name; i++)
    if (options->solving.heuristics >> i & 1)
      TRY(rate_heuristic(options, &analysis->problem, &HEURISTICS[i],
                         json_object_get(row, "heuristics"), error));
  for (int i = 0; i < options->solving.method_count; i++) {
    const Method *method = &options->solving.methods[i];
    json_t *entry = solver_entry(options, analysis, method);
    if (json_array_append_new(json_object_get(row, "exact"), entry) != 0)
      return FAIL_NO_MEMORY(error);
  }
  return SUBDEG_OK;
}

/* Every method is a task but `linear`, which the analysis has run. */
static int count_tasks(const SolverOptions *solving, int methods) {
  int tasks = 0;
  for (int i = 0; i < methods; i++)
    tasks += solving->methods[i].solver != SOLVER_LINEAR;
  return tasks;
}

/* `linear` occurs at most once, and shifts the methods after it by one. */
static int method_of_task(const SolverOptions *solving, int task) {
  return count_tasks(solving, task + 1) > task ? task : task + 1;
}

static subdeg_status run(const TaskContext *context, const TaskInput *input, subdeg_error *error) {
  const SolverOptions *solving = &context->options->solving;
  const Method *method = &solving->methods[method_of_task(solving, input->task)];
  return run_solver(context, &(SolverTask){.analysis = input->analysis, .method = method}, error);
}

static json_t *place_of(const Options *options, json_t *row, int task) {
  return json_array_get(json_object_get(row, "exact"),
                        (size_t)method_of_task(&options->solving, task));
}

static subdeg_status put_gap(json_t *object, const char *gap_key, const char *value_key,
                             long long optimum, subdeg_error *error) {
  return json_put(object, gap_key, json_integer(json_number_at(object, value_key) - optimum),
                  error);
}

/* Holds the solvers against each other, and works out the gaps if one has proved the value. */
static subdeg_status finish(const Options *options, json_t *row, subdeg_error *error) {
  json_t *entries = json_object_get(row, "exact"), *ratings = json_object_get(row, "heuristics");
  long long optimum;
  if (json_object_get(row, "obstacle"))
    print_note(options, "%s: infeasible: %s", json_text_at(row, "instance"),
               json_text_at(row, "obstacle"));
  json_object_del(row, "obstacle");
  TRY(judge_solver_entries(options, json_text_at(row, "instance"), entries,
                           (int)json_number_at(row, "heuristic"), &optimum, error));
  if (solver_entries_status(entries) == SUBDEG_CHECK_FAILED)
    return json_put(row, "certified", json_null(), error);
  if (optimum < 0)
    return SUBDEG_OK;
  TRY(json_put(row, "subdegeneracy", json_integer(optimum), error));
  TRY(put_gap(row, "gap", "heuristic", optimum, error));
  TRY(put_gap(row, "elimination_gap", "elimination", optimum, error));
  for (size_t i = 0; i < json_array_size(ratings); i++)
    TRY(put_gap(json_array_get(ratings, i), "gap", "value", optimum, error));
  return SUBDEG_OK;
}

static void append_item(Text *list, const char *item) {
  text_printf(list, "%s%s", list->length ? "," : "", item);
}

/* "cold" and "commands" appear only if used, so that files from before them still resume. */
static json_t *json_settings(const Options *options) {
  const SolverOptions *solving = &options->solving;
  SCOPED(text_free) Text solvers = {0};
  SCOPED(text_free) Text encodings = {0};
  SCOPED(text_free) Text heuristics = {0};
  SCOPED(json_release) json_t *commands = json_object();
  bool failed = !commands;
  for (int i = 0; i < solving->method_count; i++) {
    const Method *method = &solving->methods[i];
    bool is_in_another_encoding = i > 0 && method->name == solving->methods[i - 1].name;
    if (!is_in_another_encoding)
      append_item(&solvers, method->name);
    if (method->outside && !method->outside->package)
      failed |= json_put(commands, method->name, json_text(method->outside->command), NULL) != 0;
  }
  for (int i = 0; ENCODING_NAMES[i]; i++)
    if (solving->encodings >> i & 1)
      append_item(&encodings, ENCODING_NAMES[i]);
  for (int i = 0; HEURISTICS[i].name; i++)
    if (solving->heuristics >> i & 1)
      append_item(&heuristics, HEURISTICS[i].name);
  if (failed || solvers.failed || encodings.failed || heuristics.failed)
    return NULL;
  /* clang-format off */
  return json_pack(
      "{s:s, s:s, s:s, s:s, s:I, s:o*, s:O*}",
      "solver", text_string(&solvers),
      "encoding", text_string(&encodings),
      "cardinality", CARDINALITY_NAMES[solving->cardinality],
      "heuristics", text_string(&heuristics),
      "seed", (json_int_t)options->seed,
      "cold", solving->starts_cold ? json_true() : NULL,
      "commands", json_object_size(commands) ? commands : NULL);
  /* clang-format on */
}

/* A file that was begun warm continues so, as releases before --warm began every one. */
static void adopt_warm_start(Options *options) {
  Options warm = *options;
  warm.solving.starts_cold = false;
  if (!options->resume || options->solving.cold || !options->solving.starts_cold)
    return;
  SCOPED(json_release) json_t *settings = json_settings(&warm);
  SCOPED(json_release) json_t *first = peek_first_row(options->resume);
  if (!json_equal(settings, json_object_get(first, "settings")))
    return;
  print_note(options, "%s: continuing as it was begun, with --warm", options->resume);
  options->solving.starts_cold = false;
}

static subdeg_status compare_all(const Options *options, subdeg_error *error) {
  SCOPED(json_release) json_t *settings = json_settings(options);
  CompareTally tally = {0};
  if (!settings)
    return FAIL_NO_MEMORY(error);
  if (!options->json)
    TRY(check_table_fits(options, error));
  BatchCommand command = {.format = COMPARE_FORMAT,
                          .version = DOCUMENT_VERSION,
                          .newest_version = DOCUMENT_VERSION,
                          .settings = settings,
                          .rows = 1,
                          .tasks = count_tasks(&options->solving, options->solving.method_count),
                          .describe = describe_instance,
                          .run = run,
                          .place_of = place_of,
                          .finish = finish,
                          .count = count_compare_row,
                          .show = show_compare_row,
                          .summarise = summarise_compare,
                          .tally = &tally};
  subdeg_status status = run_batch(options, &command, error);
  if (tally.has_warm_run && !options->json && options->format != TABLE_PLAIN) /* no summary */
    print_note(options, WARM_NOTE);
  return status;
}

subdeg_status run_compare(const Options *typed, subdeg_error *error) {
  Options options = *typed;
  adopt_warm_start(&options);
  return compare_all(&options, error);
}
