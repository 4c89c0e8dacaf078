/* 2-SAT against the SAT solver, and S'-feasibility against a brute force. */
#include "encode/membership.h"
#include "exact/feasible.h"
#include "exact/sat.h"
#include "exact/two_sat.h"
#include "tests/support/allocation.h"
#include "tests/support/sample.h"
#include "tests/support/test.h"

#include <math.h>

/* Ignores the precedence that starts at position `skipped`. */
static bool brute_feasible(const Sample *sample, const Ints *precedences, size_t skipped) {
  int ordering[SAMPLE_MAX] = {0}, position[SAMPLE_MAX] = {0};
  first_permutation(ordering, sample->vertices);
  do {
    bool met = true;
    for (int i = 0; i < sample->vertices; i++)
      position[ordering[i]] = i;
    for (size_t i = 0; i < precedences->count; i += 2)
      met &= i == skipped || position[precedences->at[i]] < position[precedences->at[i + 1]];
    if (met && brute_value(sample, ordering) >= 0)
      return true;
  } while (next_permutation(ordering, sample->vertices));
  return false;
}

/* Returns the verdict that both solvers share. */
static bool solve_both_ways(const Cnf *cnf) {
  SCOPED(sat_close) Sat sat = {0};
  bool values[200], satisfiable, clause_holds = false;
  Answer answer;
  OK(two_sat_solve(cnf, &satisfiable, values, &error));
  OK(sat_solve(&sat, cnf, NULL, &answer, &error));
  EXPECT(satisfiable == (answer == ANSWER_SATISFIABLE));
  for (size_t i = 0; satisfiable && i < cnf->literals.count; i++) {
    EXPECT(cnf->literals.at[i] || clause_holds);
    clause_holds =
        cnf->literals.at[i] && (clause_holds || literal_holds(values, cnf->literals.at[i]));
  }
  return satisfiable;
}

TEST(two_sat_agrees_with_the_sat_solver) {
  int satisfiable = 0;
  for (int seed = 0; seed < 1000; seed++) {
    Random random = {(uint64_t)seed};
    SCOPED(cnf_free) Cnf cnf = {.variables = 1 + seed % 30};
    for (int literal = 0; literal < 4 * cnf.variables; literal++) {
      cnf_literal(&cnf, (1 + random_below(&random, cnf.variables)) *
                            (random_chance(&random, 0.5) ? 1 : -1));
      if (literal % 2)
        cnf_end_clause(&cnf);
    }
    satisfiable += solve_both_ways(&cnf);
  }
  EXPECT(satisfiable > 100 && satisfiable < 900);
}

TEST(feasibility_equals_the_brute_force) {
  int outcomes[2][2] = {{0}};
  for (int seed = 1; seed < 3000; seed++) {
    SCOPED(sample_free) Sample sample;
    SCOPED(problem_free) Problem expanded = {0};
    SCOPED(ints_free) Ints required = {0};
    SCOPED(feasibility_free) Feasibility result = {0};
    SCOPED(membership_free) Membership formula = {0};
    Random random = {(uint64_t)seed + 7};
    sample_random(&sample, seed, 7);
    for (int i = 0; sample.vertices > 1 && i < seed % 8; i++) {
      int before = random_below(&random, sample.vertices);
      ints_push_pair(&required, before,
                     (before + (seed % 97 != 0) + random_below(&random, sample.vertices - 1)) %
                         sample.vertices);
    }
    OK(problem_expand(&sample.problem, 1 << 20, &expanded, &error));
    OK(decide_feasibility(&expanded, &required, NO_DEADLINE, &result, &error));
    bool feasible = result.answer == ANSWER_SATISFIABLE;
    REQUIRE(feasible == brute_feasible(&sample, &required, SIZE_MAX), "seed %d", seed);
    EXPECT(feasible || !brute_feasible(&sample, &result.conflict, SIZE_MAX));
    for (size_t i = 0; i < result.conflict.count; i += 2)
      REQUIRE(brute_feasible(&sample, &result.conflict, i), "seed %d: the conflict is not minimal",
              seed);
    OK(encode_membership(&expanded, &required, &formula, &error));
    EXPECT(solve_both_ways(&formula.cnf) == (feasible || result.needed_sat));
    outcomes[feasible][result.needed_sat]++;
  }
  EXPECT(outcomes[0][0] > 50 && outcomes[0][1] > 50 && outcomes[1][0] > 50 && outcomes[1][1] > 20);
}

static subdeg_status decide_cyclic_example(const void *sample, subdeg_error *error) {
  SCOPED(feasibility_free) Feasibility result = {0};
  Ints required = {.at = (int[]){0, 1, 3, 4, 1, 5, 4, 2}, .count = 8};
  TRY(decide_feasibility(&((const Sample *)sample)->problem, &required, NO_DEADLINE, &result,
                         error));
  EXPECT(result.answer == ANSWER_UNSATISFIABLE && result.needed_sat && result.confirmed);
  EXPECT(result.conflict.count == 8 && !brute_feasible(sample, &required, SIZE_MAX));
  return SUBDEG_OK;
}

TEST(a_satisfiable_two_sat_formula_may_have_no_ordering) {
  SCOPED(sample_free) Sample sample;
  sample_from_text(&sample, 6, "0-1 1-2 3-4 4-5", "2 5");
  OK(decide_cyclic_example(&sample, &error));
  survive_allocation_failures(decide_cyclic_example, &sample);
}
