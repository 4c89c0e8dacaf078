/* The command `verify`: checks a certificate, a move list or evidence, and says what it proves. */
#include "connectivity/check/verify.h"
#include "base/clock.h"
#include "cli/commands/commands.h"
#include "cli/input/load.h"
#include "cli/output/console.h"
#include "cli/output/output_file.h"
#include "cli/results/verdict_table.h"
#include "cli/workers/memory_limit.h"
#include "cli/workers/running_time.h"
#include "connectivity/reason.h"
#include "encode/writers.h"

static subdeg_status save_formula(const Cnf *cnf, const char *name, const char *model,
                                  void *listener, subdeg_error *error) {
  const Options *options = listener;
  SCOPED(text_free) Text path = {0};
  SCOPED(output_discard) OutputFile file = {0};
  text_printf(&path, "%s/%s.cnf", options->cnf_folder, name);
  TRY(MEMORY_STATUS(path, error));
  TRY(make_folder(options->cnf_folder, error));
  TRY(output_open(&file, options, path.at, error));
  fprintf(file.stream,
          "c Satisfiable means that there is %s.\nc The certificate needs this formula to be "
          "unsatisfiable.\n",
          model);
  write_dimacs_cnf(file.stream, cnf);
  return output_commit(&file, error);
}

static void print_verdict(const ProofReplay *replay, const MoveRules *rules) {
  if (replay->frees_fixed)
    printf("%s, but only if the fixed vertices may move.\n", VERDICT_NAMES[replay->stated]);
  else if (replay->verdict == SUBDEG_UNKNOWN)
    puts("unknown, which claims nothing beyond its steps.");
  else
    printf("%s%s%s.\n", VERDICT_NAMES[replay->verdict], rules ? " under " : "",
           rules ? rules->moves : "");
  if (replay->replayed)
    printf("%zu step%s replayed with no search.\n", COUNTED(replay->replayed));
  if (replay->solved)
    printf("%zu formula%s rebuilt, solved again and found unsatisfiable.\n",
           COUNTED(replay->solved));
  if (replay->enumerated)
    printf("%zu part%s searched again.\n", COUNTED(replay->enumerated));
  if (!replay->solved && !replay->enumerated)
    puts("The check needed no solver and no search.");
  if (replay->frees_fixed)
    print_wrapped(VERSION_1_NOTE, 0, 0);
}

static void print_text(const Instance *instance, const Verified *verified) {
  const MoveRules *rules = &NEIGHBOURHOODS[verified->space.neighbourhood];
  const char *plural = verified->moves == 1 ? "" : "s";
  printf("Valid for %s: ", text_string(&instance->name));
  if (verified->kind == VERIFIED_VALUE)
    printf("the subdegeneracy is %d.\nThe ordering and the lower witness were checked by the "
           "definition, with no solver.\n",
           verified->value);
  else if (verified->kind == VERIFIED_MOVES)
    printf("the start reaches the target in %zu %s%s.\n", verified->moves, rules->move, plural);
  else if (verified->kind == VERIFIED_EVIDENCE)
    printf("%d timetable%s in %d group%s, joined by %zu %s%s.\nThat is evidence, and "
           "proves no verdict.\n",
           COUNTED(verified->timetables), COUNTED(verified->groups), verified->moves, rules->move,
           plural);
  else
    print_verdict(&verified->replay, verified->space.neighbourhood == MOVES_KEMPE ? NULL : rules);
  if (verified->kind == VERIFIED_VERDICT && instance->fixed_by_user &&
      !verified->replay.frees_fixed)
    puts(FIXED_NOTE);
  if (verified->kind == VERIFIED_VERDICT || verified->space.rooms)
    puts(model_note(verified->space.rooms));
}

static json_t *json_findings(const Verified *verified) {
  const ProofReplay *replay = &verified->replay;
  if (verified->kind == VERIFIED_VALUE)
    return json_pack("{s:i}", "subdegeneracy", verified->value);
  if (verified->kind == VERIFIED_MOVES)
    return json_pack("{s:I, s:b}", "moves", (json_int_t)verified->moves, "rooms",
                     verified->space.rooms);
  if (verified->kind == VERIFIED_EVIDENCE)
    return json_pack("{s:i, s:i, s:I, s:b}", "timetables", verified->timetables, "groups",
                     verified->groups, "moves", (json_int_t)verified->moves, "rooms",
                     verified->space.rooms);
  return json_pack("{s:s, s:I, s:I, s:I, s:b}", "verdict", VERDICT_NAMES[replay->verdict],
                   "replayed", (json_int_t)replay->replayed, "solved_again",
                   (json_int_t)replay->solved, "enumerated_again", (json_int_t)replay->enumerated,
                   "rooms", verified->space.rooms);
}

/* `reason` is NULL for a valid certificate. */
static subdeg_status print_json(const Instance *instance, const Verified *verified,
                                const char *reason, subdeg_error *error) {
  SCOPED(json_release)
  json_t *row = json_pack("{s:o, s:b}", "instance", json_text(text_string(&instance->name)),
                          "valid", !reason);
  if (json_object_update_new(row, reason ? json_pack("{s:o}", "reason", json_text(reason))
                                         : json_findings(verified)) != 0)
    return FAIL_NO_MEMORY(error);
  if (!reason && verified->kind != VERIFIED_VALUE)
    TRY(put_space(row, verified->space, error));
  if (!reason && verified->replay.frees_fixed) {
    TRY(json_put(row, "verdict_if_fixed_vertices_move",
                 json_string(VERDICT_NAMES[verified->replay.stated]), error));
    TRY(json_put(row, "note", json_string(VERSION_1_NOTE), error));
  }
  return write_json_line(stdout, row, error);
}

subdeg_status run_verify(const Options *options, subdeg_error *error) {
  const char *path = options->arguments.at[1];
  SCOPED(instance_free) Instance instance = {0};
  SCOPED(json_release) json_t *document = NULL;
  TRY(load_instance(options, &instance, error));
  if (options->connectivity.rooms)
    TRY(in_file(options->arguments.at[0], rooms_enforce(&instance.rooms, error), error));
  TRY(document_read(path, &document, error));
  limit_own_memory(options);
  Meter meter = start_meter(0, deadline_from_now(options->time_limit));
  Verified verified = {.replay = {.budget = budget_of(&meter),
                                  .on_formula = options->cnf_folder ? save_formula : NULL,
                                  .listener = (void *)options}};
  subdeg_status status =
      in_file(path, verify_document(&instance, document, &verified, error), error);
  if (options->json && (status == SUBDEG_OK || status == SUBDEG_CHECK_FAILED))
    TRY(print_json(&instance, &verified, status == SUBDEG_OK ? NULL : error->message, error));
  else if (status == SUBDEG_OK)
    print_text(&instance, &verified);
  return status;
}
