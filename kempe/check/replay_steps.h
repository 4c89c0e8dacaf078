/* Replays the steps of a certificate. */
#ifndef KEMPE_CHECK_REPLAY_STEPS_H
#define KEMPE_CHECK_REPLAY_STEPS_H

#include "encode/cnf.h"
#include "kempe/rules/part.h"
#include "kempe/rules/verdict.h"
#include "model/json/document.h"

/* Set the first four fields; the replay fills the rest. */
typedef struct {
  bool trusts_searches; /* skips solving and enumerating again, for a proof that was just made */
  double deadline;
  /* If set, gets each formula that must be unsatisfiable, with its step number; 0 is the last. */
  subdeg_status (*on_formula)(const Cnf *cnf, size_t step, void *listener, subdeg_error *error);
  void *listener;

  subdeg_verdict verdict;
  size_t replayed, solved, enumerated;
} ProofReplay;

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
