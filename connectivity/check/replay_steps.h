/* Replays the steps of a certificate. */
#ifndef CONNECTIVITY_CHECK_REPLAY_STEPS_H
#define CONNECTIVITY_CHECK_REPLAY_STEPS_H

#include "connectivity/check/proof_replay.h"

/* Checks each step of a claim and applies it to `remainder`. */
subdeg_status replay_steps(Remainder *remainder, const json_t *claim, ProofReplay *replay,
                           subdeg_error *error);

#endif
