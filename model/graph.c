/* Builds a graph of nodes, and counts its edges as if each vertex were stored. */
#include "model/graph.h"

subdeg_status graph_build(int nodes, const int *sizes, Ints *edges, Graph *graph,
                          subdeg_error *error) {
  graph->nodes = graph->vertices = nodes;
  for (int node = 0; sizes && node < nodes; node++)
    graph->vertices += sizes[node] - 1;
  if (sizes && graph->vertices > nodes) {
    graph->first = NEW_ARRAY(int, nodes + 1);
    graph->node_of = NEW_ARRAY(int, graph->vertices);
    if (!graph->first || !graph->node_of)
      return FAIL_NO_MEMORY(error);
    for (int node = 0; node < nodes; node++) {
      graph->first[node + 1] = graph->first[node] + sizes[node];
      for (int vertex = graph->first[node]; vertex < graph->first[node + 1]; vertex++)
        graph->node_of[vertex] = node;
    }
  }
  return lists_from_edges(nodes, edges, &graph->adjacent, error);
}

void graph_free(Graph *graph) {
  free(graph->first);
  free(graph->node_of);
  lists_free(&graph->adjacent);
  *graph = (Graph){0};
}

int graph_degree(const Graph *graph, int node) {
  if (!graph->first)
    return lists_length(&graph->adjacent, node);
  int degree = graph_size(graph, node) - 1;
  FOR_NEIGHBOURS (other, graph->adjacent, node)
    degree += graph_size(graph, other);
  return degree;
}

long long graph_edge_count(const Graph *graph) {
  long long ends = 0;
  for (int node = 0; node < graph->nodes; node++)
    ends += (long long)graph_size(graph, node) * graph_degree(graph, node);
  return ends / 2;
}
