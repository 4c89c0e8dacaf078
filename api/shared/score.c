/* Completes a user's ordering, and rates it against the exact value. */
#include "api/shared/score.h"

#include "exact/linear.h"
#include "heuristic/heuristic.h"

void score_free(Score *score) {
  ints_free(&score->ordering);
  ints_free(&score->free_order);
  ints_free(&score->critical);
}

subdeg_status complete_ordering(const Problem *problem, const Ints *given, Score *score,
                                subdeg_error *error) {
  SCOPED(ints_free) Ints is_given = {0};
  TRY(ints_reset(&is_given, (size_t)problem->graph.vertices, error));
  for (size_t i = 0; i < given->count; i++) {
    int vertex = given->at[i];
    if (is_given.at[vertex])
      return FAIL(error, SUBDEG_BAD_INPUT, "the ordering lists '%s' twice",
                  problem_vertex_name(problem, vertex).text);
    is_given.at[vertex] = true;
  }
  for (int vertex = 0; vertex < problem->graph.vertices; vertex++) {
    if (!is_given.at[vertex] && !problem_is_fixed(problem, vertex))
      return FAIL(error, SUBDEG_BAD_INPUT, "the ordering lacks the free vertex '%s'",
                  problem_vertex_name(problem, vertex).text);
    if (!is_given.at[vertex])
      ints_push(&score->ordering, vertex);
  }
  score->added_fixed = (int)score->ordering.count;
  for (size_t i = 0; i < given->count; i++) {
    ints_push(&score->ordering, given->at[i]);
    if (!problem_is_fixed(problem, given->at[i]))
      ints_push(&score->free_order, given->at[i]);
  }
  TRY(MEMORY_STATUS(score->free_order, error));
  return MEMORY_STATUS(score->ordering, error);
}

subdeg_status rate_ordering(const Problem *problem, Score *score, subdeg_error *error) {
  SCOPED(certificate_free) Certificate best = {0};
  SCOPED(ints_free) Ints earlier = {0};
  TRY(solve_linear(problem, &best, NULL, error));
  score->optimum = best.value;
  TRY(rate_free_order(problem, &score->free_order, true, &score->with_prefix, error));
  TRY(ints_reset(&earlier, score->ordering.count, error));
  subdeg_status status =
      check_ordering(problem, &score->ordering, &score->value, earlier.at, &score->violation);
  if (status == SUBDEG_NO_MEMORY)
    return FAIL_NO_MEMORY(error);
  score->in_s_prime = status == SUBDEG_OK;
  for (size_t i = 0; score->in_s_prime && i < score->free_order.count; i++)
    if (earlier.at[score->free_order.at[i]] == score->value)
      ints_push(&score->critical, score->free_order.at[i]);
  return MEMORY_STATUS(score->critical, error);
}
