/* Feeds a formula to the SAT solver, and charges the solver's work to a budget. */
#include "exact/sat.h"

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

enum { IPASIR_SATISFIABLE = 10, IPASIR_UNSATISFIABLE = 20 };

/* IPASIR tells nothing of a solver's work but how often it polls the function that may stop it. A
 * larger formula has more to propagate between two polls. These are estimates of time: too
 * low, and the solver takes more than its share of a run; too high, and it gets less. */
enum { TICKS_TO_START = 30000, TICKS_A_LITERAL = 70, TICKS_A_POLL = 25000 };
enum { LITERALS_THAT_DOUBLE_A_POLL = 200000 };

static int should_stop(void *state) {
  Sat *sat = state;
  spend(sat->budget,
        TICKS_A_POLL + TICKS_A_POLL * (long long)sat->literals_added / LITERALS_THAT_DOUBLE_A_POLL);
  sat->effort++;
  bool has_used_its_polls = sat->max_effort && sat->effort > sat->max_effort;
  return has_used_its_polls || is_spent(sat->budget);
}

static subdeg_status start(Sat *sat, subdeg_error *error) {
  spend(sat->budget, TICKS_TO_START);
  sat->solver = ipasir_init();
  if (!sat->solver)
    return FAIL_NO_MEMORY(error);
#ifdef SUBDEG_CADICAL
  ccadical_set_option(sat->solver, "quiet", 1); /* or it prints when a new clause is false */
  /* From 3.0 on it would add variables of its own, and abort where ours run into them. */
  ccadical_set_option(sat->solver, "factor", 0);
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
    spend(sat->budget, TICKS_A_LITERAL);
    if (is_spent(sat->budget))
      return SUBDEG_OK;
    ipasir_add(sat->solver, cnf->literals.at[sat->literals_added]);
  }
  if (is_spent(sat->budget))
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
