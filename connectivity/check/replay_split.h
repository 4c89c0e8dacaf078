/* Checks the end of a certificate that says "disconnected". */
#ifndef CONNECTIVITY_CHECK_REPLAY_SPLIT_H
#define CONNECTIVITY_CHECK_REPLAY_SPLIT_H

#include "connectivity/check/proof_replay.h"

/* The timetables must be valid in `asked`. `argument` gets the one that the certificate
 * bears out. */
subdeg_status check_disconnected(const Instance *asked, const Remainder *remainder,
                                 const json_t *claim, ProofReplay *replay, Argument *argument,
                                 subdeg_error *error);

#endif
