/* The behaviour of CaDiCaL and GLPK that the wrappers rely on or correct. */
#include "base/clock.h"
#include "exact/mip.h"
#include "exact/sat.h"
#include "tests/support/test.h"

#include <stdio.h>
#include <unistd.h>

static FILE *capture_output(void) {
  FILE *capture = tmpfile();
  fflush(stdout);
  EXPECT(capture && dup2(fileno(capture), STDOUT_FILENO) >= 0);
  return capture;
}

static void expect_silence(FILE *capture) {
  fflush(stdout);
  EXPECT(lseek(fileno(capture), 0, SEEK_END) == 0);
  fclose(capture);
}

TEST(sat_values_have_the_right_sign_and_a_false_clause_prints_nothing) {
  SCOPED(cnf_free) Cnf cnf = {.variables = 3};
  SCOPED(sat_close) Sat sat = {0};
  Answer answer;
  FILE *capture = capture_output();
  cnf_clause(&cnf, 1, 0, 0);
  cnf_clause(&cnf, -2, 0, 0);
  OK(sat_solve(&sat, &cnf, NULL, &answer, &error));
  EXPECT(answer == ANSWER_SATISFIABLE && sat_holds(&sat, 1) && !sat_holds(&sat, -1));
  EXPECT(sat_holds(&sat, -2) && !sat_holds(&sat, 2) && sat_holds(&sat, 3) != sat_holds(&sat, -3));
  OK(sat_solve(&sat, &cnf, &(Ints){.at = (int[]){1, 2}, .count = 2}, &answer, &error));
  EXPECT(answer == ANSWER_UNSATISFIABLE && sat_needed(&sat, 2) && !sat_needed(&sat, 1));
  cnf_clause(&cnf, -1, 2, 0);
  OK(sat_solve(&sat, &cnf, NULL, &answer, &error));
  EXPECT(answer == ANSWER_UNSATISFIABLE);
  expect_silence(capture);
}

TEST(the_deadline_stops_a_hopeless_sat_search) {
  enum { HOLES = 30 };
  SCOPED(cnf_free) Cnf cnf = {0};
  Meter meter = start_meter(0, deadline_after(0.2, NULL));
  SCOPED(sat_close) Sat sat = {.budget = budget_of(&meter)};
  Answer answer;
  for (int pigeon = 0; pigeon <= HOLES; pigeon++) {
    for (int hole = 1; hole <= HOLES; hole++)
      cnf_literal(&cnf, pigeon * HOLES + hole);
    cnf_end_clause(&cnf);
    for (int earlier = 1; earlier <= pigeon * HOLES; earlier++)
      cnf_clause(&cnf, -earlier, -(pigeon * HOLES + (earlier - 1) % HOLES + 1), 0);
  }
  OK(sat_solve(&sat, &cnf, NULL, &answer, &error));
  EXPECT(answer == ANSWER_UNKNOWN);
}

static subdeg_status solve_one_row(int second_column, int lower, Answer *answer,
                                   subdeg_error *error) {
  bool values[3];
  Ilp ilp = {.binaries = 2,
             .row_end = {.at = (int[]){2}, .count = 1},
             .lower = {.at = &lower, .count = 1},
             .columns = {.at = (int[]){1, second_column}, .count = 2},
             .coefficients = {.at = (int[]){1, 1}, .count = 2}};
  return mip_solve(&ilp, NO_DEADLINE, answer, values, error);
}

TEST(a_glpk_abort_becomes_an_error_and_the_next_call_works) {
  Answer answer;
  FILE *capture = capture_output();
  FAILS(solve_one_row(1, 1, &answer, &error), SUBDEG_SOLVER_ERROR, "duplicate");
  OK(solve_one_row(2, 2, &answer, &error));
  EXPECT(answer == ANSWER_SATISFIABLE);
  OK(solve_one_row(2, 3, &answer, &error));
  EXPECT(answer == ANSWER_UNSATISFIABLE);
  expect_silence(capture);
}
