/* Drives a decision without limits, and has `verify` check what it gives. */
#include "tests/connectivity/decide.h"

#include "connectivity/check/verify.h"
#include "connectivity/claim_json.h"
#include "connectivity/connectivity.h"

static subdeg_status verify(const Instance *instance, const json_t *document, subdeg_error *error) {
  Instance plain = in_space(instance, PAPERS_SPACE); /* the document must name its space */
  return verify_document(&plain, document, &(Verified){0}, error);
}

static subdeg_status finish(Decision *decision, Budget budget, Connectivity *result,
                            subdeg_error *error) {
  TRY(continue_decision(decision, budget, error));
  move_result(result, &decision->result);
  return SUBDEG_OK;
}

subdeg_status decide(const Instance *instance, int max_states, Connectivity *result,
                     json_t **document, subdeg_error *error) {
  SCOPED(analysis_free) Analysis analysis = {0};
  SCOPED(decision_free) Decision decision = {0};
  SCOPED(json_release) json_t *unwanted = NULL;
  SearchLimits limits = {max_states, ENDLESS};
  document = document ? document : &unwanted;
  TRY(analyse(instance, &analysis, error));
  TRY(start_decision(&decision, instance, &analysis, limits, error));
  TRY(finish(&decision, limits.budget, result, error));
  TRY(new_certificate(instance, document, error));
  TRY(put_claim(instance, result, &analysis.certificate.ordering, *document, error));
  return verify(instance, *document, error);
}

subdeg_status prove_connected(const Instance *instance, const int *timetable, int max_states,
                              Connectivity *result, subdeg_error *error) {
  SCOPED(decision_free) Decision decision = {0};
  SearchLimits limits = {max_states, ENDLESS};
  TRY(start_proving_connected(&decision, instance, timetable, limits, error));
  return finish(&decision, limits.budget, result, error);
}

subdeg_status inquire_and_verify(Inquiry wishes, Finding *finding, subdeg_error *error) {
  SCOPED(analysis_free) Analysis analysis = {0};
  SCOPED(evidence_free) Evidence evidence = {0};
  TRY(analyse(wishes.instance, &analysis, error));
  wishes.analysis = &analysis;
  wishes.evidence = wishes.evidence ? wishes.evidence : &evidence;
  wishes.max_states = wishes.max_states ? wishes.max_states : AMPLE_STATES;
  wishes.deadline = NO_DEADLINE;
  TRY(inquire(&wishes, finding, error));
  return verify(wishes.instance, finding->certificate, error);
}
