/* What an exact method is given, and what it reports. */
#ifndef EXACT_METHOD_H
#define EXACT_METHOD_H

#include "base/deadline.h"
#include "encode/model.h"
#include "exact/answer.h"

typedef enum { SOLVER_SAT, SOLVER_ILP, SOLVER_SUBSETS, SOLVER_LINEAR, SOLVER_COUNT } Solver;

typedef enum { EXACT_TIMEOUT, EXACT_OPTIMAL, EXACT_TOO_LARGE } ExactStatus;

/* Starts as {0}. The bounds are those that this method established itself. */
typedef struct {
  ExactStatus status;
  Encoding encoding;    /* ENCODING_AUTO for the methods that have none */
  int lower, upper;     /* `upper` is NO_BOUND until there is one */
  Ints ordering;        /* of value `upper`; empty if the method found none */
  Ints witness;         /* of value `lower`; likewise */
  subdeg_error refusal; /* why the status is EXACT_TOO_LARGE */
} ExactResult;

/* Decides a complete model. With ANSWER_SATISFIABLE it fills `values`, by variable. */
typedef subdeg_status ModelSolver(const Model *model, Deadline deadline, Answer *answer,
                                  bool *values, void *listener, subdeg_error *error);

typedef struct {
  Solver solver;
  Encoding encoding;
  Cardinality cardinality;
  bool cold; /* the linked solvers get complete models, and no solution to start from */
  /* The guess is a checked certificate, so a bound that excludes its value ends the search. */
  bool guess_is_checked;
  Deadline deadline;
  size_t memory_bytes;
  /* If set, hears of each new bound, so that a killed process has still reported it. */
  void (*progress)(const ExactResult *result, void *listener);
  void *listener;
  ModelSolver *outside; /* if set, takes the place of the linked SAT or ILP solver; always cold */
} ExactOptions;

extern const char *const SOLVER_NAMES[]; /* ends with NULL */
extern const char *const EXACT_STATUS_NAMES[];

static inline bool starts_warm(const ExactOptions *options) {
  return options->solver <= SOLVER_ILP && !options->cold && !options->outside;
}

void exact_result_free(ExactResult *result);

#endif
