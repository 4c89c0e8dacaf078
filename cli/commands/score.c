#include "cli/batch/load.h"
#include "cli/commands/commands.h"
#include "cli/output/console.h"
#include "cli/output/name_line.h"
#include "exact/linear.h"
#include "heuristic/heuristic.h"
#include "model/formats/name_list.h"

typedef struct {
  Ints ordering, free_order, critical;
  int added_fixed, value, with_prefix, optimum;
  bool in_s_prime;
  subdeg_error violation;
} Score;

static void score_free(Score *score) {
  ints_free(&score->ordering);
  ints_free(&score->free_order);
  ints_free(&score->critical);
}

/* A program that knows nothing of H_G may leave out F; those vertices go first. */
static subdeg_status complete_ordering(const Problem *problem, const Ints *given, Score *score,
                                       subdeg_error *error) {
  SCOPED(ints_free) Ints is_given = {0};
  TRY(ints_reset(&is_given, (size_t)problem->graph.vertices, error));
  for (size_t i = 0; i < given->count; i++)
    if (is_given.at[given->at[i]]++)
      return FAIL(error, SUBDEG_BAD_INPUT, "the ordering lists '%s' twice",
                  problem_vertex_name(problem, given->at[i]).text);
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

static subdeg_status rate(const Problem *problem, Score *score, subdeg_error *error) {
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

static subdeg_status print_json(const Instance *instance, const Score *score, subdeg_error *error) {
  SCOPED(json_release)
  json_t *row = json_pack(
      "{s:o, s:b, s:o, s:o, s:i, s:o, s:o, s:i}", "instance",
      json_text(text_string(&instance->name)), "in_s_prime", score->in_s_prime, "violation",
      score->in_s_prime ? json_null() : json_text(score->violation.message), "value",
      json_optional(score->in_s_prime ? score->value : -1), "subdegeneracy", score->optimum, "gap",
      json_optional(score->in_s_prime ? score->value - score->optimum : -1), "critical",
      json_vertices(instance, &score->critical), "with_prefix", score->with_prefix);
  return write_json_line(stdout, row, error);
}

subdeg_status run_score(const Options *options, subdeg_error *error) {
  const char *path = options->arguments.at[1];
  SCOPED(instance_free) Instance instance = {0};
  SCOPED(problem_free) Problem problem = {0};
  SCOPED(ints_free) Ints given = {0};
  SCOPED(score_free) Score score = {0};
  TRY(load_problem(options, &instance, &problem, error));
  TRY(read_ordering(&instance, path, &given, error));
  TRY(in_file(path, complete_ordering(&problem, &given, &score, error), error));
  TRY(rate(&problem, &score, error));
  if (score.added_fixed)
    print_note(options, "the ordering leaves out %d fixed vertices; they go first",
               score.added_fixed);
  if (options->json)
    return print_json(&instance, &score, error);
  if (score.in_s_prime) {
    printf("%s: the ordering is in S'.\nValue %d, subdegeneracy %d, gap %d.\n",
           text_string(&instance.name), score.value, score.optimum, score.value - score.optimum);
    print_vertices(options, "The value is set by", &instance, &score.critical);
  } else {
    printf("%s: %s.\nThe subdegeneracy is %d.\n", text_string(&instance.name),
           score.violation.message, score.optimum);
  }
  if (!score.in_s_prime || score.with_prefix < score.value)
    printf("With F right after its longest independent prefix, it would have value %d.\n",
           score.with_prefix);
  return SUBDEG_OK;
}
