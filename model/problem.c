/* Builds H_G and F from an instance, and the problems that are derived from them. */
#include "model/problem.h"

#include <stdio.h>

static subdeg_status allocate_fixed(Problem *problem, subdeg_error *error) {
  problem->fixed = NEW_ARRAY(bool, problem->graph.nodes);
  return problem->fixed ? SUBDEG_OK : FAIL_NO_MEMORY(error);
}

subdeg_status problem_without_fixed(const Instance *instance, Problem *problem,
                                    subdeg_error *error) {
  *problem = (Problem){.graph = instance->conflicts, .instance = instance, .borrows_graph = true};
  return allocate_fixed(problem, error);
}

/* H_G without the edges between slots: a course is joined to each slot that it cannot use. */
static subdeg_status build_list_graph(const Instance *instance, Graph *graph, subdeg_error *error) {
  const Graph *conflicts = &instance->conflicts;
  int courses = conflicts->nodes, nodes = courses + instance->slots;
  SCOPED(ints_free) Ints sizes = {0};
  SCOPED(ints_free) Ints edges = {0};
  TRY(ints_reset(&sizes, (size_t)nodes, error));
  for (int node = 0; node < nodes; node++)
    sizes.at[node] = node < courses ? graph_size(conflicts, node) : 1;
  for (int course = 0; course < courses; course++) {
    FOR_NEIGHBOURS (other, conflicts->adjacent, course)
      if (other < course)
        ints_push_pair(&edges, course, other);
    FOR_NEIGHBOURS (slot, instance->unavailable, course)
      ints_push_pair(&edges, course, courses + slot);
  }
  return graph_build(nodes, sizes.at, &edges, graph, error);
}

subdeg_status problem_from_instance(const Instance *instance, Problem *problem,
                                    subdeg_error *error) {
  if (instance->slots) {
    problem->instance = instance;
    TRY(build_list_graph(instance, &problem->graph, error));
    TRY(allocate_fixed(problem, error));
  } else {
    TRY(problem_without_fixed(instance, problem, error));
  }
  for (int node = 0; node < problem->graph.nodes; node++) {
    bool is_slot = node >= instance->conflicts.nodes;
    problem->fixed[node] = is_slot || instance_available_count(instance, node) == 1 ||
                           (instance->fixed_by_user && instance->fixed_by_user[node]);
  }
  return SUBDEG_OK;
}

static subdeg_status expand_graph(const Graph *graph, size_t memory_bytes, Graph *expanded,
                                  subdeg_error *error) {
  const long long bytes_per_edge =
      20; /* its two ends, as a pair and in the lists, and some slack */
  long long edge_count = graph_edge_count(graph);
  if (edge_count > MAX_STORED_PAIRS || (size_t)(edge_count * bytes_per_edge) > memory_bytes)
    return FAIL(error, SUBDEG_LIMIT, "listing all %lld edges would pass the memory limit",
                edge_count);
  SCOPED(ints_free) Ints edges = {0};
  for (int vertex = 0; vertex < graph->vertices; vertex++) {
    int node = graph_node(graph, vertex);
    for (int twin = graph_first(graph, node); twin < vertex; twin++)
      ints_push_pair(&edges, vertex, twin);
    FOR_NEIGHBOURS (other, graph->adjacent, node)
      if (other < node)
        for (int i = 0; i < graph_size(graph, other); i++)
          ints_push_pair(&edges, vertex, graph_first(graph, other) + i);
  }
  return graph_build(graph->vertices, NULL, &edges, expanded, error);
}

subdeg_status problem_expand(const Problem *problem, size_t memory_bytes, Problem *expanded,
                             subdeg_error *error) {
  expanded->instance = problem->instance;
  expanded->borrows_graph = problem->graph.nodes == problem->graph.vertices;
  if (expanded->borrows_graph)
    expanded->graph = problem->graph;
  else
    TRY(expand_graph(&problem->graph, memory_bytes, &expanded->graph, error));
  TRY(allocate_fixed(expanded, error));
  for (int vertex = 0; vertex < problem->graph.vertices; vertex++)
    expanded->fixed[vertex] = problem_is_fixed(problem, vertex);
  return SUBDEG_OK;
}

subdeg_status problem_restrict(const Problem *problem, const bool *keep, Problem *part,
                               subdeg_error *error) {
  const Graph *graph = &problem->graph;
  SCOPED(pool_free) Pool scratch = {0};
  SCOPED(ints_free) Ints edges = {0};
  int *number = POOL_ARRAY(&scratch, int, graph->nodes);
  int *sizes = POOL_ARRAY(&scratch, int, graph->nodes);
  TRY(MEMORY_STATUS(scratch, error));
  int kept = 0;
  for (int node = 0; node < graph->nodes; node++) {
    if (!keep[node])
      continue;
    sizes[kept] = graph_size(graph, node);
    number[node] = kept++;
    FOR_NEIGHBOURS (other, graph->adjacent, node)
      if (other < node && keep[other])
        ints_push_pair(&edges, number[node], number[other]);
  }
  TRY(graph_build(kept, sizes, &edges, &part->graph, error));
  TRY(allocate_fixed(part, error));
  for (int node = 0; node < graph->nodes; node++)
    if (keep[node])
      part->fixed[number[node]] = problem->fixed[node];
  return SUBDEG_OK;
}

void problem_free(Problem *problem) {
  if (!problem->borrows_graph)
    graph_free(&problem->graph);
  free(problem->fixed);
  *problem = (Problem){0};
}

int problem_free_vertex_count(const Problem *problem) {
  int count = 0;
  for (int node = 0; node < problem->graph.nodes; node++)
    count += problem->fixed[node] ? 0 : graph_size(&problem->graph, node);
  return count;
}

Name problem_vertex_name(const Problem *problem, int vertex) {
  if (problem->instance)
    return vertex_name(problem->instance, vertex);
  Name name;
  snprintf(name.text, sizeof name.text, "%d", vertex);
  return name;
}
