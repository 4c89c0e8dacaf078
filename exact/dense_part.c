#include "exact/dense_part.h"

typedef struct {
  const Problem *problem;
  bool *is_offered, *keep; /* by node */
  int *members, count;
} Growth;

static void take(Growth *growth, int node) {
  growth->keep[node] = true;
  growth->members[growth->count++] = node;
}

static void support(Growth *growth, int node, int bound) {
  const Problem *problem = growth->problem;
  const Graph *graph = &problem->graph;
  int fixed = 0, inside = graph_size(graph, node) - 1;
  FOR_NEIGHBOURS (other, graph->adjacent, node) {
    growth->keep[other] |= problem->fixed[other];
    if (growth->keep[other])
      *(problem->fixed[other] ? &fixed : &inside) += graph_size(graph, other);
  }
  FOR_NEIGHBOURS (other, graph->adjacent, node)
    if ((inside == 0 || inside + fixed <= bound) && growth->is_offered[other] &&
        !growth->keep[other]) {
      take(growth, other);
      inside += graph_size(graph, other);
    }
}

subdeg_status find_dense_part(const Problem *problem, const Ints *witness, int bound, Problem *part,
                              subdeg_error *error) {
  const Graph *graph = &problem->graph;
  SCOPED(pool_free) Pool scratch = {0};
  Growth growth = {.problem = problem};
  growth.is_offered = POOL_ARRAY(&scratch, bool, graph->nodes);
  growth.keep = POOL_ARRAY(&scratch, bool, graph->nodes);
  growth.members = POOL_ARRAY(&scratch, int, graph->nodes);
  TRY(MEMORY_STATUS(scratch, error));
  for (size_t i = 0; i < witness->count; i++) {
    int node = graph_node(graph, witness->at[i]);
    growth.is_offered[node] = !problem->fixed[node];
    if (growth.is_offered[node] && growth.count == 0)
      take(&growth, node);
  }
  for (int i = 0; i < growth.count; i++)
    support(&growth, growth.members[i], bound);
  return problem_restrict(problem, growth.keep, part, error);
}
