#include "heuristic/buckets.h"
#include "heuristic/heuristic.h"

/* Once a vertex of least degree is gone, its twins have least degree, so a node leaves whole. */
subdeg_status vertex_elimination(const Problem *problem, uint64_t seed, int *order,
                                 subdeg_error *error) {
  (void)seed;
  const Graph *graph = &problem->graph;
  SCOPED(pool_free) Pool scratch = {0};
  Buckets by_degree;
  TRY(buckets_init(&by_degree, &scratch, graph->nodes, graph->vertices, error));
  for (int node = 0; node < graph->nodes; node++)
    if (!problem->fixed[node])
      buckets_insert(&by_degree, node, graph_degree(graph, node));

  for (int unplaced = problem_free_vertex_count(problem), least = 0; unplaced > 0;) {
    while (by_degree.head[least] == NO_NODE)
      least++;
    int node = by_degree.head[least], size = graph_size(graph, node);
    buckets_remove(&by_degree, node);
    for (int i = size; i-- > 0;)
      order[--unplaced] = graph_first(graph, node) + i;
    FOR_NEIGHBOURS (other, graph->adjacent, node)
      if (by_degree.entry[other].key != NOT_QUEUED)
        buckets_insert(&by_degree, other, buckets_remove(&by_degree, other) - size);
    least = max_int(least - size, 0);
  }
  return SUBDEG_OK;
}
