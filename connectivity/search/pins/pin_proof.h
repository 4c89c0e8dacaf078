/* Proves pins: asks the SAT solver for a stuck timetable, learns ways out of it, and asks again. */
#ifndef CONNECTIVITY_SEARCH_PINS_PIN_PROOF_H
#define CONNECTIVITY_SEARCH_PINS_PIN_PROOF_H

#include "base/budget.h"
#include "connectivity/rules/pins/pin_formula.h"

typedef enum {
  PIN_PROVED,
  PIN_OPEN, /* the effort or the time ran out */
  PIN_STUCK /* no way was found out of `stuck` */
} PinOutcome;

/* Starts as {0}. */
typedef struct {
  PinOutcome outcome;
  PinStep step; /* with the ways that it has learned */
  WindowState stuck;
  double work; /* the effort spent, weighted by the size of the formula */
} PinProof;

/* `effort` is counted in the solver's polls, so that a proof does not depend on the clock. */
subdeg_status prove_pin(const Window *window, int course, int slot, long long effort, Budget budget,
                        PinProof *proof, subdeg_error *error);

static inline void pin_proof_free(PinProof *proof) {
  pin_step_free(&proof->step);
}

#endif
