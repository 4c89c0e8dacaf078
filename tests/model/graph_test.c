#include "model/twins.h"
#include "tests/support/sample.h"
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

TEST(the_problem_is_h_g_with_the_papers_fixed_set) {
  for (int seed = 0; seed < 600; seed++) {
    SCOPED(sample_free) Sample sample;
    SCOPED(problem_free) Problem expanded = {0};
    sample_random(&sample, seed, 14);
    OK(problem_expand(&sample.problem, 1 << 20, &expanded, &error));
    int events = instance_events(&sample.instance), conflicts = 0;
    EXPECT(sample.problem.graph.vertices == sample.vertices);
    for (int u = 0; u < sample.vertices; u++) {
      EXPECT(problem_is_fixed(&sample.problem, u) == sample.fixed[u]);
      EXPECT(find_vertex(&sample.instance, vertex_name(&sample.instance, u).text) == u);
      for (int v = 0; v < min_int(u, events); v++) {
        EXPECT(graph_vertices_adjacent(&sample.problem.graph, u, v) == sample.edge[u][v]);
        EXPECT(graph_vertices_adjacent(&expanded.graph, u, v) == sample.edge[u][v]);
        conflicts += u < events && sample.edge[u][v];
      }
    }
    EXPECT(graph_edge_count(&sample.instance.conflicts) == conflicts);
  }
}

static bool brute_twins(const Sample *sample, int u, int v) {
  bool same = sample->fixed[u] == sample->fixed[v] && (sample->fixed[u] || sample->edge[u][v]);
  for (int w = 0; w < sample->vertices; w++)
    if (w != u && w != v && !(sample->fixed[u] && sample->fixed[w]))
      same &= sample->edge[u][w] == sample->edge[v][w];
  return same;
}

TEST(twin_classes_are_exactly_the_interchangeable_vertices) {
  for (int seed = 0; seed < 600; seed++) {
    SCOPED(sample_free) Sample sample;
    SCOPED(twins_free) Twins twins = {0};
    int class_of[SAMPLE_MAX] = {0};
    sample_random(&sample, seed, 9);
    OK(twins_find(&sample.problem, true, &twins, &error));
    for (int node = 0; node < twins.classes.graph.nodes; node++)
      FOR_NEIGHBOURS (vertex, twins.members, node)
        class_of[vertex] = node;
    for (int u = 0; u < sample.vertices; u++)
      for (int v = 0; v < u; v++)
        EXPECT((class_of[u] == class_of[v]) == brute_twins(&sample, u, v));
  }
}

TEST(slot_names_avoid_the_users_labels) {
  SCOPED(instance_free) Instance instance = {0};
  OK(instance_from_text("g.edges", "slot@0 slot@@1\n", &instance, &error));
  instance.slots = 2;
  for (int vertex = 0; vertex < 4; vertex++)
    EXPECT(find_vertex(&instance, vertex_name(&instance, vertex).text) == vertex);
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
