/* A warm start falls back on the complete model, which would hide a relaxation that is too weak.
 * So these tests ask the relaxations directly. */
#include "exact/dense_part.h"
#include "exact/linear.h"
#include "exact/model_solver.h"
#include "tests/support/sample.h"
#include "tests/support/test.h"

#include <math.h>

/* A solution of a model to solve must pass the checker if `guess_is_right`. */
static Answer ask(const Problem *problem, ModelOptions wanted, Solver solver, bool guess_is_right) {
  SCOPED(model_free) Model model = {0};
  SCOPED(ints_free) Ints vertices = {0};
  Answer answer;
  bool values[SAMPLE_MAX * SAMPLE_MAX];
  int value;
  wanted.max_clauses = 1 << 20;
  OK(model_build(problem, &wanted, &model, &error));
  OK(solve_model(&model, &(ExactOptions){.solver = solver, .deadline = NO_DEADLINE}, &answer,
                 values, &error));
  if (guess_is_right && answer == ANSWER_SATISFIABLE)
    OK(model_decode(problem, &model, values, &vertices, &value, &error));
  return answer;
}

static ModelOptions relaxed(Encoding encoding, int bound, ModelForm form,
                            const Certificate *guess) {
  return (ModelOptions){.encoding = encoding, .bound = bound, .form = form, .guess = guess};
}

TEST(the_relaxations_suffice_when_the_guess_is_right) {
  for (int seed = 0; seed < 1200; seed++) {
    SCOPED(sample_free) Sample sample;
    SCOPED(certificate_free) Certificate guess = {0};
    SCOPED(problem_free) Problem part = {0};
    Solver solver = seed % 2 ? SOLVER_SAT : SOLVER_ILP;
    sample_random(&sample, seed / 2, SAMPLE_MAX);
    const Problem *whole = &sample.problem;
    OK(solve_linear(whole, &guess, NULL, &error));
    int k = guess.value;
    EXPECT(ask(whole, relaxed(ENCODING_ORDER, k, MODEL_RELAXED_TO_SOLVE, &guess), solver, true) ==
           ANSWER_SATISFIABLE);
    EXPECT(ask(whole, relaxed(ENCODING_CORE, k, MODEL_RELAXED_TO_REFUTE, &guess), solver, false) ==
           ANSWER_UNSATISFIABLE);
    if (k == 0)
      continue;
    EXPECT(ask(whole, relaxed(ENCODING_CORE, k - 1, MODEL_RELAXED_TO_SOLVE, &guess), solver,
               true) == ANSWER_SATISFIABLE);
    OK(find_dense_part(whole, &guess.witness, k - 1, &part, &error));
    EXPECT(ask(&part, relaxed(ENCODING_ORDER, k - 1, MODEL_RELAXED_TO_REFUTE, &(Certificate){0}),
               solver, false) == ANSWER_UNSATISFIABLE);
  }
}

TEST(no_guess_makes_a_relaxation_refute_what_is_true) {
  for (int seed = 0; seed < 1200; seed++) {
    SCOPED(sample_free) Sample sample;
    SCOPED(certificate_free) Certificate guess = {0};
    Solver solver = seed % 2 ? SOLVER_SAT : SOLVER_ILP;
    Random random = {(uint64_t)seed};
    sample_random(&sample, seed / 2, 7);
    for (int i = 0; i < 2 * sample.vertices; i++)
      ints_push(&guess.ordering, (int)(random_next(&random) % (uint64_t)sample.vertices));
    int k = brute_subdegeneracy(&sample, false);
    EXPECT(ask(&sample.problem, relaxed(ENCODING_ORDER, k, MODEL_RELAXED_TO_REFUTE, &guess), solver,
               false) == ANSWER_SATISFIABLE);
    EXPECT(k == 0 ||
           ask(&sample.problem, relaxed(ENCODING_CORE, k - 1, MODEL_RELAXED_TO_REFUTE, &guess),
               solver, false) == ANSWER_SATISFIABLE);
  }
}

/* So the solver, and not only the checker, decides whether the start keeps the bound. */
TEST(the_sat_solver_rejects_a_start_that_breaks_the_bound) {
  for (int seed = 0; seed < 600; seed++) {
    SCOPED(sample_free) Sample sample;
    SCOPED(certificate_free) Certificate guess = {0};
    sample_random(&sample, seed, 12);
    OK(solve_linear(&sample.problem, &guess, NULL, &error));
    EXPECT(guess.value == 0 ||
           ask(&sample.problem,
               relaxed(ENCODING_ORDER, guess.value - 1, MODEL_RELAXED_TO_SOLVE, &guess), SOLVER_SAT,
               false) == ANSWER_UNSATISFIABLE);
    EXPECT(ask(&sample.problem, relaxed(ENCODING_CORE, guess.value, MODEL_RELAXED_TO_SOLVE, &guess),
               SOLVER_SAT, false) == ANSWER_UNSATISFIABLE);
  }
}

TEST(the_dense_part_of_a_star_is_one_edge) {
  SCOPED(sample_free) Sample star;
  SCOPED(problem_free) Problem part = {0};
  sample_from_text(&star, 5, "0-1 0-2 0-3 0-4", "");
  OK(find_dense_part(&star.problem, &(Ints){.at = (int[]){0, 1, 2, 3, 4}, .count = 5}, 0, &part,
                     &error));
  EXPECT(part.graph.nodes == 2 && graph_edge_count(&part.graph) == 1);
}
