#include "kempe/proof_json.h"

#include "kempe/cases.h"

static const double SHARE_FOR_PROOF = 0.9, SHARE_FOR_ADVICE = 0.7;
/* Advice takes no longer than the proof did, once that is long enough to be noticed. */
static const double UNNOTICED_SECONDS = 0.1;

static subdeg_status advise(const Analysis *analysis, double proof_seconds, SearchLimits limits,
                            Connectivity *result, subdeg_error *error) {
  const Instance *instance = analysis->problem.instance;
  double deadline = fmin(clock_seconds() + fmax(proof_seconds / 2, UNNOTICED_SECONDS),
                         share_of(limits, SHARE_FOR_ADVICE).deadline);
  return find_advice(instance, analysis->degeneracy, deadline, &result->advice, error);
}

subdeg_status decide_and_check(const Analysis *analysis, SearchLimits limits, Connectivity *result,
                               json_t **document, subdeg_error *error) {
  const Instance *instance = analysis->problem.instance;
  double start = clock_seconds();
  SearchLimits for_proof = share_of(limits, SHARE_FOR_PROOF);
  *document = document_new(CONNECTIVITY_FORMAT, CONNECTIVITY_VERSION, instance);
  if (!*document)
    return FAIL_NO_MEMORY(error);
  TRY(decide_connectivity(analysis, for_proof, result, error));
  if (instance->chosen && result->verdict == SUBDEG_UNKNOWN && result->timetables[0].at)
    TRY(decide_by_cases(instance, for_proof, result, *document, error));
  if (!json_object_get(*document, "verdict"))
    TRY(put_claim(instance, result, &analysis->certificate.ordering, *document, error));
  double seconds = clock_seconds() - start;
  result->met_deadline =
      result->verdict == SUBDEG_UNKNOWN && seconds > (for_proof.deadline - start) / 2;
  if (result->verdict == SUBDEG_UNKNOWN || result->verdict == SUBDEG_DISCONNECTED)
    TRY(advise(analysis, seconds, limits, result, error));
  return verify_proof(instance, *document, &(ProofReplay){.trusts_searches = true}, error);
}
