/* What all parts of the replay of a certificate share. */
#ifndef CONNECTIVITY_CHECK_PROOF_REPLAY_H
#define CONNECTIVITY_CHECK_PROOF_REPLAY_H

#include "base/budget.h"
#include "connectivity/rules/verdict.h"
#include "encode/cnf.h"
#include "formats/json/space_json.h"

/* Set the first four fields; the replay fills the rest. */
typedef struct {
  bool trusts_searches; /* skips solving and enumerating again, for a proof that was just made */
  Budget budget;
  /* If set, gets each formula that must be unsatisfiable, with a name such as "step-3" and what a
   * solution would be. */
  subdeg_status (*on_formula)(const Cnf *cnf, const char *name, const char *model, void *listener,
                              subdeg_error *error);
  void *listener;

  subdeg_verdict verdict; /* in today's meaning */
  int version;
  bool frees_fixed; /* version 1 lets the fixed vertices move; `stated` is then its verdict */
  subdeg_verdict stated;
  size_t case_number; /* from 1, while it checks a placement of the fixed vertices */
  size_t replayed, solved, enumerated;
} ProofReplay;

/* Fails if the certificate is of an earlier version, which did not have what it uses. */
subdeg_status require_since(const ProofReplay *replay, int version, subdeg_error *error);

/* The course that a JSON string names; it must remain. */
subdeg_status remaining_course(const Remainder *remainder, const json_t *name, int *course,
                               subdeg_error *error);

/* Appends those of an array. */
subdeg_status remaining_courses(const Remainder *remainder, const json_t *names, Ints *courses,
                                subdeg_error *error);

/* Fails unless the SAT solver finds the formula unsatisfiable. `step` counts from 1, and is 0 for
 * the formula of "infeasible". `model` says what a solution is. */
subdeg_status refute_formula(const Cnf *cnf, size_t step, const char *model, ProofReplay *replay,
                             subdeg_error *error);

#endif
