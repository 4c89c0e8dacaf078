#include "kempe/check/verify.h"

#include "model/json/certificate_json.h"
#include "model/json/timetable_json.h"

#include <string.h>

static subdeg_status verify_value(const Instance *instance, const json_t *document, int *value,
                                  subdeg_error *error) {
  SCOPED(problem_free) Problem problem = {0};
  SCOPED(certificate_free) Certificate certificate = {0};
  TRY(problem_from_instance(instance, &problem, error));
  TRY(verify_certificate(&problem, document, &certificate, error));
  *value = certificate.value;
  return SUBDEG_OK;
}

subdeg_status verify_document(const Instance *instance, const json_t *document, Verified *verified,
                              subdeg_error *error) {
  const char *format = document_format(document);
  if (strcmp(format, CERTIFICATE_FORMAT) == 0) {
    verified->kind = VERIFIED_VALUE;
    return verify_value(instance, document, &verified->value, error);
  }
  if (strcmp(format, CONNECTIVITY_FORMAT) == 0) {
    verified->kind = VERIFIED_VERDICT;
    return verify_proof(instance, document, &verified->replay, error);
  }
  if (strcmp(format, MOVES_FORMAT) == 0) {
    verified->kind = VERIFIED_MOVES;
    return verify_moves(instance, document, &verified->moves, error);
  }
  return FAIL(error, SUBDEG_BAD_INPUT,
              "\"format\" is \"%s\": not a certificate or move list of subdeg", format);
}
