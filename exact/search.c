#include "exact/search.h"

#include "exact/mip.h"
#include "exact/sat.h"
#include "model/base/clock.h"

#include <limits.h>

typedef struct {
  const Problem *problem;
  const Certificate *guess;
  const ExactOptions *options;
  ExactResult *result;
  double deadline;
  int max_clauses;
  long long max_effort; /* for each SAT call; 0 is no limit */
} Search;

/* A solver's reply, with the checked ordering or witness if it found one. */
typedef struct {
  Answer answer;
  Ints vertices;
  int value;
} Reply;

static void reply_free(Reply *reply) {
  ints_free(&reply->vertices);
}

static int clause_budget(const ExactOptions *options) {
  size_t clauses = options->memory_bytes /
                   (options->solver == SOLVER_SAT ? SAT_BYTES_PER_CLAUSE : MIP_BYTES_PER_ROW);
  return clauses < INT_MAX / 4 ? (int)clauses : INT_MAX / 4;
}

static subdeg_status run_sat(const Model *model, const Search *search, Answer *answer, bool *values,
                             subdeg_error *error) {
  SCOPED(cnf_free) Cnf cnf = {0};
  SCOPED(sat_close) Sat sat = {.deadline = search->deadline, .max_effort = search->max_effort};
  TRY(model_to_cnf(model, &cnf, error));
  TRY(sat_solve(&sat, &cnf, NULL, answer, error));
  for (int i = 1; *answer == ANSWER_SATISFIABLE && i <= model->cnf.variables; i++)
    values[i] = sat_holds(&sat, i);
  return SUBDEG_OK;
}

static subdeg_status run_ilp(const Model *model, const Search *search, Answer *answer, bool *values,
                             subdeg_error *error) {
  SCOPED(ilp_free) Ilp ilp = {0};
  TRY(model_to_ilp(model, &ilp, error));
  return mip_solve(&ilp, search->deadline, answer, values, error);
}

static subdeg_status ask(const Search *search, const Problem *problem, int bound, Reply *reply,
                         subdeg_error *error) {
  const ExactOptions *options = search->options;
  SCOPED(model_free) Model model = {0};
  ModelOptions wanted = {search->result->encoding, bound, false, options->cardinality,
                         search->max_clauses};
  TRY(model_build(problem, &wanted, &model, error));
  bool *values = POOL_ARRAY(&model.pool, bool, model.cnf.variables + 1);
  TRY(MEMORY_STATUS(model.pool, error));
  TRY((options->solver == SOLVER_SAT ? run_sat : run_ilp)(&model, search, &reply->answer, values,
                                                          error));
  if (reply->answer != ANSWER_SATISFIABLE)
    return SUBDEG_OK;
  return model_decode(problem, &model, values, &reply->vertices, &reply->value, error);
}

/* Subdegeneracy is monotone under induced subgraphs, and a small one is far easier to refute on. */
static subdeg_status ask_on_guessed_part(const Search *search, int bound, Answer *answer,
                                         subdeg_error *error) {
  const Graph *graph = &search->problem->graph;
  SCOPED(pool_free) Pool scratch = {0};
  SCOPED(problem_free) Problem part = {0};
  SCOPED(reply_free) Reply reply = {0};
  bool *keep = POOL_ARRAY(&scratch, bool, graph->nodes);
  TRY(MEMORY_STATUS(scratch, error));
  for (size_t i = 0; i < search->guess->witness.count; i++) {
    int node = graph_node(graph, search->guess->witness.at[i]);
    keep[node] = true;
    FOR_NEIGHBOURS (other, graph->adjacent, node)
      keep[other] |= search->problem->fixed[other];
  }
  TRY(problem_restrict(search->problem, keep, &part, error));
  TRY(ask(search, &part, bound, &reply, error));
  *answer = reply.answer;
  return SUBDEG_OK;
}

static subdeg_status decide(const Search *search, int bound, bool *decided, subdeg_error *error) {
  ExactResult *result = search->result;
  bool is_order = result->encoding == ENCODING_ORDER;
  SCOPED(reply_free) Reply reply = {.answer = ANSWER_SATISFIABLE};
  if (is_order && bound < search->guess->value && search->guess->witness.count)
    TRY(ask_on_guessed_part(search, bound, &reply.answer, error));
  if (reply.answer == ANSWER_SATISFIABLE)
    TRY(ask(search, search->problem, bound, &reply, error));
  *decided = reply.answer != ANSWER_UNKNOWN;
  if (reply.answer == ANSWER_UNSATISFIABLE && is_order) {
    result->lower = bound + 1;
  } else if (reply.answer == ANSWER_UNSATISFIABLE) {
    result->upper = bound;
  } else if (reply.answer == ANSWER_SATISFIABLE) {
    Ints *kept = is_order ? &result->ordering : &result->witness, older = *kept;
    *(is_order ? &result->upper : &result->lower) = reply.value;
    *kept = reply.vertices;
    reply.vertices = older;
  }
  return SUBDEG_OK;
}

static subdeg_status close_gap(const Search *search, Encoding encoding, subdeg_error *error) {
  const ExactOptions *options = search->options;
  ExactResult *result = search->result;
  exact_result_free(result);
  *result = (ExactResult){.encoding = encoding, .upper = NO_BOUND};
  int bound = search->guess->value;
  for (bool decided = true; decided && result->lower != result->upper;) {
    if (options->progress)
      options->progress(result, options->listener);
    TRY(decide(search, bound, &decided, error));
    if (result->upper != NO_BOUND && result->lower > result->upper)
      return FAIL(error, SUBDEG_CHECK_FAILED, "%s contradicts itself: %d <= subdeg <= %d",
                  SOLVER_NAMES[options->solver], result->lower, result->upper);
    bound = result->upper == NO_BOUND ? result->lower : result->upper - 1;
  }
  return SUBDEG_OK;
}

/* `order` owes nothing to the linear-time theorem, so `auto` prefers it as far as it stays quick.
 * docs/benchmarks.md has the measurements behind these figures. */
enum { ORDER_CLAUSES_FOR_SAT = 200000, ORDER_ROWS_FOR_ILP = 150, ORDER_EFFORT_FOR_SAT = 20000 };

subdeg_status search_bounds(const Problem *problem, const Certificate *guess,
                            const ExactOptions *options, ExactResult *result, subdeg_error *error) {
  Search search = {problem, guess, options, result, options->deadline, clause_budget(options), 0};
  if (options->encoding != ENCODING_AUTO)
    return close_gap(&search, options->encoding, error);
  Search trial = search;
  trial.deadline = (clock_seconds() + options->deadline) / 2;
  trial.max_clauses =
      min_int(search.max_clauses,
              options->solver == SOLVER_SAT ? ORDER_CLAUSES_FOR_SAT : ORDER_ROWS_FOR_ILP);
  trial.max_effort = ORDER_EFFORT_FOR_SAT;
  subdeg_status status = close_gap(&trial, ENCODING_ORDER, error);
  bool is_open = status == SUBDEG_LIMIT || (status == SUBDEG_OK && result->lower != result->upper);
  return is_open ? close_gap(&search, ENCODING_CORE, error) : status;
}
