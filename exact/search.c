/* Chooses the bounds to ask about, the encoding, and for each question the smallest model that may
 * answer it. "Warm and cold" and "auto" in docs/reference/encodings.md describe the choices. */
#include "exact/search.h"

#include "base/clock.h"
#include "exact/dense_part.h"
#include "exact/model_solver.h"

typedef struct {
  const Problem *problem;
  const Certificate *guess;
  ExactOptions options;
  ExactResult *result;
  int max_clauses;
} BoundSearch;

/* A solver's reply, with the checked ordering or witness if it found one. */
typedef struct {
  Answer answer;
  bool is_final; /* false if it says nothing about the whole graph's complete model */
  Ints vertices;
  int value;
} Reply;

static void reply_free(Reply *reply) {
  ints_free(&reply->vertices);
}

/* `problem` is the whole graph, or a part of it. */
static subdeg_status ask(const BoundSearch *search, const Problem *problem, int bound,
                         ModelForm form, Reply *reply, subdeg_error *error) {
  bool is_whole = problem == search->problem;
  const Certificate no_guess = {0};
  SCOPED(model_free) Model model = {0};
  ModelOptions wanted = {.encoding = search->result->encoding,
                         .bound = bound,
                         .cardinality = search->options.cardinality,
                         .max_clauses = search->max_clauses,
                         .interruptions = search->options.deadline.interruptions,
                         .form = form,
                         .guess = is_whole ? search->guess : &no_guess};
  TRY(model_build(problem, &wanted, &model, error));
  bool *values = POOL_ARRAY(&model.pool, bool, model.cnf.variables + 1);
  TRY(MEMORY_STATUS(model.pool, error));
  TRY(solve_model(&model, &search->options, &reply->answer, values, error));
  reply->is_final = reply->answer == ANSWER_UNKNOWN ||
                    (reply->answer == ANSWER_UNSATISFIABLE && form != MODEL_RELAXED_TO_SOLVE);
  if (reply->answer != ANSWER_SATISFIABLE || form == MODEL_RELAXED_TO_REFUTE)
    return SUBDEG_OK;
  subdeg_status status =
      model_decode(problem, &model, values, &reply->vertices, &reply->value, error);
  reply->is_final = is_whole && status == SUBDEG_OK;
  /* A solution of a relaxation may fail the checker, and then merely says nothing. */
  return status == SUBDEG_CHECK_FAILED && form != MODEL_COMPLETE ? SUBDEG_OK : status;
}

/* Tries the short way to the answer that the guess predicts. */
static subdeg_status follow_guess(const BoundSearch *search, int bound, Reply *reply,
                                  subdeg_error *error) {
  const Problem *problem = search->problem;
  bool is_warm = starts_warm(&search->options), is_below = bound < search->guess->value;
  bool is_order = search->result->encoding == ENCODING_ORDER;
  if (is_order && is_below) {
    SCOPED(problem_free) Problem part = {0};
    TRY(find_dense_part(problem, &search->guess->witness, bound, &part, error));
    return ask(search, &part, bound, is_warm ? MODEL_RELAXED_TO_REFUTE : MODEL_COMPLETE, reply,
               error);
  }
  ModelForm form = is_order || is_below ? MODEL_RELAXED_TO_SOLVE : MODEL_RELAXED_TO_REFUTE;
  return is_warm ? ask(search, problem, bound, form, reply, error) : SUBDEG_OK;
}

static void take_vertices(Reply *reply, Ints *kept) {
  ints_free(kept);
  *kept = reply->vertices;
  reply->vertices = (Ints){0};
}

/* The two encodings ask opposite questions, so the same answer moves opposite bounds. */
static void record_reply(Reply *reply, int bound, ExactResult *result) {
  bool is_order = result->encoding == ENCODING_ORDER;
  if (reply->answer == ANSWER_UNSATISFIABLE && is_order) {
    result->lower = bound + 1;
  } else if (reply->answer == ANSWER_UNSATISFIABLE) {
    result->upper = bound;
  } else if (reply->answer == ANSWER_SATISFIABLE && is_order) {
    result->upper = reply->value;
    take_vertices(reply, &result->ordering);
  } else if (reply->answer == ANSWER_SATISFIABLE) {
    result->lower = reply->value;
    take_vertices(reply, &result->witness);
  }
}

/* Asks "subdeg <= bound?" the short way, and of the complete model if that leaves it open. */
static subdeg_status decide(const BoundSearch *search, int bound, bool *decided,
                            subdeg_error *error) {
  SCOPED(reply_free) Reply reply = {0};
  TRY(follow_guess(search, bound, &reply, error));
  if (!reply.is_final)
    TRY(ask(search, search->problem, bound, MODEL_COMPLETE, &reply, error));
  *decided = reply.answer != ANSWER_UNKNOWN;
  record_reply(&reply, bound, search->result);
  return SUBDEG_OK;
}

static bool is_finished(const BoundSearch *search) {
  const ExactResult *result = search->result;
  int value = search->guess->value;
  bool excludes_value =
      result->lower > value || (result->upper != NO_BOUND && result->upper < value);
  return result->lower == result->upper || (search->options.guess_is_checked && excludes_value);
}

/* Starts afresh at the guess, and goes on from whichever bound the answers give. */
static subdeg_status close_gap(const BoundSearch *search, Encoding encoding, subdeg_error *error) {
  const ExactOptions *options = &search->options;
  ExactResult *result = search->result;
  exact_result_free(result);
  *result = (ExactResult){.encoding = encoding, .upper = NO_BOUND};
  int bound = search->guess->value;
  bool decided = true;
  while (decided && !is_finished(search)) {
    if (options->progress)
      options->progress(result, options->listener);
    TRY(decide(search, bound, &decided, error));
    if (result->upper != NO_BOUND && result->lower > result->upper)
      return FAIL(error, SUBDEG_CHECK_FAILED, "the solver contradicts itself: %d <= subdeg <= %d",
                  result->lower, result->upper);
    bound = result->upper == NO_BOUND ? result->lower : result->upper - 1;
  }
  return SUBDEG_OK;
}

/* `order` owes nothing to the linear-time theorem, so `auto` prefers it as far as it stays quick.
 * docs/results/solvers.md has the measurements behind these figures. */
static int order_clauses_for_auto(const ExactOptions *options) {
  enum { SAT_COLD = 10000, SAT_WARM = 200000, ILP_COLD = 150, ILP_WARM = 40000 };
  if (options->solver == SOLVER_SAT)
    return options->cold ? SAT_COLD : SAT_WARM;
  return starts_warm(options) ? ILP_WARM : ILP_COLD;
}

/* Measures the model as the linked solver of this kind would get it. */
static subdeg_status check_order_fits(const BoundSearch *search, subdeg_error *error) {
  SCOPED(model_free) Model model = {0};
  SCOPED(cnf_free) Cnf cnf = {0};
  ModelOptions wanted = {.encoding = ENCODING_ORDER,
                         .bound = search->guess->value,
                         .cardinality = search->options.cardinality,
                         .max_clauses = search->max_clauses,
                         .interruptions = search->options.deadline.interruptions};
  TRY(model_build(search->problem, &wanted, &model, error));
  return search->options.solver == SOLVER_SAT ? model_to_cnf(&model, &cnf, error) : SUBDEG_OK;
}

subdeg_status search_bounds(const Problem *problem, const Certificate *guess,
                            const ExactOptions *options, ExactResult *result, subdeg_error *error) {
  BoundSearch search = {.problem = problem,
                        .guess = guess,
                        .options = *options,
                        .result = result,
                        .max_clauses = clause_budget(options)};
  if (options->encoding != ENCODING_AUTO)
    return close_gap(&search, options->encoding, error);
  BoundSearch trial = search;
  trial.max_clauses = min_int(search.max_clauses, order_clauses_for_auto(options));
  if (options->cold) { /* size alone decides, so all solvers of a kind get the same encoding */
    subdeg_status status = check_order_fits(&trial, error);
    if (status != SUBDEG_OK && status != SUBDEG_LIMIT)
      return status;
    return close_gap(&search, status == SUBDEG_OK ? ENCODING_ORDER : ENCODING_CORE, error);
  }
  /* `order` gets half of the time, which leaves `core` the rest if it is not enough. */
  trial.options.deadline =
      deadline_after(seconds_left(options->deadline) / 2, options->deadline.interruptions);
  subdeg_status status = close_gap(&trial, ENCODING_ORDER, error);
  bool is_open = status == SUBDEG_LIMIT || (status == SUBDEG_OK && !is_finished(&trial));
  return is_open ? close_gap(&search, ENCODING_CORE, error) : status;
}
