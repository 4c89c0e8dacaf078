#include "kempe/proof_json.h"

#include "kempe/cases.h"

static const double SHARE_FOR_PROOF = 0.9, SHARE_FOR_ADVICE = 0.7;
/* Advice takes no longer than the proof did, once that is long enough to be noticed. */
static const double UNNOTICED_SECONDS = 0.1;
static const double SECONDS_FOR_ROOMS = 6;

/* No number of rooms is enough unless the instance is connected without them. */
static subdeg_status advise_on_rooms(const Instance *instance, SearchLimits limits,
                                     Connectivity *result, subdeg_error *error) {
  SCOPED(connectivity_free) Connectivity roomless = {0};
  Instance plain = without_rooms(instance);
  limits.deadline = fmin(limits.deadline, clock_seconds() + SECONDS_FOR_ROOMS);
  if (has_precedences(&instance->rooms))
    return SUBDEG_OK;
  TRY(prove_connected(&plain, result->timetables[0].at, share_of(limits, SHARE_FOR_ADVICE),
                      &roomless, error));
  return roomless.verdict == SUBDEG_CONNECTED
             ? find_extra_rooms(instance, &result->timetables[0], limits.deadline,
                                &result->advice.extra_rooms, error)
             : SUBDEG_OK;
}

static subdeg_status advise(const Instance *instance, const Analysis *analysis,
                            double proof_seconds, SearchLimits limits, Connectivity *result,
                            subdeg_error *error) {
  if (instance->rooms.apply)
    return advise_on_rooms(instance, share_of(limits, SHARE_FOR_ADVICE), result, error);
  double deadline = fmin(clock_seconds() + fmax(proof_seconds / 2, UNNOTICED_SECONDS),
                         share_of(limits, SHARE_FOR_ADVICE).deadline);
  return find_advice(instance, analysis->degeneracy, deadline, &result->advice, error);
}

subdeg_status decide_and_check(const Instance *instance, const Analysis *analysis,
                               SearchLimits limits, Connectivity *result, json_t **document,
                               subdeg_error *error) {
  double start = clock_seconds();
  SearchLimits for_proof = share_of(limits, SHARE_FOR_PROOF);
  TRY(new_certificate(instance, document, error));
  TRY(decide_connectivity(instance, analysis, for_proof, result, error));
  if (instance->chosen && result->verdict == SUBDEG_UNKNOWN && result->timetables[0].at)
    TRY(decide_by_cases(instance, for_proof, result, *document, error));
  if (!json_object_get(*document, "verdict"))
    TRY(put_claim(instance, result, &analysis->certificate.ordering, *document, error));
  double seconds = clock_seconds() - start;
  result->obstacle = seconds > (for_proof.deadline - start) / 2 ? "The time limit was met."
                     : !result->timetables[0].at                ? "No timetable was found."
                     : result->remainder.rooms_bind
                         ? "The rooms may bind, and no rule applies to what remains."
                         : "No rule applies to what remains.";
  if (result->verdict == SUBDEG_UNKNOWN || result->verdict == SUBDEG_DISCONNECTED)
    TRY(advise(instance, analysis, seconds, limits, result, error));
  return check_own_certificate(instance, *document, error);
}

subdeg_status carry_proof(const Instance *instance, const Analysis *analysis, const json_t *earlier,
                          SearchLimits limits, Connectivity *result, json_t **document,
                          subdeg_error *error) {
  const json_t *proved_for = json_object_get(earlier, "proved_for");
  SearchSpace own, proved;
  int verdict;
  TRY(document_choice(earlier, "verdict", VERDICT_NAMES, &verdict, error));
  TRY(read_space(earlier, &own, error));
  TRY(read_space(proved_for ? proved_for : earlier, &proved, error));
  if (own.rooms != instance->rooms.apply ||
      !carries_over((subdeg_verdict)verdict, proved, space_of(instance)))
    return SUBDEG_OK;
  *document = json_copy((json_t *)earlier);
  TRY(json_put(*document, "version", json_integer(CONNECTIVITY_VERSION), error));
  TRY(put_space(*document, space_of(instance), error));
  TRY(json_put(*document, "proved_for", json_object(), error));
  TRY(put_space(json_object_get(*document, "proved_for"), proved, error));
  result->verdict = (subdeg_verdict)verdict;
  if (verdict == SUBDEG_DISCONNECTED)
    TRY(advise(instance, analysis, 0, limits, result, error));
  return check_own_certificate(instance, *document, error);
}
