/* Checks that the steps of a certificate support its verdict. */
#ifndef CONNECTIVITY_CHECK_REPLAY_H
#define CONNECTIVITY_CHECK_REPLAY_H

#include "connectivity/check/proof_replay.h"

/* In the instance's search space, whatever the document names. */
subdeg_status verify_proof(const Instance *instance, const json_t *document, ProofReplay *replay,
                           subdeg_error *error);

#endif
