/* Replays the steps of a certificate. */
#ifndef KEMPE_CHECK_REPLAY_STEPS_H
#define KEMPE_CHECK_REPLAY_STEPS_H

#include "kempe/proof_json.h"

/* Checks each step and applies it to `remainder`. */
subdeg_status replay_steps(Remainder *remainder, const json_t *steps, ProofReplay *replay,
                           subdeg_error *error);

/* The course that a JSON string names; it must remain. */
subdeg_status remaining_course(const Remainder *remainder, const json_t *name, int *course,
                               subdeg_error *error);

/* The part around a course; it must be small enough for a Part. */
subdeg_status small_part(const Remainder *remainder, int course, Part *part, subdeg_error *error);

/* Fails unless the SAT solver finds the formula unsatisfiable. */
subdeg_status refute_formula(const Cnf *cnf, size_t step, ProofReplay *replay, subdeg_error *error);

/* The position of the string under `key` among `names`. */
subdeg_status document_choice(const json_t *object, const char *key, const char *const *names,
                              int *choice, subdeg_error *error);

#endif
