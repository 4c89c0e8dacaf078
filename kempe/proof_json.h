/* The certificate of a verdict, and its replay; docs/certificates.md describes the format. */
#ifndef KEMPE_PROOF_JSON_H
#define KEMPE_PROOF_JSON_H

#include "encode/cnf.h"
#include "kempe/connectivity.h"
#include "model/json/document.h"

#define CONNECTIVITY_FORMAT "subdeg-connectivity"

extern const char *const STEP_NAMES[]; /* by StepKind; ends with NULL */

subdeg_status proof_to_json(const Analysis *analysis, const Connectivity *result, json_t **document,
                            subdeg_error *error);

/* Set the first four fields; the replay fills the rest. */
typedef struct {
  bool trusts_searches; /* skips solving and enumerating again, for a proof that was just made */
  double deadline;
  /* If set, gets each formula that must be unsatisfiable, with its step number; 0 is the last. */
  subdeg_status (*on_formula)(const Cnf *cnf, size_t step, void *listener, subdeg_error *error);
  void *listener;

  subdeg_verdict verdict;
  size_t replayed, solved, enumerated;
} ProofReplay;

subdeg_status verify_proof(const Instance *instance, const json_t *document, ProofReplay *replay,
                           subdeg_error *error);

/* Decides, and replays the certificate before returning it. */
subdeg_status decide_and_check(const Analysis *analysis, SearchLimits limits, Connectivity *result,
                               json_t **document, subdeg_error *error);

#endif
