/* Integer programs on GLPK. */
#ifndef EXACT_MIP_H
#define EXACT_MIP_H

#include "base/deadline.h"
#include "encode/ilp.h"
#include "exact/answer.h"

/* Turns the memory limit into rows. Too low runs out of memory; too high refuses what fits. */
#define MIP_BYTES_PER_ROW 1000

/* On ANSWER_SATISFIABLE, fills values[1 .. binaries] with a solution, optimal if there is a z.
 * Sets GLPK's output and error hooks of this thread for the call, and clears them after. */
subdeg_status mip_solve(const Ilp *ilp, Deadline deadline, Answer *answer, bool *values,
                        subdeg_error *error);

/* The same, with the simplex method starting where the literals of `start` hold. */
subdeg_status mip_solve_from(const Ilp *ilp, const Ints *start, Deadline deadline, Answer *answer,
                             bool *values, subdeg_error *error);

/* Only the answer, by way of GLPK's presolver. That ignores the deadline, so it is for programs of
 * linear size. It takes each row once if the rows fix their columns in order. */
subdeg_status mip_refute(const Ilp *ilp, Deadline deadline, Answer *answer, subdeg_error *error);
const char *mip_version(void);

#endif
