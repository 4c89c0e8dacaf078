#include "kempe/check/verify.h"

#include "kempe/check/replay_rooms.h"
#include "model/json/certificate_json.h"
#include "model/json/evidence_json.h"
#include "model/json/timetable_json.h"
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

static subdeg_status apply_recorded_rooms(const json_t *document, Instance *instance,
                                          subdeg_error *error) {
  const json_t *rooms = json_object_get(document, "rooms");
  if (rooms && !json_is_boolean(rooms))
    return FAIL(error, SUBDEG_BAD_INPUT, "\"rooms\" is not true or false");
  if (!json_is_true(rooms) && strcmp(document_format(document), ROOMS_FORMAT) != 0)
    return SUBDEG_OK;
  instance->rooms.apply = true;
  return instance->rooms.are_known
             ? SUBDEG_OK
             : FAIL_CHECK(error, "this was written under --rooms, and the instance has none");
}

subdeg_status verify_document(const Instance *instance, const json_t *document, Verified *verified,
                              subdeg_error *error) {
  const char *format = document_format(document);
  Instance meant = *instance;
  if (strcmp(format, CERTIFICATE_FORMAT) == 0) {
    verified->kind = VERIFIED_VALUE;
    return verify_value(instance, document, &verified->value, error);
  }
  TRY(apply_recorded_rooms(document, &meant, error));
  verified->with_rooms = meant.rooms.apply;
  if (strcmp(format, CONNECTIVITY_FORMAT) == 0) {
    verified->kind = VERIFIED_VERDICT;
    return meant.rooms.apply
               ? FAIL_CHECK(error, "this verdict was made without rooms, and says nothing of them")
               : verify_proof(instance, document, &verified->replay, error);
  }
  if (strcmp(format, ROOMS_FORMAT) == 0) {
    verified->kind = VERIFIED_VERDICT;
    return verify_room_proof(&meant, document, &verified->replay, error);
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
