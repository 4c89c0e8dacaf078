/* The task of `connectivity --explore`: visits every timetable, and reports the graph of moves. */
#include "cli/output/console.h"
#include "cli/results/connectivity_tasks.h"
#include "connectivity/connectivity.h"
#include "connectivity/reason.h"
#include "connectivity/search/explore.h"
#include "encode/graph_files.h"

static void write_state(FILE *out, const Instance *instance, const Exploration *space, int number) {
  const Subgraph *graph = &space->graph;
  const uint64_t *state = state_set_at(&space->states, number);
  fprintf(out, "  s%d [label=\"", number);
  for (int event = 0; event < graph->courses; event++)
    for (int slot = 0; slot < graph->slots; slot++)
      if (has_bit(holders_of(graph, state, slot), event))
        fprintf(out, "%s%d", event ? " " : "", graph->slot[slot] + instance->slot_base);
  fputs("\"];\n", out);
  FOR_NEIGHBOURS (earlier, space->moves, number) {
    if (earlier > number)
      break;
    int changes = 0; /* two for each event that moves */
    for (size_t word = 0; word < state_words(graph); word++)
      changes += __builtin_popcountll(state[word] ^ state_set_at(&space->states, earlier)[word]);
    fprintf(out, "  s%d -- s%d%s;\n", earlier, number, changes > 2 ? " [style=dashed]" : "");
  }
}

static subdeg_status put_dot(const Instance *instance, const Exploration *space, json_t *message,
                             subdeg_error *error) {
  SCOPED(text_free) Text dot = {0};
  FILE *out = text_stream(&dot);
  if (!out)
    return FAIL_NO_MEMORY(error);
  fputs("graph timetables {\n  label=\"Each node lists the slots of:", out);
  for (int event = 0; event < space->graph.courses; event++) {
    fputc(' ', out);
    write_dot_text(out, vertex_name(instance, event).text);
  }
  fputs("\\nA dashed move is an exchange of several events.\";\n", out);
  for (int state = 0; state < space->states.count; state++)
    write_state(out, instance, space, state);
  fputs("}\n", out);
  TRY(text_stream_close(&dot, out, SUBDEG_OK, error));
  return json_put(message, "dot", json_text(dot.at), error);
}

static json_t *json_space(const Exploration *space) {
  return json_pack("{s:i, s:I, s:i, s:o}", "timetables", space->states.count, "moves",
                   (json_int_t)(space->moves.start[space->states.count] / 2), "components",
                   space->components, "diameter", json_optional(space->diameter));
}

/* H_G has p! colourings for each timetable, so it is often too large when the instance is not. */
static subdeg_status compare_with_list_graph(const Instance *instance, ExploreOptions options,
                                             const Exploration *space, json_t *exploration,
                                             subdeg_error *error) {
  SCOPED(exploration_free) Exploration list_graph = {0};
  options.of_list_graph = true;
  subdeg_status status = explore(instance, &options, &list_graph, error);
  if (status != SUBDEG_OK)
    return status == SUBDEG_LIMIT ? SUBDEG_OK : status;
  TRY(json_put(exploration, "list_graph", json_space(&list_graph), error));
  if ((space->components == 1) != (list_graph.components == 1))
    return FAIL(error, SUBDEG_CHECK_FAILED,
                "only one of the instance and H_G is connected; please report this");
  if (space->components != 1 || space->diameter < 0 || list_graph.diameter < 0)
    return SUBDEG_OK;
  int bound = max_int(instance_events(instance) - 1, 0) / 2 * list_graph.diameter;
  TRY(json_put(exploration, "diameter_bound", json_integer(bound), error));
  return json_put(exploration, "diameter_bound_holds", json_boolean(space->diameter <= bound),
                  error);
}

subdeg_status run_exploration(const TaskContext *context, const ProofTask *task,
                              subdeg_error *error) {
  const Options *options = context->options;
  const Instance *instance = task->instance;
  Meter meter = start_meter(options->connectivity.work_limit, context->deadline);
  ExploreOptions settings = {.of_list_graph = false,
                             .limits = {options->connectivity.max_states, budget_of(&meter)}};
  SCOPED(exploration_free) Exploration space = {0};
  TRY(explore(instance, &settings, &space, error));
  subdeg_verdict verdict = space.components == 0                  ? SUBDEG_INFEASIBLE
                           : space.components == space.placements ? SUBDEG_CONNECTED
                                                                  : SUBDEG_DISCONNECTED;
  SCOPED(json_release)
  json_t *message =
      json_pack("{s:s, s:s, s:s, s:s+++, s:o}", "status", "finished", "verdict",
                VERDICT_NAMES[verdict], "argument", "exploration", "reason",
                "Every timetable was visited, under ", move_rules(instance)->moves, ".",
                instance->fixed_by_user ? " " FIXED_NOTE : "", "exploration", json_space(&space));
  if (instance->neighbourhood == MOVES_KEMPE && !instance->fixed_by_user)
    TRY(compare_with_list_graph(instance, settings, &space, json_object_get(message, "exploration"),
                                error));
  if (options->output)
    TRY(put_dot(instance, &space, message, error));
  TRY(json_put(message, "work", json_integer(work_done(&meter)), error));
  return task_report(context, json_incref(message), error);
}
