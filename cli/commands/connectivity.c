#include "cli/batch/load.h"
#include "cli/commands/commands.h"
#include "cli/output/console.h"
#include "cli/output/output_file.h"
#include "cli/results/connectivity_tasks.h"
#include "cli/results/verdict_text.h"

static const char *const ROW_FORMAT = "subdeg-verdict";

static subdeg_status begin(Batch *batch, const Options *options, const Analysis *analysis,
                           json_t *row, subdeg_error *error) {
  const Instance *instance = analysis->problem.instance;
  json_t *figures =
      json_pack("{s:s, s:s, s:s, s:i, s:i, s:i, s:o, s:s, s:s}", "verdict", "unknown", "argument",
                "none", "reason", "", "events", instance_events(instance), "timeslots",
                instance->slots, "degeneracy", analysis->degeneracy, "subdegeneracy",
                json_optional(analysis->can_certify ? analysis->certificate.value : -1), "status",
                "timeout", "note", MODEL_NOTE);
  if (json_object_update_new(row, figures) != 0)
    return FAIL_NO_MEMORY(error);
  return batch_spawn(batch, options->kempe.explore ? run_exploration : run_proof, analysis, row,
                     error);
}

/* Several instances write into a folder. The index keeps equal names apart. */
static subdeg_status choose_path(const Options *options, const char *given, const json_t *row,
                                 const char *extension, Text *path, subdeg_error *error) {
  bool into_folder =
      names_folder(given) || options->arguments.count > 1 || names_folder(options->arguments.at[0]);
  if (!into_folder && json_number_at(row, "index") > 0)
    return FAIL(error, SUBDEG_BAD_INPUT, "%s: several instances need a folder; end its name with /",
                given);
  if (!into_folder) {
    text_printf(path, "%s", given);
    return MEMORY_STATUS(*path, error);
  }
  text_printf(path, "%s/%lld-", given, json_number_at(row, "index"));
  for (const char *c = json_text_at(row, "instance"); *c; c++)
    text_append(path, *c == '/' ? "_" : c, 1);
  text_printf(path, ".%s", extension);
  TRY(MEMORY_STATUS(*path, error));
  return make_folder(given, error);
}

static subdeg_status save_attachments(const Options *options, json_t *row, subdeg_error *error) {
  SCOPED(text_free) Text path = {0};
  if (json_object_get(row, "certificate")) {
    TRY(choose_path(options, options->certificate, row, "json", &path, error));
    TRY(write_json_file(options, path.at, json_object_get(row, "certificate"), error));
    return json_put(row, "certificate", json_text(path.at), error);
  }
  if (!json_object_get(row, "dot"))
    return SUBDEG_OK;
  TRY(choose_path(options, options->output, row, "dot", &path, error));
  TRY(write_text_file(options, path.at, json_text_at(row, "dot"), error));
  return json_put(row, "dot", json_text(path.at), error);
}

static subdeg_status finish(const Options *options, json_t *row, subdeg_error *error) {
  if (result_status(row) == SUBDEG_OK)
    return save_attachments(options, row, error);
  const char *cause = json_text_at(row, json_object_get(row, "message") ? "message" : "status");
  subdeg_error problem;
  error_set(&problem, SUBDEG_OK, "%s: %s", json_text_at(row, "instance"), cause);
  if (result_status(row) == SUBDEG_CHECK_FAILED)
    print_error(&problem);
  json_object_del(row, "certificate");
  json_object_del(row, "dot");
  TRY(json_put(row, "verdict", json_string("unknown"), error));
  return json_put(row, "reason", json_sprintf("The work stopped early: %s.", cause), error);
}

subdeg_status run_connectivity(const Options *options, subdeg_error *error) {
  if (options->kempe.explore ? options->certificate != NULL
                             : options->output || options->kempe.moves)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "--moves and --output go with --explore, and --certificate without it");
  if (is_standard_output(options->certificate) || is_standard_output(options->output))
    return FAIL(error, SUBDEG_BAD_INPUT, "standard output carries the verdicts; name a file");
  VerdictTally tally = {0};
  SCOPED(json_release)
  json_t *settings = json_pack("{s:b, s:s}", "explore", options->kempe.explore, "moves",
                               options->kempe.moves ? "single" : "kempe");
  if (!settings)
    return FAIL_NO_MEMORY(error);
  BatchCommand command = {ROW_FORMAT,         begin,  finish,   count_verdict,    show_verdict,
                          summarise_verdicts, &tally, settings, require_timeslots};
  return run_batch(options, &command, error);
}
