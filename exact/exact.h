/* The exact methods behind one call. */
#ifndef EXACT_EXACT_H
#define EXACT_EXACT_H

#include "encode/model.h"
#include "model/check.h"

typedef enum { SOLVER_SAT, SOLVER_ILP, SOLVER_SUBSETS, SOLVER_LINEAR, SOLVER_COUNT } Solver;
extern const char *const SOLVER_NAMES[]; /* ends with NULL */

typedef enum { EXACT_TIMEOUT, EXACT_OPTIMAL, EXACT_TOO_LARGE } ExactStatus;
extern const char *const EXACT_STATUS_NAMES[];

/* Starts as {0}. The bounds are those that this method established itself. */
typedef struct {
  ExactStatus status;
  Encoding encoding;    /* ENCODING_AUTO for the methods that have none */
  int lower, upper;     /* `upper` is NO_BOUND until there is one */
  Ints ordering;        /* of value `upper`; empty if the method found none */
  Ints witness;         /* of value `lower`; likewise */
  subdeg_error refusal; /* why the status is EXACT_TOO_LARGE */
} ExactResult;

typedef struct {
  Solver solver;
  Encoding encoding;
  Cardinality cardinality;
  double deadline;
  size_t memory_bytes;
  /* If set, hears of each new bound, so that a killed process has still reported it. */
  void (*progress)(const ExactResult *result, void *listener);
  void *listener;
} ExactOptions;

/* `guess` only tells a solver where to look: its value is the first bound tried, and its witness
 * the first subgraph to refute on. A wrong guess costs time and changes no result. */
subdeg_status solve_exact(const Problem *problem, const Certificate *guess,
                          const ExactOptions *options, ExactResult *result, subdeg_error *error);
void exact_result_free(ExactResult *result);

/* SUBDEG_CHECK_FAILED if the bounds exclude `value`. */
subdeg_status check_agreement(int lower, int upper, int value, subdeg_error *error);

#endif
