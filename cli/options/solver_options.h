/* The options that choose exact methods and heuristics. */
#ifndef CLI_OPTIONS_SOLVER_OPTIONS_H
#define CLI_OPTIONS_SOLVER_OPTIONS_H

#include "cli/options/outside_solver.h"
#include "exact/method.h"

/* One entry of "exact": a solver in one encoding. */
typedef struct {
  const char *name;
  Solver solver;                /* for an outside solver, the linked one of its kind */
  Encoding encoding;            /* as chosen; ENCODING_AUTO too for the methods that have none */
  const OutsideSolver *outside; /* or NULL */
} Method;

typedef struct {
  Words solvers, commands;        /* as typed */
  unsigned encodings, heuristics; /* a bit for each choice */
  int encoding, cardinality;      /* `encoding` is that of export */
  bool cold, warm;                /* as typed */
  bool starts_cold;               /* by --cold, or to be fair to an outside solver */
  const char *pair;               /* --pair, of `report` */
  Method *methods;                /* what the above come to; see methods.h */
  int method_count;
} SolverOptions;

static inline bool method_has_encoding(const Method *method) {
  return method->solver <= SOLVER_ILP;
}

static inline bool method_can_start_warm(const Method *method) {
  return method_has_encoding(method) && !method->outside;
}

#endif
