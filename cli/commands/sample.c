/* The command `sample`: writes seeded timetables. */
#include "connectivity/paths/sample.h"
#include "base/clock.h"
#include "cli/commands/commands.h"
#include "cli/input/load.h"
#include "cli/output/console.h"
#include "cli/output/output_file.h"
#include "cli/output/progress.h"
#include "cli/workers/memory_limit.h"
#include "cli/workers/running_time.h"
#include "formats/writers/solution_writer.h"

#include <string.h>

static subdeg_status choose_path(const Options *options, const Instance *instance, int number,
                                 Text *path, subdeg_error *error) {
  const char *folder = options->output;
  text_printf(path, "%s%s", folder, *folder && folder[strlen(folder) - 1] == '/' ? "" : "/");
  for (const char *c = text_string(&instance->name); *c; c++)
    text_append(path, *c == '/' ? "_" : c, 1);
  int digits = snprintf(NULL, 0, "%d", options->count); /* so that the names sort in order */
  text_printf(path, "-%0*d.%s", digits, number + 1, solution_extension(instance));
  TRY(MEMORY_STATUS(*path, error));
  return make_folder(folder, error);
}

static subdeg_status announce(const Options *options, const Instance *instance, int number,
                              long long work, const char *path, subdeg_error *error) {
  clear_status_line();
  if (!options->json) {
    puts(path);
    return SUBDEG_OK;
  }
  SCOPED(json_release)
  json_t *row = json_pack("{s:o, s:o, s:i, s:I, s:b, s:b, s:I}", "instance",
                          json_text(text_string(&instance->name)), "file", json_text(path),
                          "sample", number + 1, "seed", (json_int_t)options->seed, "rooms",
                          instance->rooms.apply, "uniform", false, "work", (json_int_t)work);
  return write_json_line(stdout, row, error);
}

static subdeg_status save(const Options *options, const Instance *instance, int number,
                          long long work, const int *slot_of, subdeg_error *error) {
  SCOPED(text_free) Text path = {0};
  SCOPED(output_discard) OutputFile file = {0};
  if (options->output && !is_standard_output(options->output))
    TRY(choose_path(options, instance, number, &path, error));
  TRY(output_open(&file, options, path.at, error));
  TRY(write_solution(file.stream, instance, slot_of, error));
  TRY(output_commit(&file, error));
  return path.at ? announce(options, instance, number, work, path.at, error) : SUBDEG_OK;
}

subdeg_status run_sample(const Options *options, subdeg_error *error) {
  SCOPED(instance_free) Instance instance = {0};
  SCOPED(ints_free) Ints first = {0};
  SCOPED(ints_free) Ints later = {0};
  if ((!options->output || is_standard_output(options->output)) &&
      (options->count > 1 || options->json))
    return FAIL(error, SUBDEG_BAD_INPUT, "--count and --json need a folder; name one with -o");
  TRY(load_for_moves(options, &instance, error));
  limit_own_memory(options);
  Progress progress = progress_start(options);
  Meter meter =
      start_meter(options->connectivity.work_limit, deadline_from_now(options->time_limit));
  SampleOptions sample = {.seed = (uint64_t)options->seed, .budget = budget_of(&meter)};
  for (; sample.number < options->count; sample.number++) {
    /* The first is kept, as the others put the fixed vertices where it has them. */
    Ints *slot_of = sample.number ? &later : &first;
    subdeg_status status = sample.number && is_spent(sample.budget)
                               ? FAIL_AT_LIMIT(sample.budget, error)
                               : draw_sample(&instance, sample, slot_of, error);
    TRY(in_file(options->arguments.at[0], at_entry("sample", (size_t)sample.number, status, error),
                error));
    TRY(save(options, &instance, sample.number, work_done(&meter), slot_of->at, error));
    sample.like = first.at;
    progress_update(&progress, sample.number + 1, (sample.number + 1.0) / options->count, "");
  }
  print_note(options, "samples come from local search, and are not uniform%s",
             instance.rooms.apply       ? ""
             : instance.rooms.are_known ? "; without --rooms they may share a room"
                                        : "");
  return SUBDEG_OK;
}
