/* A clause (a or b) is two implications, from not a to b and from not b to a. A formula is
 * satisfiable unless some literal lies on a cycle of them with its negation. */
#include "exact/two_sat.h"

/* The implication graph. Node 2v is variable v and node 2v + 1 its negation. */
typedef struct {
  Pool pool;
  size_t nodes, arcs;
  size_t *first_arc, *next_arc; /* arcs count from 1; 0 ends a list */
  int *target;
} Implications;

static void implications_free(Implications *graph) {
  pool_free(&graph->pool);
}

static int node_of(int literal) {
  return literal > 0 ? 2 * literal : 1 - 2 * literal;
}

static void add_implication(Implications *graph, int premise, int conclusion) {
  size_t arc = ++graph->arcs;
  graph->target[arc] = node_of(conclusion);
  graph->next_arc[arc] = graph->first_arc[node_of(premise)];
  graph->first_arc[node_of(premise)] = arc;
}

/* A unit clause a counts as (a or a), or without `with_units` not at all. */
static subdeg_status build_implications(const Cnf *cnf, bool with_units, Implications *graph,
                                        subdeg_error *error) {
  graph->nodes = 2 * (size_t)cnf->variables + 2;
  graph->first_arc = POOL_ARRAY(&graph->pool, size_t, graph->nodes);
  graph->next_arc = POOL_ARRAY(&graph->pool, size_t, 2 * cnf->clauses + 1);
  graph->target = POOL_ARRAY(&graph->pool, int, 2 * cnf->clauses + 1);
  TRY(MEMORY_STATUS(graph->pool, error));
  size_t next = 0;
  while (next < cnf->literals.count) {
    const int *clause = cnf->literals.at + next;
    bool is_unit = clause[1] == 0;
    int a = clause[0], b = is_unit ? a : clause[1];
    next += is_unit ? 2 : 3; /* with the closing 0 */
    if (is_unit && !with_units)
      continue;
    add_implication(graph, -a, b);
    add_implication(graph, -b, a);
  }
  return SUBDEG_OK;
}

/* Tarjan's algorithm with explicit stacks. It uses up the arc lists. */
typedef struct {
  int *visited_at, *lowest, *component; /* each 0 until set */
  int *path;                            /* from the root to the node in hand */
  int *unassigned;                      /* the visited nodes that have no component yet */
  int clock, components, unassigned_count;
} Tarjan;

/* The unassigned nodes from `first` on form a component. */
static void close_component(Tarjan *tarjan, int first) {
  tarjan->components++;
  while (!tarjan->component[first]) {
    int member = tarjan->unassigned[--tarjan->unassigned_count];
    tarjan->component[member] = tarjan->components;
  }
}

/* An arc stays first in its list while the search is below it, and is dropped on the way back. */
static void find_components_from(Implications *graph, Tarjan *tarjan, int root) {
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
        close_component(tarjan, node);
    }
  }
}

subdeg_status two_sat_solve(const Cnf *cnf, bool *satisfiable, bool *values, subdeg_error *error) {
  SCOPED(implications_free) Implications graph = {0};
  TRY(build_implications(cnf, true, &graph, error));
  Tarjan tarjan = {.visited_at = POOL_ARRAY(&graph.pool, int, graph.nodes),
                   .lowest = POOL_ARRAY(&graph.pool, int, graph.nodes),
                   .component = POOL_ARRAY(&graph.pool, int, graph.nodes),
                   .path = POOL_ARRAY(&graph.pool, int, graph.nodes),
                   .unassigned = POOL_ARRAY(&graph.pool, int, graph.nodes)};
  TRY(MEMORY_STATUS(graph.pool, error));
  for (int node = node_of(1); node < (int)graph.nodes; node++)
    if (!tarjan.visited_at[node])
      find_components_from(&graph, &tarjan, node);
  /* Components are numbered sinks first, and a literal nearer the sinks is safe to make true. */
  *satisfiable = true;
  for (int variable = 1; variable <= cnf->variables; variable++) {
    int positive = tarjan.component[node_of(variable)];
    int negative = tarjan.component[node_of(-variable)];
    *satisfiable &= positive != negative;
    values[variable] = positive < negative;
  }
  return SUBDEG_OK;
}

subdeg_status two_sat_blame(const Cnf *cnf, const Ints *units, int culprits[2],
                            subdeg_error *error) {
  SCOPED(implications_free) Implications graph = {0};
  TRY(build_implications(cnf, false, &graph, error));
  int *origin = POOL_ARRAY(&graph.pool, int, graph.nodes); /* a position in `units`, plus one */
  int *queue = POOL_ARRAY(&graph.pool, int, graph.nodes);
  TRY(MEMORY_STATUS(graph.pool, error));
  culprits[0] = culprits[1] = -1;
  size_t head = 0, tail = 0;
  for (size_t unit = 0; unit < units->count; unit++) {
    int start = node_of(units->at[unit]);
    if (!origin[start]) {
      origin[start] = (int)unit + 1;
      queue[tail++] = start;
    }
    while (head < tail) {
      int node = queue[head++], negation = node ^ 1;
      if (origin[negation]) {
        culprits[0] = origin[negation] - 1;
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
