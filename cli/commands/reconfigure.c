#include "kempe/reconfigure.h"
#include "cli/batch/load.h"
#include "cli/batch/worker.h"
#include "cli/commands/commands.h"
#include "cli/output/console.h"
#include "cli/output/output_file.h"
#include "model/base/clock.h"
#include "model/formats/solution.h"
#include "model/json/timetable_json.h"

static subdeg_status report_no_path(const Options *options, const Instance *instance,
                                    bool none_exists, const char *reason, subdeg_error *error) {
  if (!options->json) {
    printf("%s: no path found: %s.\n", text_string(&instance->name), reason);
    return SUBDEG_OK;
  }
  SCOPED(json_release)
  json_t *row = json_pack(
      "{s:o, s:n, s:s, s:o}", "instance", json_text(text_string(&instance->name)), "moves",
      "status", none_exists ? "no path exists" : "no path found", "reason", json_text(reason));
  return write_json_line(stdout, row, error);
}

static void print_moves(const Options *options, const Instance *instance, const Ints *moves) {
  printf("%s: %zu Kempe exchange%s, checked.\n", text_string(&instance->name),
         COUNTED(move_count(moves)));
  for (size_t i = 0; !options->output && i < moves->count; i += 3)
    printf("%s %d -> %d\n", vertex_name(instance, moves->at[i]).text,
           moves->at[i + 1] + instance->slot_base, moves->at[i + 2] + instance->slot_base);
}

subdeg_status run_reconfigure(const Options *options, subdeg_error *error) {
  SCOPED(instance_free) Instance instance = {0};
  SCOPED(ints_free) Ints from = {0};
  SCOPED(ints_free) Ints to = {0};
  SCOPED(ints_free) Ints moves = {0};
  SCOPED(json_release) json_t *document = NULL;
  TRY(load_instance(options, &instance, error));
  TRY(in_file(options->arguments.at[0], require_timeslots(&instance, error), error));
  TRY(read_solution(&instance, options->arguments.at[1],
                    (SolutionLayout)options->kempe.solution_format, &from, error));
  TRY(read_solution(&instance, options->arguments.at[2],
                    (SolutionLayout)options->kempe.solution_format, &to, error));
  limit_own_memory(options);
  PartVerdict verdict;
  SearchLimits limits = {options->kempe.max_states, clock_seconds() + options->time_limit};
  subdeg_status status = reconfigure(&instance, from.at, to.at, limits,
                                     (size_t)options->kempe.max_moves, &verdict, &moves, error);
  if (status == SUBDEG_LIMIT) {
    TRY(report_no_path(options, &instance, false, error->message, error));
    return already_reported(status, error);
  }
  TRY(status);
  if (verdict == PART_SPLIT)
    return report_no_path(options, &instance, true,
                          "none exists, as a full search of one part shows", error);
  TRY(moves_to_json(&instance, from.at, to.at, &moves, &document, error));
  if (options->output)
    TRY(write_json_file(options, options->output, document, error));
  if (is_standard_output(options->output))
    return SUBDEG_OK;
  if (options->json)
    return write_json_line(stdout, document, error);
  print_moves(options, &instance, &moves);
  return SUBDEG_OK;
}
