/* Runs the chosen exact method, and turns how it ended into a status. */
#include "exact/exact.h"

#include "exact/linear.h"
#include "exact/search.h"
#include "exact/subsets.h"

static subdeg_status run_subsets(const Problem *problem, const ExactOptions *options,
                                 ExactResult *result, subdeg_error *error) {
  bool finished;
  TRY(order_by_subsets(problem, options->deadline, options->memory_bytes, &result->ordering,
                       &finished, error));
  if (finished) {
    TRY(check_ordering(problem, &result->ordering, &result->upper, NULL, error));
    result->lower = result->upper;
  }
  return SUBDEG_OK;
}

static subdeg_status run_linear(const Problem *problem, ExactResult *result, subdeg_error *error) {
  SCOPED(certificate_free) Certificate certificate = {0};
  TRY(solve_linear(problem, &certificate, NULL, error));
  result->lower = result->upper = certificate.value;
  result->ordering = certificate.ordering;
  result->witness = certificate.witness;
  certificate = (Certificate){0};
  return SUBDEG_OK;
}

static subdeg_status run_method(const Problem *problem, const Certificate *guess,
                                const ExactOptions *options, ExactResult *result,
                                subdeg_error *error) {
  if (options->solver == SOLVER_LINEAR)
    return run_linear(problem, result, error);
  if (options->solver == SOLVER_SUBSETS)
    return run_subsets(problem, options, result, error);
  return search_bounds(problem, guess, options, result, error);
}

/* A model that is too large is a result, not an error. */
subdeg_status solve_exact(const Problem *problem, const Certificate *guess,
                          const ExactOptions *options, ExactResult *result, subdeg_error *error) {
  subdeg_error cause;
  result->upper = NO_BOUND;
  subdeg_status status = run_method(problem, guess, options, result, &cause);
  if (status != SUBDEG_OK && status != SUBDEG_LIMIT)
    return FAIL(error, status, "%s", cause.message);
  result->status = result->lower == result->upper ? EXACT_OPTIMAL : EXACT_TIMEOUT;
  if (status == SUBDEG_LIMIT) {
    result->status = EXACT_TOO_LARGE;
    result->refusal = cause;
  }
  if (result->upper == NO_BOUND)
    result->ordering.count = 0;
  return SUBDEG_OK;
}

subdeg_status check_agreement(int lower, int upper, int value, subdeg_error *error) {
  if (lower <= value && (upper == NO_BOUND || value <= upper))
    return SUBDEG_OK;
  return FAIL(
      error, SUBDEG_CHECK_FAILED,
      "SOLVERS DISAGREE: this one finds subdeg %s %d, but a checked certificate gives %d; please "
      "report this",
      lower > value ? ">=" : "<=", lower > value ? lower : upper, value);
}
