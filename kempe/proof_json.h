/* A verdict with its checked certificate and its advice. */
#ifndef KEMPE_PROOF_JSON_H
#define KEMPE_PROOF_JSON_H

#include "kempe/check/replay.h"
#include "kempe/claim_json.h"
#include "kempe/connectivity.h"
#include "model/json/document.h"

/* Decides in the instance's search space, and replays the certificate before returning it. */
subdeg_status decide_and_check(const Instance *instance, const Analysis *analysis,
                               SearchLimits limits, Connectivity *result, json_t **document,
                               subdeg_error *error);

/* Turns the checked certificate of another search space into one for the instance's, if its verdict
 * carries over. Else `document` stays NULL. `result` gets only the verdict and its advice. */
subdeg_status carry_proof(const Instance *instance, const Analysis *analysis, const json_t *earlier,
                          SearchLimits limits, Connectivity *result, json_t **document,
                          subdeg_error *error);

#endif
