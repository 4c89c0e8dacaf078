/* Integer programs on GLPK. */
#ifndef EXACT_MIP_H
#define EXACT_MIP_H

#include "encode/ilp.h"
#include "exact/answer.h"

#define MIP_BYTES_PER_ROW 1000

/* On ANSWER_SATISFIABLE, fills values[1 .. binaries] with a solution, optimal if there is a z.
 * Sets GLPK's output and error hooks of this thread for the call, and clears them after. */
subdeg_status mip_solve(const Ilp *ilp, double deadline, Answer *answer, bool *values,
                        subdeg_error *error);
const char *mip_version(void);

#endif
