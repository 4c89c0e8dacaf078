/* The table of heuristics, and the paper's prefix step. docs/proofs/subdegeneracy.md proves that
 * VertexElimination with that step is exact. */
#include "heuristic/heuristic.h"

#include "model/check.h"

const Heuristic HEURISTICS[] = {
    {"elimination", vertex_elimination},
    {"degree", largest_degree_first},
    {"mcs", maximum_cardinality_search},
    {"random", random_order},
    {NULL, NULL},
};

subdeg_status order_free_vertices(const Problem *problem, OrderFunction *order_function,
                                  uint64_t seed, Ints *order, subdeg_error *error) {
  TRY(ints_reset(order, (size_t)problem_free_vertex_count(problem), error));
  return order_function(problem, seed, order->at, error);
}

/* How many vertices at the start of `order` have no edge among them. */
static subdeg_status independent_prefix(const Graph *graph, const Ints *order, size_t *length,
                                        subdeg_error *error) {
  SCOPED(pool_free) Pool scratch = {0};
  bool *adjoins_prefix = POOL_ARRAY(&scratch, bool, graph->nodes);
  TRY(MEMORY_STATUS(scratch, error));
  for (*length = 0; *length < order->count; ++*length) {
    int node = graph_node(graph, order->at[*length]);
    if (adjoins_prefix[node])
      break;
    adjoins_prefix[node] = true; /* the other vertices of a node are neighbours too */
    FOR_NEIGHBOURS (other, graph->adjacent, node)
      adjoins_prefix[other] = true;
  }
  return SUBDEG_OK;
}

subdeg_status place_fixed(const Problem *problem, const Ints *free_order, bool prefix_step,
                          Ints *ordering, subdeg_error *error) {
  size_t prefix = 0;
  if (prefix_step)
    TRY(independent_prefix(&problem->graph, free_order, &prefix, error));
  TRY(ints_reset(ordering, (size_t)problem->graph.vertices, error));
  int *next = ordering->at;
  for (size_t i = 0; i < prefix; i++)
    *next++ = free_order->at[i];
  for (int vertex = 0; vertex < problem->graph.vertices; vertex++)
    if (problem_is_fixed(problem, vertex))
      *next++ = vertex;
  for (size_t i = prefix; i < free_order->count; i++)
    *next++ = free_order->at[i];
  return SUBDEG_OK;
}

subdeg_status rate_free_order(const Problem *problem, const Ints *free_order, bool prefix_step,
                              int *value, subdeg_error *error) {
  SCOPED(ints_free) Ints ordering = {0};
  TRY(place_fixed(problem, free_order, prefix_step, &ordering, error));
  return check_ordering(problem, &ordering, value, NULL, error);
}
