/* The answers of cadical, minisat, cryptominisat, glpsol (-w or -o) and cbc. */
#ifndef ENCODE_OUTSIDE_ANSWER_H
#define ENCODE_OUTSIDE_ANSWER_H

#include "model/base/memory.h"

typedef enum {
  CLAIM_UNKNOWN, /* the solver gave up */
  CLAIM_UNSATISFIABLE,
  CLAIM_SOLUTION,
  CLAIM_OPTIMUM
} Claim;

/* Set the first three fields; `values` has room for variables + 1 and starts false. */
typedef struct {
  int variables;
  bool has_z; /* a column after the variables */
  bool *values;

  Claim claim;
  bool is_from_sat_solver;
} OutsideAnswer;

subdeg_status read_outside_answer(const char *path, OutsideAnswer *answer, subdeg_error *error);

#endif
