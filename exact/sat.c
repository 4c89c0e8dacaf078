#include "exact/sat.h"

#include "model/base/clock.h"

/* Debian ships the IPASIR symbols without their header. */
const char *ipasir_signature(void);
void *ipasir_init(void);
void ipasir_release(void *solver);
void ipasir_add(void *solver, int literal);
void ipasir_assume(void *solver, int literal);
int ipasir_solve(void *solver);
int ipasir_val(void *solver, int literal);
int ipasir_failed(void *solver, int literal);
void ipasir_set_terminate(void *solver, void *state, int (*terminate)(void *state));
#ifdef SUBDEG_CADICAL
void ccadical_set_option(void *solver, const char *name, int value);
#endif

enum { IPASIR_SATISFIABLE = 10, IPASIR_UNSATISFIABLE = 20, LITERALS_BETWEEN_CLOCKS = 1 << 16 };

static bool is_late(const Sat *sat) {
  return clock_seconds() > sat->deadline;
}

static int should_stop(void *state) {
  Sat *sat = state;
  return (++sat->effort > sat->max_effort && sat->max_effort) || is_late(sat);
}

static subdeg_status start(Sat *sat, subdeg_error *error) {
  sat->solver = ipasir_init();
  if (!sat->solver)
    return FAIL_NO_MEMORY(error);
#ifdef SUBDEG_CADICAL
  ccadical_set_option(sat->solver, "quiet", 1); /* or it prints when a new clause is false */
#endif
  ipasir_set_terminate(sat->solver, sat, should_stop);
  return SUBDEG_OK;
}

subdeg_status sat_solve(Sat *sat, const Cnf *cnf, const Ints *assumptions, Answer *answer,
                        subdeg_error *error) {
  *answer = ANSWER_UNKNOWN;
  TRY(MEMORY_STATUS(cnf->literals, error));
  if (assumptions)
    TRY(MEMORY_STATUS(*assumptions, error));
  if (!sat->solver)
    TRY(start(sat, error));
  /* The terminate callback does not cover adding clauses. */
  for (; sat->literals_added < cnf->literals.count; sat->literals_added++) {
    if (sat->literals_added % LITERALS_BETWEEN_CLOCKS == 0 && is_late(sat))
      return SUBDEG_OK;
    ipasir_add(sat->solver, cnf->literals.at[sat->literals_added]);
  }
  if (is_late(sat))
    return SUBDEG_OK;
  for (size_t i = 0; assumptions && i < assumptions->count; i++)
    ipasir_assume(sat->solver, assumptions->at[i]);
  int result = ipasir_solve(sat->solver);
  if (result == IPASIR_SATISFIABLE || result == IPASIR_UNSATISFIABLE)
    *answer = result == IPASIR_SATISFIABLE ? ANSWER_SATISFIABLE : ANSWER_UNSATISFIABLE;
  return SUBDEG_OK;
}

/* CaDiCaL 1.5 gives the wrong sign for a negative literal, so only variables are asked about. */
bool sat_holds(const Sat *sat, int literal) {
  return (ipasir_val(sat->solver, abs(literal)) > 0) == (literal > 0);
}

bool sat_needed(const Sat *sat, int assumption) {
  return ipasir_failed(sat->solver, assumption) != 0;
}

void sat_close(Sat *sat) {
  if (sat->solver)
    ipasir_release(sat->solver);
  sat->solver = NULL;
  sat->literals_added = 0;
}

const char *sat_signature(void) {
  return ipasir_signature();
}
