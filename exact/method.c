/* The names of the exact methods and of their outcomes. */
#include "exact/method.h"

const char *const SOLVER_NAMES[] = {"sat", "ilp", "subsets", "linear", NULL};
const char *const EXACT_STATUS_NAMES[] = {"timeout", "optimal", "too-large"};

void exact_result_free(ExactResult *result) {
  ints_free(&result->ordering);
  ints_free(&result->witness);
}
