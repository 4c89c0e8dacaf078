/* The two encodings of a weight limit, against every assignment. */
#include "base/random.h"
#include "encode/cardinality.h"
#include "tests/support/test.h"

#include <limits.h>

/* With the inputs set, the clauses are Horn, so unit propagation decides them. */
static bool propagation_finds_conflict(const Cnf *cnf, signed char *value) {
  for (bool changed = true; changed;) {
    changed = false;
    for (size_t i = 0; i < cnf->literals.count; i++) {
      int open = 0, last_open = 0;
      bool satisfied = false;
      for (; cnf->literals.at[i]; i++) {
        int literal = cnf->literals.at[i];
        satisfied |= value[abs(literal)] * literal > 0;
        if (value[abs(literal)] == 0 && literal != last_open) {
          open++;
          last_open = literal;
        }
      }
      if (!satisfied && open == 0)
        return true;
      if (!satisfied && open == 1) {
        value[abs(last_open)] = last_open > 0 ? 1 : -1;
        changed = true;
      }
    }
  }
  return false;
}

TEST(both_encodings_reject_exactly_the_overweight_assignments) {
  enum { MOST = 90 };
  for (int seed = 0; seed < 4000; seed++) {
    Random random = {(uint64_t)seed};
    int count = random_below(&random, seed % 4 < 2 ? 8 : MOST), weight = 0;
    SCOPED(cnf_free) Cnf cnf = {.variables = MOST + 1};
    Term terms[MOST];
    bool holds[MOST];
    double share = random_below(&random, 11) / 10.0;
    for (int i = 0; i < count; i++) {
      terms[i] = (Term){random_chance(&random, 0.5) ? i + 1 : -i - 1,
                        1 + random_below(&random, 1 + seed % 5)};
      holds[i] = random_chance(&random, share);
      weight += holds[i] ? terms[i].weight : 0;
    }
    int at_most = weight - 2 + random_below(&random, 4), condition = seed % 3 ? MOST + 1 : 0;
    OK(add_at_most(&cnf, (Cardinality)(seed % 2), terms, count, at_most, condition, LLONG_MAX,
                   &error));
    SCOPED(pool_free) Pool scratch = {0};
    signed char *value = POOL_ARRAY(&scratch, signed char, cnf.variables + 1);
    for (int i = 0; i < count; i++)
      value[i + 1] = holds[i] == (terms[i].literal > 0) ? 1 : -1;
    value[MOST + 1] = seed % 3 == 2 ? -1 : 1;
    REQUIRE(propagation_finds_conflict(&cnf, value) == (seed % 3 != 2 && weight > at_most),
            "seed %d", seed);
  }
}

TEST(the_network_stays_small_at_degree_200) {
  Term terms[200];
  Cnf network = {.variables = 200, .count_only = true}, counter = network;
  for (int i = 0; i < 200; i++)
    terms[i] = (Term){i + 1, 1};
  OK(add_at_most(&network, CARDINALITY_NETWORK, terms, 200, 100, 0, LLONG_MAX, &error));
  OK(add_at_most(&counter, CARDINALITY_SEQUENTIAL, terms, 200, 100, 0, LLONG_MAX, &error));
  REQUIRE(3 * network.clauses < counter.clauses, "%lld against %lld", network.clauses,
          counter.clauses);
}

TEST(a_formula_over_the_limit_is_refused_early) {
  Term terms[] = {{1, 50000000}, {2, 20000000}, {3, 20000000}};
  for (int kind = 0; kind < 2; kind++) {
    Cnf cnf = {.variables = 3, .count_only = true};
    FAILS(add_at_most(&cnf, (Cardinality)kind, terms, 3, 60000000, 0, 1000, &error), SUBDEG_LIMIT,
          "clauses");
    EXPECT(cnf.clauses < 2000);
  }
}
