/* The command `connectivity`: a batch with a row for each instance and neighbourhood, and the files
 * that go with a row. */
#include "cli/commands/commands.h"
#include "cli/input/load.h"
#include "cli/output/console.h"
#include "cli/output/output_file.h"
#include "cli/results/connectivity_tasks.h"
#include "cli/results/verdict_table.h"
#include "connectivity/paths/walk.h"
#include "formats/json/space_json.h"
#include "model/moves.h"

/* Leaves the timetables in `given`, one after the other. */
static subdeg_status load_solutions(const Options *options, const Instance *read, Ints *given,
                                    subdeg_error *error) {
  SCOPED(ints_free) Ints slot_of = {0};
  Instance instance = *read;
  instance.rooms.apply = options->connectivity.rooms;
  for (int i = 0; i < options->connectivity.solutions.count; i++) {
    const char *path = options->connectivity.solutions.at[i];
    TRY(load_timetable(options, &instance, path, &slot_of, error));
    for (size_t event = 0; event < slot_of.count; event++)
      ints_push(given, slot_of.at[event]);
    TRY(MEMORY_STATUS(*given, error));
    subdeg_status status = check_fixed_agree(&instance, given->at, slot_of.at, error);
    TRY(in_file(path, as_bad_input(status, error), error));
  }
  return SUBDEG_OK;
}

/* The row as it stands if its worker never reports: unknown, at the time limit. */
static subdeg_status describe(const Options *options, const TaskInput *input, json_t *row,
                              subdeg_error *error) {
  const Analysis *analysis = input->analysis;
  const Instance *instance = analysis->problem.instance;
  /* clang-format off */
  json_t *description = json_pack(
      "{s:s, s:s, s:s, s:i, s:i, s:i, s:o, s:s, s:s, s:b}",
      "verdict", "unknown",
      "argument", "none",
      "reason", "",
      "events", instance_events(instance),
      "timeslots", instance->slots,
      "degeneracy", analysis->degeneracy,
      "subdegeneracy", json_optional(analysis->can_certify ? analysis->certificate.value : -1),
      "status", "timeout",
      "note", model_note(options->connectivity.rooms),
      "rooms", options->connectivity.rooms);
  /* clang-format on */
  if (json_object_update_new(row, description) != 0)
    return FAIL_NO_MEMORY(error);
  TRY(put_space(row, chosen_space(&options->connectivity, input->row), error));
  if (instance->slot_names.count)
    TRY(json_put(row, "slot_names", json_array(), error));
  for (int slot = 0; slot < instance->slot_names.count; slot++)
    if (json_array_append_new(json_object_get(row, "slot_names"),
                              json_text(slot_name(instance, slot).text)) != 0)
      return FAIL_NO_MEMORY(error);
  return SUBDEG_OK;
}

static subdeg_status run(const TaskContext *context, const TaskInput *input, subdeg_error *error) {
  const ConnectivityOptions *connectivity = &context->options->connectivity;

  SCOPED(evidence_free) Evidence evidence = {0};
  Instance instance =
      in_space(input->analysis->problem.instance, chosen_space(connectivity, input->row));
  size_t events = (size_t)instance_events(&instance);
  for (int i = 0; i < connectivity->solutions.count; i++) {
    Ints timetable = {.at = events ? input->given->at + i * events : NULL, .count = events};
    TRY(evidence_add_timetable(&evidence, &timetable, error));
  }
  ProofTask proof = {.analysis = input->analysis,
                     .instance = &instance,
                     .earlier = input->earlier,
                     .evidence = &evidence};
  return connectivity->explore ? run_exploration(context, &proof, error)
                               : run_proof(context, &proof, error);
}

/* Several rows write into a folder. The index keeps equal names apart. */
static subdeg_status choose_path(const Options *options, const char *given, const json_t *row,
                                 const char *extension, Text *path, subdeg_error *error) {
  bool is_list = options->connectivity.moves.count > 1;
  bool into_folder = is_list || names_folder(given) || options->arguments.count > 1 ||
                     names_folder(options->arguments.at[0]);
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
  if (is_list)
    text_printf(path, ".%s", json_text_at(row, "neighbourhood"));
  text_printf(path, ".%s", extension);
  TRY(MEMORY_STATUS(*path, error));
  return make_folder(given, error);
}

/* Writes what a worker sent under `key`, and leaves the name of the file in its place. */
static subdeg_status save_attachment(const Options *options, json_t *row, const char *key,
                                     const char *given, const char *extension,
                                     subdeg_error *error) {
  SCOPED(text_free) Text path = {0};
  const json_t *content = json_object_get(row, key);
  if (!content)
    return SUBDEG_OK;
  TRY(choose_path(options, given, row, extension, &path, error));
  TRY(json_is_string(content) ? write_text_file(options, path.at, json_string_value(content), error)
                              : write_json_file(options, path.at, content, error));
  return json_put(row, key, json_text(path.at), error);
}

static subdeg_status save_attachments(const Options *options, json_t *row, subdeg_error *error) {
  const ConnectivityOptions *connectivity = &options->connectivity;
  if (connectivity->evidence_file && !json_object_get(row, "evidence_file"))
    print_note(options, "%s: no evidence was written, as %s", json_text_at(row, "instance"),
               !is_unknown(row)                   ? "the verdict is proved"
               : json_object_get(row, "evidence") ? "a limit was met"
                                                  : "none was gathered");
  TRY(save_attachment(options, row, "certificate", options->certificate, "json", error));
  TRY(save_attachment(options, row, "evidence_file", connectivity->evidence_file, "evidence.json",
                      error));
  TRY(save_attachment(options, row, "figure", connectivity->figure, "svg", error));
  return save_attachment(options, row, "dot", options->output, "dot", error);
}

/* A limit that is met after the verdict has come costs only what follows it. */
static subdeg_status keep_verdict(json_t *row, const char *cause, subdeg_error *error) {
  TRY(json_put(row, "reason",
               json_sprintf("%s The work after the verdict stopped early: %s.",
                            json_text_at(row, "reason"), cause),
               error));
  return json_put(row, "status", json_string("finished"), error);
}

static subdeg_status finish(const Options *options, json_t *row, subdeg_error *error) {
  static const char *const voided[] = {"certificate", "evidence", "evidence_file", "figure", "dot"};
  const char *cause = json_text_at(row, json_object_get(row, "message") ? "message" : "status");
  bool has_verdict = json_object_del(row, "has_verdict") == 0; /* the key is not for users */
  if (has_verdict && result_status(row) == SUBDEG_LIMIT)
    TRY(keep_verdict(row, cause, error));
  if (!is_unknown(row))
    json_object_del(row, "remaining"); /* from before the samples settled it */
  if (result_status(row) == SUBDEG_OK)
    return save_attachments(options, row, error);
  /* The task failed, so nothing that it sent can be relied on. */
  subdeg_error problem;
  error_set(&problem, SUBDEG_OK, "%s: %s", json_text_at(row, "instance"), cause);
  if (result_status(row) == SUBDEG_CHECK_FAILED)
    print_error(&problem);
  for (size_t i = 0; i < COUNT_OF(voided); i++)
    json_object_del(row, voided[i]);
  TRY(json_put(row, "verdict", json_string("unknown"), error));
  return json_put(row, "reason", json_sprintf("The work stopped early: %s.", cause), error);
}

static subdeg_status require_rooms(const Instance *instance, subdeg_error *error) {
  Rooms rooms = instance->rooms;
  TRY(rooms_enforce(&rooms, error));
  return instance->fixed_by_user
             ? FAIL(error, SUBDEG_BAD_INPUT, "--rooms does not go with fixed vertices")
             : SUBDEG_OK;
}

static subdeg_status check_options(const Options *options, subdeg_error *error) {
  const ConnectivityOptions *connectivity = &options->connectivity;
  if (connectivity->explore ? options->certificate != NULL : options->output != NULL)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "--output goes with --explore, and --certificate without it");
  if (connectivity->explore &&
      (connectivity->rooms || connectivity->samples >= 0 || connectivity->solutions.count ||
       connectivity->evidence_file || connectivity->figure || connectivity->proof_time > 0))
    return FAIL(error, SUBDEG_BAD_INPUT,
                "--explore takes no --rooms, --samples, --solution, --evidence, --proof-time or "
                "--figure");
  if (connectivity->solutions.count &&
      (options->arguments.count > 1 || names_folder(options->arguments.at[0])))
    return FAIL(error, SUBDEG_BAD_INPUT, "--solution goes with a single instance");
  const char *const files[] = {options->certificate, options->output, connectivity->evidence_file,
                               connectivity->figure};
  for (size_t i = 0; i < COUNT_OF(files); i++)
    if (is_standard_output(files[i]))
      return FAIL(error, SUBDEG_BAD_INPUT, "standard output carries the verdicts; name a file");
  return SUBDEG_OK;
}

/* Defaults are left out, so that --resume still takes the rows of a release without them. */
static subdeg_status list_settings(const Options *options, json_t **settings, subdeg_error *error) {
  const ConnectivityOptions *connectivity = &options->connectivity;
  SCOPED(text_free) Text moves = {0};
  for (int i = 0; i < connectivity->moves.count; i++)
    text_printf(&moves, "%s%s", i ? "," : "", NEIGHBOURHOODS[connectivity->moves.at[i]].name);
  *settings =
      json_pack("{s:b, s:s}", "explore", connectivity->explore, "moves", text_string(&moves));
  if (!*settings || moves.failed)
    return FAIL_NO_MEMORY(error);
  if (connectivity->room_count)
    TRY(json_put(*settings, "room_count", json_integer(connectivity->room_count), error));
  if (connectivity->rooms)
    TRY(json_put(*settings, "rooms", json_true(), error));
  if (connectivity->samples >= 0)
    TRY(json_put(*settings, "samples", json_integer(connectivity->samples), error));
  if (connectivity->work_limit)
    TRY(json_put(*settings, "work_limit", json_integer(connectivity->work_limit), error));
  if (connectivity->solutions.count)
    TRY(json_put(*settings, "solutions", json_integer(connectivity->solutions.count), error));
  return options->seed == DEFAULT_SEED
             ? SUBDEG_OK
             : json_put(*settings, "seed", json_integer(options->seed), error);
}

subdeg_status run_connectivity(const Options *options, subdeg_error *error) {
  VerdictTally tally = {.rows_per_instance = options->connectivity.moves.count};
  SCOPED(json_release) json_t *settings = NULL;
  TRY(check_options(options, error));
  TRY(list_settings(options, &settings, error));
  bool is_kempe =
      options->connectivity.moves.count == 1 && options->connectivity.moves.at[0] == MOVES_KEMPE;
  BatchCommand command = {.format = VERDICT_ROW_FORMAT,
                          .version = is_kempe ? 1 : VERDICT_ROW_VERSION,
                          .newest_version = VERDICT_ROW_VERSION,
                          .rows = options->connectivity.moves.count,
                          .tasks = 1,
                          .load = load_solutions,
                          .describe = describe,
                          .run = run,
                          .finish = finish,
                          .count = count_verdict,
                          .show = show_verdict,
                          .summarise = summarise_verdicts,
                          .tally = &tally,
                          .settings = settings,
                          .admit = options->connectivity.rooms ? require_rooms : require_timeslots};
  return run_batch(options, &command, error);
}
