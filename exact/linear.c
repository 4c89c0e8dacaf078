/* Runs the heuristic, and reads a witness off its elimination order. Both pass the checker. */
#include "exact/linear.h"

#include "heuristic/heuristic.h"

static bool has_neighbour_in(const Graph *graph, int node, const bool *nodes) {
  if (graph_size(graph, node) > 1)
    return true;
  FOR_NEIGHBOURS (other, graph->adjacent, node)
    if (nodes[other])
      return true;
  return false;
}

/* When the last vertex with `value` earlier neighbours was eliminated, all that remained had at
 * least that degree. Those with a neighbour among the rest are a witness. */
static subdeg_status find_witness(const Problem *problem, const Ints *free_order,
                                  const int *earlier, int value, Ints *witness,
                                  subdeg_error *error) {
  const Graph *graph = &problem->graph;
  SCOPED(pool_free) Pool scratch = {0};
  bool *remains = POOL_ARRAY(&scratch, bool, graph->nodes);
  TRY(MEMORY_STATUS(scratch, error));
  size_t length = value ? free_order->count : 0;
  while (length > 0 && earlier[free_order->at[length - 1]] < value)
    length--;
  for (size_t i = 0; i < length; i++)
    remains[graph_node(graph, free_order->at[i])] = true;
  for (int node = 0; node < graph->nodes; node++) {
    if (!remains[node] || !has_neighbour_in(graph, node, remains))
      continue;
    for (int i = 0; i < graph_size(graph, node); i++)
      ints_push(witness, graph_first(graph, node) + i);
  }
  return MEMORY_STATUS(*witness, error);
}

/* The paper's own order costs little while the graph fits in the cache. Beyond that, peeling is
 * faster, and gives the same value by another ordering. */
static OrderFunction *choose_order(const Problem *problem) {
  enum { ARCS_IN_CACHE = 1 << 20 };
  const Graph *graph = &problem->graph;
  bool is_large_and_plain = graph->adjacent.start[graph->nodes] > ARCS_IN_CACHE && !graph->first &&
                            problem_free_vertex_count(problem) == graph->vertices;
  return is_large_and_plain ? peel_cores : vertex_elimination;
}

subdeg_status solve_linear(const Problem *problem, Certificate *certificate, int *elimination,
                           subdeg_error *error) {
  SCOPED(ints_free) Ints free_order = {0};
  SCOPED(ints_free) Ints earlier = {0};
  int lower;
  TRY(order_free_vertices(problem, choose_order(problem), 0, &free_order, error));
  TRY(place_fixed(problem, &free_order, true, &certificate->ordering, error));
  TRY(ints_reset(&earlier, (size_t)problem->graph.vertices, error));
  TRY(check_ordering(problem, &certificate->ordering, &certificate->value, earlier.at, error));
  TRY(find_witness(problem, &free_order, earlier.at, certificate->value, &certificate->witness,
                   error));
  TRY(check_witness(problem, &certificate->witness, certificate->value, &lower, error));
  if (!elimination)
    return SUBDEG_OK;
  *elimination = certificate->value;
  bool has_fixed = free_order.count < certificate->ordering.count;
  return has_fixed ? rate_free_order(problem, &free_order, false, elimination, error) : SUBDEG_OK;
}
