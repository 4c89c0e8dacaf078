/* A graph stored by nodes. A node is a run of consecutive vertices that are true twins, such as
 * the lectures of a course: they are adjacent to each other and to every vertex of an adjacent
 * node. No edge is stored lecture by lecture. Starts as {0}. */
#ifndef MODEL_GRAPH_H
#define MODEL_GRAPH_H

#include "base/lists.h"

typedef struct {
  int nodes, vertices;
  int *first;   /* each node's first vertex, then `vertices`; NULL when nodes are vertices */
  int *node_of; /* by vertex; NULL when nodes are vertices */
  Lists adjacent;
} Graph;

/* `sizes` gives each node at least one vertex; NULL means exactly one. Empties `edges`. */
subdeg_status graph_build(int nodes, const int *sizes, Ints *edges, Graph *graph,
                          subdeg_error *error);
void graph_free(Graph *graph);

/* Edges between vertices, those inside nodes included. */
long long graph_edge_count(const Graph *graph);

/* The degree of each vertex of `node`. */
int graph_degree(const Graph *graph, int node);

static inline int graph_first(const Graph *graph, int node) {
  return graph->first ? graph->first[node] : node;
}

static inline int graph_size(const Graph *graph, int node) {
  return graph->first ? graph->first[node + 1] - graph->first[node] : 1;
}

static inline int graph_node(const Graph *graph, int vertex) {
  return graph->node_of ? graph->node_of[vertex] : vertex;
}

static inline bool graph_vertices_adjacent(const Graph *graph, int u, int v) {
  int a = graph_node(graph, u), b = graph_node(graph, v);
  return a == b ? u != v : lists_find(&graph->adjacent, a, b) >= 0;
}

#endif
