/* VertexElimination, the paper's Algorithm 2, in linear time. */
#include "heuristic/heuristic.h"

/* A stack of nodes for each degree. A node is pushed anew whenever its degree falls, and its older
 * entries are skipped when they surface. Unlinking them at once would touch three more cache lines
 * an edge, which is what takes the time on a large graph. */
typedef struct {
  int node, below;
} StackEntry;

typedef struct {
  int *degree; /* by node */
  int *top;    /* by degree: an entry, or 0 */
  StackEntry *entries;
  int entry_count;
} DegreeStacks;

static void push(DegreeStacks *stacks, int node) {
  int *top = &stacks->top[stacks->degree[node]];
  stacks->entries[++stacks->entry_count] = (StackEntry){node, *top};
  *top = stacks->entry_count;
}

/* Takes a node of least degree. No node has less than `least`, which is raised to that degree. */
static int pop_least(DegreeStacks *stacks, int *least) {
  for (;;) {
    while (!stacks->top[*least])
      ++*least;
    StackEntry entry = stacks->entries[stacks->top[*least]];
    stacks->top[*least] = entry.below;
    if (stacks->degree[entry.node] == *least)
      return entry.node;
  }
}

/* A set of nodes with a bit each, which keeps it in the cache. */
static void flip_bit(uint64_t *bits, int node) {
  bits[node / 64] ^= (uint64_t)1 << node % 64;
}

static int bit_at(const uint64_t *bits, int node) {
  return (int)(bits[node / 64] >> node % 64 & 1);
}

/* Lowers the degree of each neighbour of `node` that remains. `touched` is scratch space. The loops
 * are separate, so that no unpredictable branch waits for a cache miss. */
static void update_neighbours(const Graph *graph, int node, int least, const uint64_t *remains,
                              DegreeStacks *stacks, int *touched) {
  int size = graph_size(graph, node), count = 0;
  FOR_NEIGHBOURS (other, graph->adjacent, node) {
    touched[count] = other;
    count += bit_at(remains, other);
  }
  for (int i = 0; i < count; i++) {
    stacks->degree[touched[i]] -= size;
    __builtin_prefetch(graph->adjacent.start + touched[i]);
  }
  for (int i = 0; i < count; i++) {
    push(stacks, touched[i]);
    if (stacks->degree[touched[i]] <= least + 1) /* it is likely to go soon */
      lists_prefetch_row(&graph->adjacent, touched[i]);
  }
}

/* Once a vertex of least degree is gone, its twins have least degree, so a node leaves whole. */
subdeg_status vertex_elimination(const Problem *problem, uint64_t seed, int *order,
                                 subdeg_error *error) {
  (void)seed;
  const Graph *graph = &problem->graph;
  SCOPED(pool_free) Pool scratch = {0};
  /* A node is pushed at the start, and at most one for each edge. Entry 0 ends a stack. */
  size_t most_entries = graph->adjacent.start[graph->nodes] / 2 + (size_t)graph->nodes + 1;
  DegreeStacks stacks = {.degree = POOL_ARRAY(&scratch, int, graph->nodes),
                         .top = POOL_ARRAY(&scratch, int, graph->vertices + 1),
                         .entries = POOL_ARRAY(&scratch, StackEntry, most_entries)};
  uint64_t *remains = POOL_ARRAY(&scratch, uint64_t, graph->nodes / 64 + 1);
  int *touched = POOL_ARRAY(&scratch, int, graph->nodes);
  TRY(MEMORY_STATUS(scratch, error));
  for (int node = 0; node < graph->nodes; node++) {
    if (problem->fixed[node])
      continue;
    flip_bit(remains, node);
    stacks.degree[node] = graph_degree(graph, node);
    push(&stacks, node);
  }

  int unplaced = problem_free_vertex_count(problem), least = 0;
  while (unplaced > 0) {
    int node = pop_least(&stacks, &least), size = graph_size(graph, node);
    flip_bit(remains, node);
    for (int i = size; i-- > 0;)
      order[--unplaced] = graph_first(graph, node) + i;
    update_neighbours(graph, node, least, remains, &stacks, touched);
    least = max_int(least - size, 0);
  }
  return SUBDEG_OK;
}
