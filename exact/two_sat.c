#include "exact/two_sat.h"

/* The implication graph. Node 2v is variable v and node 2v + 1 its negation. */
typedef struct {
  Pool pool;
  size_t nodes;
  size_t *first_arc, *next_arc; /* arcs count from 1; 0 ends a list */
  int *target;
} Implications;

static void implications_free(Implications *graph) {
  pool_free(&graph->pool);
}

static int node_of(int literal) {
  return literal > 0 ? 2 * literal : 1 - 2 * literal;
}

static subdeg_status build(const Cnf *cnf, bool with_units, Implications *graph,
                           subdeg_error *error) {
  graph->nodes = 2 * (size_t)cnf->variables + 2;
  graph->first_arc = POOL_ARRAY(&graph->pool, size_t, graph->nodes);
  graph->next_arc = POOL_ARRAY(&graph->pool, size_t, 2 * cnf->clauses + 1);
  graph->target = POOL_ARRAY(&graph->pool, int, 2 * cnf->clauses + 1);
  TRY(MEMORY_STATUS(graph->pool, error));
  for (size_t i = 0, arc = 1; i < cnf->literals.count;) {
    const int *clause = cnf->literals.at + i;
    int ends[2] = {clause[0], clause[1] ? clause[1] : clause[0]};
    i += clause[1] ? 3 : 2;
    for (int end = 0; end < 2 && (clause[1] || with_units); end++, arc++) {
      graph->target[arc] = node_of(ends[!end]);
      graph->next_arc[arc] = graph->first_arc[node_of(-ends[end])];
      graph->first_arc[node_of(-ends[end])] = arc;
    }
  }
  return SUBDEG_OK;
}

/* Tarjan's algorithm with explicit stacks. It uses up the arc lists. */
typedef struct {
  int *visited_at, *lowest, *component; /* each 0 until set */
  int *path, *unassigned;
  int clock, components, unassigned_count;
} Tarjan;

static void explore(Implications *graph, Tarjan *tarjan, int root) {
  int depth = 0;
  tarjan->path[depth++] = root;
  while (depth > 0) {
    int node = tarjan->path[depth - 1];
    if (!tarjan->visited_at[node]) {
      tarjan->visited_at[node] = tarjan->lowest[node] = ++tarjan->clock;
      tarjan->unassigned[tarjan->unassigned_count++] = node;
    }
    size_t arc = graph->first_arc[node];
    int next = graph->target[arc];
    if (arc && !tarjan->visited_at[next]) {
      tarjan->path[depth++] = next;
    } else if (arc) {
      if (!tarjan->component[next])
        tarjan->lowest[node] = min_int(tarjan->lowest[node], tarjan->lowest[next]);
      graph->first_arc[node] = graph->next_arc[arc];
    } else {
      depth--;
      if (tarjan->lowest[node] == tarjan->visited_at[node])
        for (tarjan->components++; !tarjan->component[node];)
          tarjan->component[tarjan->unassigned[--tarjan->unassigned_count]] = tarjan->components;
    }
  }
}

subdeg_status two_sat_solve(const Cnf *cnf, bool *satisfiable, bool *values, subdeg_error *error) {
  SCOPED(implications_free) Implications graph = {0};
  TRY(build(cnf, true, &graph, error));
  Tarjan tarjan = {0};
  int **arrays[] = {&tarjan.visited_at, &tarjan.lowest, &tarjan.component, &tarjan.path,
                    &tarjan.unassigned};
  for (size_t i = 0; i < COUNT_OF(arrays); i++)
    *arrays[i] = POOL_ARRAY(&graph.pool, int, graph.nodes);
  TRY(MEMORY_STATUS(graph.pool, error));
  for (int node = node_of(1); node < (int)graph.nodes; node++)
    if (!tarjan.visited_at[node])
      explore(&graph, &tarjan, node);
  /* Components are numbered sinks first, and a literal nearer the sinks is safe to make true. */
  *satisfiable = true;
  for (int variable = 1; variable <= cnf->variables; variable++) {
    int positive = tarjan.component[node_of(variable)],
        negative = tarjan.component[node_of(-variable)];
    *satisfiable &= positive != negative;
    values[variable] = positive < negative;
  }
  return SUBDEG_OK;
}

subdeg_status two_sat_blame(const Cnf *cnf, const Ints *units, int culprits[2],
                            subdeg_error *error) {
  SCOPED(implications_free) Implications graph = {0};
  TRY(build(cnf, false, &graph, error));
  int *origin = POOL_ARRAY(&graph.pool, int, graph.nodes); /* a position in `units`, plus one */
  int *queue = POOL_ARRAY(&graph.pool, int, graph.nodes);
  TRY(MEMORY_STATUS(graph.pool, error));
  culprits[0] = culprits[1] = -1;
  for (size_t unit = 0, head = 0, tail = 0; unit < units->count; unit++) {
    int start = node_of(units->at[unit]);
    if (!origin[start]) {
      origin[start] = (int)unit + 1;
      queue[tail++] = start;
    }
    while (head < tail) {
      int node = queue[head++];
      if (origin[node ^ 1]) {
        culprits[0] = origin[node ^ 1] - 1;
        culprits[1] = (int)unit;
        return SUBDEG_OK;
      }
      for (size_t arc = graph.first_arc[node]; arc; arc = graph.next_arc[arc])
        if (!origin[graph.target[arc]]) {
          origin[graph.target[arc]] = (int)unit + 1;
          queue[tail++] = graph.target[arc];
        }
    }
  }
  return SUBDEG_OK;
}
