/* The heuristics and the prefix step, against their definitions. */
#include "heuristic/heuristic.h"
#include "tests/support/sample.h"
#include "tests/support/test.h"

/* Neighbours of `vertex` in F and among the first `count` of `order`. */
static int neighbours_among(const Sample *sample, int vertex, const int *order, size_t count) {
  int neighbours = 0;
  for (int other = 0; other < sample->vertices; other++)
    neighbours += sample->edge[vertex][other] && sample->fixed[other];
  for (size_t i = 0; i < count; i++)
    neighbours += sample->edge[vertex][order[i]];
  return neighbours;
}

TEST(each_heuristic_makes_the_choice_that_defines_it) {
  for (int seed = 0; seed < 500; seed++) {
    SCOPED(sample_free) Sample sample;
    SCOPED(ints_free) Ints order = {0};
    sample_random(&sample, seed, 18);
    OK(order_free_vertices(&sample.problem, vertex_elimination, 0, &order, &error));
    for (size_t i = 0; i < order.count; i++)
      for (size_t j = 0; j < i; j++)
        EXPECT(neighbours_among(&sample, order.at[i], order.at, i + 1) <=
               neighbours_among(&sample, order.at[j], order.at, i + 1));
    OK(order_free_vertices(&sample.problem, maximum_cardinality_search, 0, &order, &error));
    for (size_t i = 0; i < order.count; i++)
      for (size_t j = i + 1; j < order.count; j++)
        EXPECT(neighbours_among(&sample, order.at[i], order.at, i) >=
               neighbours_among(&sample, order.at[j], order.at, i));
    OK(order_free_vertices(&sample.problem, largest_degree_first, 0, &order, &error));
    for (size_t i = 1; i < order.count; i++)
      EXPECT(neighbours_among(&sample, order.at[i - 1], order.at, order.count) >=
             neighbours_among(&sample, order.at[i], order.at, order.count));
  }
}

TEST(elimination_gives_lambda_and_the_prefix_step_the_optimum) {
  int gaps = 0;
  for (int seed = 0; seed < 600; seed++) {
    SCOPED(sample_free) Sample sample;
    SCOPED(ints_free) Ints order = {0};
    int lambda, improved;
    sample_random(&sample, seed, 7);
    OK(order_free_vertices(&sample.problem, vertex_elimination, 0, &order, &error));
    OK(rate_free_order(&sample.problem, &order, false, &lambda, &error));
    OK(rate_free_order(&sample.problem, &order, true, &improved, &error));
    REQUIRE(lambda == brute_subdegeneracy(&sample, true), "seed %d", seed);
    REQUIRE(improved == brute_subdegeneracy(&sample, false), "seed %d", seed);
    gaps += lambda > improved;
  }
  EXPECT(gaps > 50);
}

TEST(the_prefix_step_stays_in_s_prime_and_never_hurts) {
  for (int seed = 0; seed < 300; seed++) {
    SCOPED(sample_free) Sample sample;
    sample_random(&sample, seed, 14);
    for (const Heuristic *heuristic = HEURISTICS; heuristic->name; heuristic++) {
      SCOPED(ints_free) Ints order = {0};
      SCOPED(ints_free) Ints ordering = {0};
      int plain;
      OK(order_free_vertices(&sample.problem, heuristic->order, (uint64_t)seed, &order, &error));
      OK(rate_free_order(&sample.problem, &order, false, &plain, &error));
      OK(place_fixed(&sample.problem, &order, true, &ordering, &error));
      int improved = brute_value(&sample, ordering.at);
      EXPECT(improved >= 0 && improved <= plain);
    }
  }
}
