/* Each exact method against a brute force over all orderings, and at its limits. */
#include "exact/analysis.h"
#include "exact/exact.h"
#include "exact/linear.h"
#include "formats/reader.h"
#include "tests/support/allocation.h"
#include "tests/support/sample.h"
#include "tests/support/test.h"

#include <math.h>

static const ExactOptions METHODS[] = {
    {.solver = SOLVER_SAT, .encoding = ENCODING_ORDER},
    {.solver = SOLVER_SAT, .encoding = ENCODING_CORE},
    {.solver = SOLVER_ILP, .encoding = ENCODING_ORDER},
    {.solver = SOLVER_ILP, .encoding = ENCODING_CORE},
    {SOLVER_SAT, ENCODING_ORDER, CARDINALITY_NETWORK, .cold = true},
    {SOLVER_SAT, ENCODING_CORE, CARDINALITY_NETWORK, .cold = true},
    {SOLVER_SAT, ENCODING_ORDER, CARDINALITY_SEQUENTIAL, .cold = true},
    {SOLVER_SAT, ENCODING_CORE, CARDINALITY_SEQUENTIAL, .cold = true},
    {.solver = SOLVER_ILP, .encoding = ENCODING_ORDER, .cold = true},
    {.solver = SOLVER_ILP, .encoding = ENCODING_CORE, .cold = true},
    {.solver = SOLVER_SAT},
    {.solver = SOLVER_SUBSETS},
    {.solver = SOLVER_LINEAR},
};

static ExactOptions unlimited(size_t method) {
  ExactOptions options = METHODS[method];
  options.deadline = NO_DEADLINE;
  options.memory_bytes = 1 << 30;
  return options;
}

static void expect_every_method_finds(const Sample *sample, const Certificate *guess, int value,
                                      int seed) {
  for (size_t method = 0; method < COUNT_OF(METHODS); method++) {
    SCOPED(exact_result_free) ExactResult result = {0};
    ExactOptions options = unlimited(method);
    OK(solve_exact(&sample->problem, guess, &options, &result, &error));
    REQUIRE(result.status == EXACT_OPTIMAL && result.lower == value && result.upper == value,
            "seed %d, method %zu: %d..%d, not %d", seed, method, result.lower, result.upper, value);
    EXPECT(!result.ordering.count || brute_value(sample, result.ordering.at) == value);
  }
}

TEST(every_method_equals_the_brute_force) {
  for (int seed = 0; seed < 400; seed++) {
    SCOPED(sample_free) Sample sample;
    SCOPED(certificate_free) Certificate guess = {0};
    sample_random(&sample, seed, seed % 10 ? 7 : 8);
    OK(solve_linear(&sample.problem, &guess, NULL, &error));
    expect_every_method_finds(&sample, &guess, brute_subdegeneracy(&sample, false), seed);
  }
}

TEST(a_wrong_guess_changes_no_result) {
  for (int seed = 0; seed < 200; seed++) {
    SCOPED(sample_free) Sample sample;
    SCOPED(certificate_free) Certificate guess = {.value = seed % 9};
    sample_random(&sample, seed, 7);
    for (int vertex = 0; vertex < sample.vertices; vertex += 2)
      ints_push(&guess.witness, vertex);
    for (int vertex = seed % 2; vertex < sample.vertices; vertex++)
      ints_push(&guess.ordering, vertex);
    expect_every_method_finds(&sample, &guess, brute_subdegeneracy(&sample, false), seed);
  }
}

TEST(the_methods_agree_beyond_the_reach_of_permutations) {
  for (int seed = 0; seed < 40; seed++) {
    SCOPED(sample_free) Sample sample;
    SCOPED(certificate_free) Certificate guess = {0};
    sample_random(&sample, seed, 12);
    OK(solve_linear(&sample.problem, &guess, NULL, &error));
    expect_every_method_finds(&sample, &guess, guess.value, seed);
  }
}

TEST(subdegeneracy_can_exceed_degeneracy) {
  SCOPED(sample_free) Sample path;
  SCOPED(analysis_free) Analysis analysis = {0};
  sample_from_text(&path, 4, "0-1 1-2 2-3", "0 3");
  OK(analyse(&path.instance, &analysis, &error));
  EXPECT(analysis.degeneracy == 1 && analysis.certificate.value == 2);
}

/* A solver that cannot run must not fall back on the guess. */
TEST(a_limit_leaves_the_bounds_open) {
  SCOPED(instance_free) Instance toy = {0};
  SCOPED(analysis_free) Analysis analysis = {0};
  OK(instance_read("instances/toy.ctt", &(ReadOptions){0}, &toy, &error));
  OK(analyse(&toy, &analysis, &error));
  for (size_t i = 0; i < 2 * (COUNT_OF(METHODS) - 3); i++) {
    SCOPED(exact_result_free) ExactResult result = {0};
    ExactOptions options = unlimited(i / 2);
    if (i % 2)
      options.deadline = (Deadline){0};
    else
      options.memory_bytes = 100;
    OK(solve_exact(&analysis.problem, &analysis.certificate, &options, &result, &error));
    EXPECT(result.status == (i % 2 ? EXACT_TIMEOUT : EXACT_TOO_LARGE));
    EXPECT(result.lower == 0 && result.upper == NO_BOUND);
  }
}

TEST(bounds_that_exclude_the_checked_value_are_a_loud_failure) {
  OK(check_agreement(3, NO_BOUND, 5, &error));
  OK(check_agreement(5, 5, 5, &error));
  FAILS(check_agreement(6, NO_BOUND, 5, &error), SUBDEG_CHECK_FAILED, "DISAGREE");
  FAILS(check_agreement(0, 4, 5, &error), SUBDEG_CHECK_FAILED, "DISAGREE");
}

static bool has_timetable(const Sample *sample, int *slot_of, int event) {
  int events = instance_events(&sample->instance);
  if (event == events)
    return true;
  for (slot_of[event] = 0; slot_of[event] < sample->instance.slots; slot_of[event]++) {
    bool fits = !sample->edge[event][events + slot_of[event]];
    for (int other = 0; other < event; other++)
      fits &= !sample->edge[event][other] || slot_of[other] != slot_of[event];
    if (fits && has_timetable(sample, slot_of, event + 1))
      return true;
  }
  return false;
}

TEST(only_an_instance_with_a_timetable_is_certified) {
  int certified = 0, vacuous = 0, slot_of[SAMPLE_MAX];
  for (int seed = 2; seed < 9000; seed += 3) {
    SCOPED(sample_free) Sample sample;
    SCOPED(analysis_free) Analysis analysis = {0};
    sample_random(&sample, seed, 9);
    OK(analyse(&sample.instance, &analysis, &error));
    bool feasible = has_timetable(&sample, slot_of, 0);
    bool enough_slots = sample.instance.slots > analysis.certificate.value;
    EXPECT(analysis.certified == (feasible && enough_slots));
    EXPECT(enough_slots ? analysis.infeasible == !feasible : !(analysis.infeasible && feasible));
    certified += analysis.certified;
    vacuous += enough_slots && !feasible;
  }
  EXPECT(certified > 100 && vacuous > 100);
}

static subdeg_status solve_guest(const void *options, subdeg_error *error) {
  SCOPED(instance_free) Instance instance = {0};
  SCOPED(analysis_free) Analysis analysis = {0};
  SCOPED(exact_result_free) ExactResult result = {0};
  TRY(instance_read("instances/guest.ectt", &(ReadOptions){0}, &instance, error));
  TRY(analyse(&instance, &analysis, error));
  TRY(solve_exact(&analysis.problem, &analysis.certificate, options, &result, error));
  EXPECT(analysis.certified && result.status == EXACT_OPTIMAL && result.upper == 3);
  return SUBDEG_OK;
}

TEST(every_method_survives_allocation_failures) {
  for (size_t method = 0; method < COUNT_OF(METHODS); method++) {
    ExactOptions options = unlimited(method);
    survive_allocation_failures(solve_guest, &options);
  }
}
