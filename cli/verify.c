#include "cli/command.h"
#include "cli/console.h"
#include "cli/load.h"
#include "cli/worker.h"
#include "model/certificate_json.h"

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

static const struct {
  const char *format;
  Verifier *verify;
} VERIFIERS[] = {
    {CERTIFICATE_FORMAT, verify_value},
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
