/* Replays the steps of a certificate. */
#ifndef KEMPE_CHECK_REPLAY_STEPS_H
#define KEMPE_CHECK_REPLAY_STEPS_H

#include "kempe/check/proof_replay.h"

/* Checks each step of a claim and applies it to `remainder`. */
subdeg_status replay_steps(Remainder *remainder, const json_t *claim, ProofReplay *replay,
                           subdeg_error *error);

#endif
