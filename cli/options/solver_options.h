/* The options that choose exact methods and heuristics. */
#ifndef CLI_OPTIONS_SOLVER_OPTIONS_H
#define CLI_OPTIONS_SOLVER_OPTIONS_H

#include "cli/options/option.h"

typedef struct {
  unsigned solvers, heuristics; /* a bit for each choice; `solvers` is 0 by default */
  int encoding, cardinality;
  bool cold;
} SolverOptions;

#endif
