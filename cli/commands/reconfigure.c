/* The command `reconfigure`: moves from one timetable to another, or the proof that none exist. */
#include "connectivity/reconfigure.h"
#include "cli/commands/commands.h"
#include "cli/input/load.h"
#include "cli/output/console.h"
#include "cli/output/output_file.h"
#include "cli/output/progress.h"
#include "cli/workers/memory_limit.h"
#include "cli/workers/running_time.h"
#include "connectivity/claim_json.h"
#include "connectivity/explain_disconnected.h"
#include "formats/json/timetable_json.h"
#include "model/moves.h"

static void show_progress(void *context, int differing) {
  Progress *progress = context;
  double now = clock_seconds();
  char line[80];
  if (!progress->enabled || now < progress->last_shown + progress->interval)
    return;
  progress->last_shown = now;
  snprintf(line, sizeof line, "after %.0f s the two walks differ in %d event%s",
           now - progress->started, COUNTED(differing));
  show_status_line(line);
}

/* `separation` is NULL unless it is proved that no path exists. */
static subdeg_status report_no_path(const Options *options, const Instance *instance,
                                    json_t *separation, const char *reason, long long work,
                                    subdeg_error *error) {
  if (!options->json) {
    printf("%s: no path found: %s.\n", text_string(&instance->name), reason);
    return SUBDEG_OK;
  }
  SCOPED(json_release)
  json_t *row = json_pack("{s:o, s:n, s:s, s:o, s:b, s:I, s:O*}", "instance",
                          json_text(text_string(&instance->name)), "moves", "status",
                          separation ? "no path exists" : "no path found", "reason",
                          json_text(reason), "rooms", instance->rooms.apply, "work",
                          (json_int_t)work, "certificate", separation);
  TRY(put_space(row, space_of(instance), error));
  return write_json_line(stdout, row, error);
}

static subdeg_status report_separation(const Options *options, const Instance *instance,
                                       json_t *separation, long long work, subdeg_error *error) {
  char reason[160];
  snprintf(reason, sizeof reason, "no path exists, as a full search on %zu event%s shows",
           COUNTED(json_array_size(json_object_get(separation, "separating"))));
  if (options->output)
    TRY(write_json_file(options, options->output, separation, error));
  if (is_standard_output(options->output))
    return SUBDEG_OK;
  TRY(report_no_path(options, instance, separation, reason, work, error));
  SCOPED(text_free) Text stuck = {0};
  TRY(describe_separating_events(instance, separation, &stuck, error));
  if (!options->json)
    print_wrapped(text_string(&stuck), 0, 0);
  return SUBDEG_OK;
}

static void print_moves(const Options *options, const Instance *instance, const Moves *moves) {
  printf("%s: %zu %s%s, checked%s.\n", text_string(&instance->name), moves->count,
         move_rules(instance)->move, moves->count == 1 ? "" : "s",
         instance->rooms.apply ? " with the rooms" : "");
  for (size_t i = 0; !options->output && i < moves->count; i++) {
    Move move = moves->at[i];
    printf("%s %s -> %s", vertex_name(instance, move.who).text, slot_name(instance, move.from).text,
           slot_name(instance, move.to).text);
    if (move.partner != NO_PARTNER)
      printf(", swapped with %s", vertex_name(instance, move.partner).text);
    putchar('\n');
  }
}

subdeg_status run_reconfigure(const Options *options, subdeg_error *error) {
  SCOPED(instance_free) Instance instance = {0};
  SCOPED(ints_free) Ints from = {0};
  SCOPED(ints_free) Ints to = {0};
  SCOPED(path_free) Path path = {0};
  SCOPED(json_release) json_t *document = NULL;
  TRY(load_for_moves(options, &instance, error));
  instance.neighbourhood = options->connectivity.moves.at[0];
  TRY(load_timetable(options, &instance, options->arguments.at[1], &from, error));
  TRY(load_timetable(options, &instance, options->arguments.at[2], &to, error));
  limit_own_memory(options);
  Progress progress = progress_start(options);
  Meter meter =
      start_meter(options->connectivity.work_limit, deadline_from_now(options->time_limit));
  const ConnectivityOptions *given = &options->connectivity;
  size_t max_moves = given->max_moves < 0 ? default_max_moves(&instance) : (size_t)given->max_moves;
  PathOptions search = {.limits = {given->max_states, budget_of(&meter)},
                        .max_moves = max_moves,
                        .seed = (uint64_t)options->seed,
                        .listener = {show_progress, &progress}};
  subdeg_status status = find_path(&instance, from.at, to.at, &search, &path, error);
  clear_status_line();
  if (status == SUBDEG_LIMIT) {
    TRY(report_no_path(options, &instance, NULL, error->message, work_done(&meter), error));
    return already_reported(status, error);
  }
  TRY(status);
  if (path.separation)
    return report_separation(options, &instance, path.separation, work_done(&meter), error);
  TRY(moves_to_json(&instance, from.at, to.at, &path.moves, &document, error));
  TRY(json_put(document, "work", json_integer(work_done(&meter)), error));
  if (options->output)
    TRY(write_json_file(options, options->output, document, error));
  if (is_standard_output(options->output))
    return SUBDEG_OK;
  if (options->json)
    return write_json_line(stdout, document, error);
  print_moves(options, &instance, &path.moves);
  return SUBDEG_OK;
}
