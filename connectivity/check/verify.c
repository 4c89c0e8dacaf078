/* Picks the checker by the document's format, and the search space in which it runs. */
#include "connectivity/check/verify.h"

#include "connectivity/check/upgrade.h"
#include "formats/json/certificate_json.h"
#include "formats/json/evidence_json.h"
#include "formats/json/timetable_json.h"
#include "model/moves.h"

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

static subdeg_status verify_groups(const Instance *instance, const json_t *document,
                                   Verified *verified, subdeg_error *error) {
  SCOPED(evidence_free) Evidence evidence = {0};
  TRY(verify_evidence(instance, document, &evidence, error));
  verified->timetables = evidence.count;
  verified->groups = evidence_groups(&evidence);
  verified->moves = evidence.moves.count;
  return SUBDEG_OK;
}

subdeg_status verify_document(const Instance *instance, const json_t *document, Verified *verified,
                              subdeg_error *error) {
  SCOPED(json_release) json_t *upgraded = NULL;
  const char *format = document_format(document);
  if (strcmp(format, CERTIFICATE_FORMAT) == 0) {
    verified->kind = VERIFIED_VALUE;
    return verify_value(instance, document, &verified->value, error);
  }
  if (strcmp(format, ROOMS_FORMAT) == 0) {
    TRY(upgrade_room_proof(instance, document, &upgraded, error));
    return verify_document(instance, upgraded, verified, error);
  }
  TRY(read_space(document, &verified->space, error));
  bool is_verdict = strcmp(format, CONNECTIVITY_FORMAT) == 0;
  if (verified->space.rooms && !instance->rooms.are_known)
    return FAIL_CHECK(
        error,
        "this was written under --rooms, and the instance has none; give the same --room-count");
  if (is_verdict && instance->rooms.apply && !verified->space.rooms)
    return FAIL_CHECK(error, "this verdict was made without rooms, and says nothing of them");
  verified->space.rooms |= instance->rooms.apply;
  Instance meant = in_space(instance, verified->space);
  if (is_verdict) {
    verified->kind = VERIFIED_VERDICT;
    return verify_proof(&meant, document, &verified->replay, error);
  }
  if (strcmp(format, MOVES_FORMAT) == 0) {
    verified->kind = VERIFIED_MOVES;
    return verify_moves(&meant, document, &verified->moves, error);
  }
  if (strcmp(format, EVIDENCE_FORMAT) == 0) {
    verified->kind = VERIFIED_EVIDENCE;
    return verify_groups(&meant, document, verified, error);
  }
  return FAIL(error, SUBDEG_BAD_INPUT,
              "\"format\" is \"%s\": not a certificate or move list of subdeg", format);
}
