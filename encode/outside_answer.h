/* What another solver said: output in the style of the SAT and pseudo-Boolean competitions, the
 * files of minisat, glpsol (-w or -o), cbc and lp_solve, a bare model line, or lines of "name
 * value". */
#ifndef ENCODE_OUTSIDE_ANSWER_H
#define ENCODE_OUTSIDE_ANSWER_H

#include "encode/model_file.h"

typedef enum {
  CLAIM_UNKNOWN, /* the solver gave up */
  CLAIM_UNSATISFIABLE,
  CLAIM_SOLUTION,
  CLAIM_OPTIMUM
} Claim;

/* Set the first four fields; `values` has room for variables + 1 and starts false. */
typedef struct {
  int variables;
  int unused; /* of those, at the end; a solver may not know of them */
  bool has_z; /* a column after the variables */
  bool *values;

  Claim claim;
  enum { FROM_ANY_SOLVER, FROM_SAT_SOLVER, FROM_ILP_SOLVER } origin;
  bool lacks_values; /* it says "satisfiable" and no more, which is CLAIM_UNKNOWN */
  bool was_stopped;  /* at a limit, so the values may be no solution */
} OutsideAnswer;

subdeg_status read_outside_answer(const char *path, OutsideAnswer *answer, subdeg_error *error);

/* Fails if the answer is from the wrong kind of solver for `target`. */
subdeg_status check_answer_origin(const OutsideAnswer *answer, Target target, subdeg_error *error);

/* What a stopped solver left is no answer unless it solves the model. */
void drop_unfinished_values(OutsideAnswer *answer, const Model *model);

#endif
