/* Checks a pin step. */
#ifndef CONNECTIVITY_CHECK_REPLAY_PIN_H
#define CONNECTIVITY_CHECK_REPLAY_PIN_H

#include "connectivity/check/proof_replay.h"

/* `step` has its course, and gets the rest. */
subdeg_status check_pin(const Remainder *remainder, const json_t *object, Step *step,
                        ProofReplay *replay, subdeg_error *error);

#endif
