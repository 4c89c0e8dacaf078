/* H_G, its classes of twins, and the names of its slots. */
#include "model/twins.h"
#include "tests/support/sample.h"
#include "tests/support/test.h"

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
