/* Checks the certificate of a verdict under rooms; docs/rooms.md describes it. */
#ifndef KEMPE_CHECK_REPLAY_ROOMS_H
#define KEMPE_CHECK_REPLAY_ROOMS_H

#include "kempe/check/proof_replay.h"

#define ROOMS_FORMAT "subdeg-connectivity-with-rooms"

typedef enum {
  ROOMS_NONE,
  ROOMS_ENUMERATION,
  ROOMS_SPARE,   /* they can never bind */
  ROOMS_IGNORED, /* the instance is infeasible, or two valid timetables are apart, even so */
  ROOMS_TOO_FEW
} RoomArgument;
extern const char *const ROOM_ARGUMENT_NAMES[]; /* ends with NULL */

/* Whether the two courses are kept out of a common slot by a conflict or by availability. */
bool never_meet(const Instance *instance, int course, int other);

/* The rooms apply to `instance`. */
subdeg_status verify_room_proof(const Instance *instance, const json_t *document,
                                ProofReplay *replay, subdeg_error *error);

#endif
