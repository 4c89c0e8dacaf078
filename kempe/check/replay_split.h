/* Checks the end of a certificate that says "disconnected". */
#ifndef KEMPE_CHECK_REPLAY_SPLIT_H
#define KEMPE_CHECK_REPLAY_SPLIT_H

#include "kempe/check/proof_replay.h"

/* The timetables must be valid in `asked`. `argument` gets the one that the certificate bears out.
 */
subdeg_status check_disconnected(const Instance *asked, const Remainder *remainder,
                                 const json_t *claim, ProofReplay *replay, Argument *argument,
                                 subdeg_error *error);

#endif
