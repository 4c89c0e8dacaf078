/* The orderings that VertexElimination is measured against. */
#include "base/random.h"
#include "heuristic/buckets.h"
#include "heuristic/heuristic.h"

/* Writes the vertices of `node`, and returns the place after them. */
static int *append_node(const Graph *graph, int node, int *next) {
  for (int i = 0; i < graph_size(graph, node); i++)
    *next++ = graph_first(graph, node) + i;
  return next;
}

/* A bucket lists the latest node first, so inserting from the back breaks ties by the lowest
 * number. */
subdeg_status largest_degree_first(const Problem *problem, uint64_t seed, int *order,
                                   subdeg_error *error) {
  (void)seed;
  const Graph *graph = &problem->graph;
  SCOPED(pool_free) Pool scratch = {0};
  Buckets by_degree;
  TRY(buckets_init(&by_degree, &scratch, graph->nodes, graph->vertices, error));
  for (int node = graph->nodes; node-- > 0;)
    if (!problem->fixed[node])
      buckets_insert(&by_degree, node, graph_degree(graph, node));
  for (int degree = graph->vertices; degree >= 0; degree--)
    for (int node = by_degree.head[degree]; node != NO_NODE; node = by_degree.entry[node].next)
      order = append_node(graph, node, order);
  return SUBDEG_OK;
}

static int count_fixed_neighbours(const Problem *problem, int node) {
  int count = 0;
  FOR_NEIGHBOURS (other, problem->graph.adjacent, node)
    if (problem->fixed[other])
      count += graph_size(&problem->graph, other);
  return count;
}

/* Takes next the vertex with the most placed neighbours; F counts as placed. Placing one vertex
 * of a node keeps its twins among the best, so a node enters whole. */
subdeg_status maximum_cardinality_search(const Problem *problem, uint64_t seed, int *order,
                                         subdeg_error *error) {
  (void)seed;
  const Graph *graph = &problem->graph;
  SCOPED(pool_free) Pool scratch = {0};
  Buckets by_placed;
  TRY(buckets_init(&by_placed, &scratch, graph->nodes, graph->vertices, error));
  for (int node = graph->nodes; node-- > 0;)
    if (!problem->fixed[node])
      buckets_insert(&by_placed, node, count_fixed_neighbours(problem, node));
  int most = graph->vertices; /* no node has more placed neighbours */
  while (most >= 0) {
    int node = by_placed.head[most];
    if (node == NO_NODE) {
      most--;
      continue;
    }
    int size = graph_size(graph, node);
    buckets_remove(&by_placed, node);
    order = append_node(graph, node, order);
    FOR_NEIGHBOURS (other, graph->adjacent, node)
      if (by_placed.entry[other].key != NOT_QUEUED)
        buckets_insert(&by_placed, other, buckets_remove(&by_placed, other) + size);
    most = min_int(most + size, graph->vertices);
  }
  return SUBDEG_OK;
}

subdeg_status random_order(const Problem *problem, uint64_t seed, int *order, subdeg_error *error) {
  (void)error;
  int *next = order;
  for (int node = 0; node < problem->graph.nodes; node++)
    if (!problem->fixed[node])
      next = append_node(&problem->graph, node, next);
  random_shuffle(&(Random){seed}, order, (int)(next - order));
  return SUBDEG_OK;
}
