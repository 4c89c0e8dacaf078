#include "cli/command.h"
#include "cli/console.h"
#include "cli/load.h"
#include "cli/output_file.h"
#include "cli/verdict_text.h"
#include "cli/worker.h"
#include "encode/writers.h"
#include "kempe/proof_json.h"
#include "model/certificate_json.h"
#include "model/clock.h"
#include "model/timetable_json.h"

#include <string.h>

/* Checks one kind of document. It describes what is now proved in `text` and in `row`. */
typedef subdeg_status Verifier(const Options *options, const Instance *instance,
                               const json_t *document, Text *text, json_t *row,
                               subdeg_error *error);

static subdeg_status verify_value(const Options *options, const Instance *instance,
                                  const json_t *document, Text *text, json_t *row,
                                  subdeg_error *error) {
  (void)options;
  SCOPED(problem_free) Problem problem = {0};
  SCOPED(certificate_free) Certificate certificate = {0};
  TRY(problem_from_instance(instance, &problem, error));
  TRY(verify_certificate(&problem, document, &certificate, error));
  text_printf(text,
              "the subdegeneracy is %d.\nThe ordering and the lower witness were checked by the "
              "definition, with no solver.\n",
              certificate.value);
  return json_put(row, "subdegeneracy", json_integer(certificate.value), error);
}

static subdeg_status save_formula(const Cnf *cnf, size_t step, void *listener,
                                  subdeg_error *error) {
  const Options *options = listener;
  SCOPED(text_free) Text path = {0};
  SCOPED(output_discard) OutputFile file = {0};
  text_printf(&path, step ? "%s/step-%zu.cnf" : "%s/timetable.cnf", options->cnf_folder, step);
  TRY(MEMORY_STATUS(path, error));
  TRY(make_folder(options->cnf_folder, error));
  TRY(output_open(&file, options, path.at, error));
  fprintf(file.stream,
          "c Satisfiable means that a timetable %s.\nc The certificate needs this formula to be "
          "unsatisfiable.\n",
          step ? "is stuck short of this step's pin" : "exists");
  write_dimacs_cnf(file.stream, cnf);
  return output_commit(&file, error);
}

static subdeg_status verify_verdict(const Options *options, const Instance *instance,
                                    const json_t *document, Text *text, json_t *row,
                                    subdeg_error *error) {
  ProofReplay replay = {.deadline = clock_seconds() + options->time_limit,
                        .on_formula = options->cnf_folder ? save_formula : NULL,
                        .listener = (void *)options};
  TRY(verify_proof(instance, document, &replay, error));
  text_printf(text, "%s%s.\n", VERDICT_NAMES[replay.verdict],
              replay.verdict == SUBDEG_UNKNOWN ? ", which claims nothing beyond its steps" : "");
  if (json_object_get(document, "ordering"))
    text_printf(text, "The ordering and the timetable were checked with no search.\n");
  else
    text_printf(text, "%zu step(s) were replayed with no search.\n", replay.replayed);
  if (replay.solved)
    text_printf(text, "%zu formula(s) were rebuilt and solved again; each is unsatisfiable.\n",
                replay.solved);
  if (replay.enumerated)
    text_printf(text, "%zu part(s) were searched again.\n", replay.enumerated);
  text_printf(text, MODEL_NOTE "\n");
  json_t *counts =
      json_pack("{s:s, s:I, s:I, s:I}", "verdict", VERDICT_NAMES[replay.verdict], "replayed",
                (json_int_t)replay.replayed, "solved_again", (json_int_t)replay.solved,
                "enumerated_again", (json_int_t)replay.enumerated);
  return json_object_update_new(row, counts) == 0 ? SUBDEG_OK : FAIL_NO_MEMORY(error);
}

static subdeg_status verify_move_list(const Options *options, const Instance *instance,
                                      const json_t *document, Text *text, json_t *row,
                                      subdeg_error *error) {
  (void)options;
  size_t count;
  TRY(verify_moves(instance, document, &count, error));
  text_printf(text, "%zu Kempe exchange(s) lead from the start to the target.\n", count);
  return json_put(row, "moves", json_integer((json_int_t)count), error);
}

static const struct {
  const char *format;
  Verifier *verify;
} VERIFIERS[] = {
    {CERTIFICATE_FORMAT, verify_value},
    {CONNECTIVITY_FORMAT, verify_verdict},
    {MOVES_FORMAT, verify_move_list},
};

static subdeg_status verify_document(const Options *options, const Instance *instance,
                                     const json_t *document, Text *text, json_t *row,
                                     subdeg_error *error) {
  for (size_t i = 0; i < COUNT_OF(VERIFIERS); i++)
    if (strcmp(document_format(document), VERIFIERS[i].format) == 0)
      return VERIFIERS[i].verify(options, instance, document, text, row, error);
  return FAIL(error, SUBDEG_BAD_INPUT,
              "\"format\" is \"%s\": not a certificate or move list of subdeg",
              document_format(document));
}

subdeg_status run_verify(const Options *options, subdeg_error *error) {
  const char *path = options->arguments.at[1];
  SCOPED(instance_free) Instance instance = {0};
  SCOPED(json_release) json_t *document = NULL;
  SCOPED(text_free) Text text = {0};
  TRY(load_instance(options, &instance, error));
  TRY(document_read(path, &document, error));
  limit_own_memory(options);
  SCOPED(json_release)
  json_t *row = json_pack("{s:o}", "instance", json_text(text_string(&instance.name)));
  subdeg_status status =
      in_file(path, verify_document(options, &instance, document, &text, row, error), error);
  TRY(MEMORY_STATUS(text, error));
  if (options->json && status == SUBDEG_CHECK_FAILED)
    TRY(json_put(row, "reason", json_text(error->message), error));
  if (options->json && (status == SUBDEG_OK || status == SUBDEG_CHECK_FAILED)) {
    TRY(json_put(row, "valid", json_boolean(status == SUBDEG_OK), error));
    TRY(write_json_line(stdout, row, error));
  } else if (status == SUBDEG_OK) {
    printf("Valid for %s: %s", text_string(&instance.name), text_string(&text));
  }
  return status;
}
