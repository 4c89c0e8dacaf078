/* Adjacency lists, against the sorted pairs from which they are built. */
#include "base/lists.h"
#include "base/random.h"
#include "tests/support/test.h"

TEST(adjacency_lists_are_sorted_and_free_of_loops_and_repeats) {
  for (int seed = 0; seed < 300; seed++) {
    Random random = {(uint64_t)seed};
    SCOPED(ints_free) Ints edges = {0};
    SCOPED(lists_free) Lists lists = {0};
    bool wanted[12][12] = {{false}};
    for (int i = 0; i < seed % 90; i++) {
      int u = random_below(&random, 12), v = random_below(&random, 12);
      ints_push_pair(&edges, u, v);
      wanted[u][v] = wanted[v][u] = u != v;
    }
    OK(lists_from_edges(12, &edges, &lists, &error));
    size_t entry = 0;
    for (int u = 0; u < 12; u++) {
      for (int v = 0; v < 12; v++)
        EXPECT(!wanted[u][v] || lists.items[entry++] == v);
      EXPECT(lists.start[u + 1] == entry);
    }
  }
}

/* Sizes on both sides of where a second thread starts and where the blocks of rows narrow. */
TEST(adjacency_lists_of_any_size_equal_their_sorted_pairs) {
  static const int sizes[][2] = {{1, 3}, {1025, 0}, {3, 140000}, {2048, 9000}, {5000000, 140000}};
  Random random = {7};
  for (size_t i = 0; i < COUNT_OF(sizes); i++) {
    SCOPED(ints_free) Ints edges = {0};
    SCOPED(ints_free) Ints arcs = {0};
    SCOPED(lists_free) Lists built = {0};
    SCOPED(lists_free) Lists wanted = {0};
    int rows = sizes[i][0];
    for (int edge = 0; edge < sizes[i][1]; edge++) {
      int u = random_below(&random, rows), v = edge % 2 ? rows - 1 : random_below(&random, rows);
      for (int repeat = 0; repeat <= (edge % 9 == 0); repeat++)
        ints_push_pair(&edges, u, v);
      if (u != v) {
        ints_push_pair(&arcs, u, v);
        ints_push_pair(&arcs, v, u);
      }
    }
    OK(lists_from_edges(rows, &edges, &built, &error));
    OK(lists_from_pairs(rows, &arcs, &wanted, &error));
    EXPECT(memcmp(built.start, wanted.start, (size_t)(rows + 1) * sizeof(size_t)) == 0);
    EXPECT(memcmp(built.items, wanted.items, wanted.start[rows] * sizeof(int)) == 0);
  }
}
