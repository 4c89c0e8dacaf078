/* 2-SAT by strongly connected components (Aspvall, Plass and Tarjan), in linear time. */
#ifndef EXACT_TWO_SAT_H
#define EXACT_TWO_SAT_H

#include "encode/cnf.h"

/* Each clause has one or two literals. If the formula is satisfiable, fills `values` by variable;
 * the lowest variables are true where the formula leaves the choice. */
subdeg_status two_sat_solve(const Cnf *cnf, bool *satisfiable, bool *values, subdeg_error *error);

/* Follows the binary clauses from the literals in `units`, and gives the positions of two (or one,
 * twice) whose consequences contradict each other; -1 if none do. */
subdeg_status two_sat_blame(const Cnf *cnf, const Ints *units, int culprits[2],
                            subdeg_error *error);

#endif
