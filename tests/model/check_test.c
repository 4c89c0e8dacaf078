/* The checkers of orderings, witnesses and timetables, against their definitions. */
#include "model/check.h"
#include "tests/support/sample.h"
#include "tests/support/test.h"

TEST(the_ordering_checker_follows_the_definition) {
  int outside = 0;
  for (int seed = 0; seed < 3000; seed++) {
    SCOPED(sample_free) Sample sample;
    int order[SAMPLE_MAX], value;
    sample_random(&sample, seed, 8);
    first_permutation(order, sample.vertices);
    random_shuffle(&(Random){(uint64_t)seed + 1}, order, sample.vertices);
    Ints ordering = {.at = order, .count = (size_t)sample.vertices};
    if (check_ordering(&sample.problem, &ordering, &value, NULL, NULL) != SUBDEG_OK)
      value = -1;
    REQUIRE(value == brute_value(&sample, order), "seed %d", seed);
    outside += value < 0;
  }
  EXPECT(outside > 300 && outside < 2700);
}

TEST(the_best_accepted_witness_proves_exactly_the_subdegeneracy) {
  for (int seed = 0; seed < 300; seed++) {
    SCOPED(sample_free) Sample sample;
    sample_random(&sample, seed, 7);
    int best = 0, members[SAMPLE_MAX], value;
    for (unsigned set = 0; set < 1U << sample.vertices; set++) {
      Ints witness = {.at = members};
      for (int vertex = 0; vertex < sample.vertices; vertex++)
        if (set >> vertex & 1)
          members[witness.count++] = vertex;
      if (check_witness(&sample.problem, &witness, 0, &value, NULL) != SUBDEG_OK)
        continue;
      best = max_int(best, value);
      EXPECT(check_witness(&sample.problem, &witness, value + 1, &value, NULL) != SUBDEG_OK);
    }
    REQUIRE(best == brute_subdegeneracy(&sample, false), "seed %d", seed);
  }
}

TEST(the_timetable_checker_accepts_exactly_the_colourings_of_h_g) {
  int accepted = 0;
  for (int seed = 2; seed < 30000; seed += 3) {
    SCOPED(sample_free) Sample sample;
    Random random = {(uint64_t)seed + 1};
    sample_random(&sample, seed, 8);
    int events = instance_events(&sample.instance), slot_of[SAMPLE_MAX];
    bool proper = true;
    for (int v = 0; v < sample.vertices; v++) {
      slot_of[v] = v < events ? random_below(&random, sample.instance.slots) : v - events;
      for (int u = 0; u < v; u++)
        proper &= !sample.edge[u][v] || slot_of[u] != slot_of[v];
    }
    EXPECT((check_timetable(&sample.instance, slot_of, NULL) == SUBDEG_OK) == proper);
    accepted += proper && events > 1;
  }
  EXPECT(accepted > 100);
}
