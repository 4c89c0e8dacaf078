/* A SAT solver behind IPASIR: CaDiCaL, unless the build links another. */
#ifndef EXACT_SAT_H
#define EXACT_SAT_H

#include "base/budget.h"
#include "encode/cnf.h"
#include "exact/answer.h"

/* Turns the memory limit into clauses. Too low runs out of memory; too high refuses what would fit.
 */
#define SAT_BYTES_PER_CLAUSE 200

/* Starts as {.budget = ...} and must not move afterwards. */
typedef struct {
  Budget budget;
  long long effort, max_effort; /* in polls by the solver, which repeat exactly; 0 is no limit */
  void *solver;
  size_t literals_added;
} Sat;

/* Hands over the clauses that `cnf` gained since the last call, and solves under `assumptions`,
 * which may be NULL. ANSWER_UNKNOWN means that a limit was met. */
subdeg_status sat_solve(Sat *sat, const Cnf *cnf, const Ints *assumptions, Answer *answer,
                        subdeg_error *error);

/* After ANSWER_SATISFIABLE. */
bool sat_holds(const Sat *sat, int literal);

/* After ANSWER_UNSATISFIABLE: whether the proof used this assumption. */
bool sat_needed(const Sat *sat, int assumption);
void sat_close(Sat *sat);
const char *sat_signature(void);

#endif
