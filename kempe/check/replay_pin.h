/* Checks a pin step. */
#ifndef KEMPE_CHECK_REPLAY_PIN_H
#define KEMPE_CHECK_REPLAY_PIN_H

#include "kempe/check/proof_replay.h"

/* `step` has its course, and gets its slot and data. */
subdeg_status check_pin(const Remainder *remainder, const json_t *object, Step *step,
                        ProofReplay *replay, subdeg_error *error);

#endif
