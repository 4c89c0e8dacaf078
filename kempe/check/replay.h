/* Checks that the steps of a certificate support its verdict. */
#ifndef KEMPE_CHECK_REPLAY_H
#define KEMPE_CHECK_REPLAY_H

#include "kempe/check/proof_replay.h"

/* In the instance's search space, whatever the document names. */
subdeg_status verify_proof(const Instance *instance, const json_t *document, ProofReplay *replay,
                           subdeg_error *error);

#endif
