#include "heuristic/heuristic.h"

/* A stack of nodes for each degree. A node is pushed anew whenever its degree falls, and its older
 * entries are skipped when they surface. Unlinking them at once would touch three more cache lines
 * an edge, which is what takes the time on a large graph. */
typedef struct {
  int node, below;
} Entry;

typedef struct {
  int *degree; /* by node */
  int *top;    /* by degree: an entry, or 0 */
  Entry *entries;
  int entry_count;
} Stacks;

static void push(Stacks *stacks, int node) {
  int *top = &stacks->top[stacks->degree[node]];
  stacks->entries[++stacks->entry_count] = (Entry){node, *top};
  *top = stacks->entry_count;
}

static int pop_least(Stacks *stacks, int *least) {
  for (;;) {
    while (!stacks->top[*least])
      ++*least;
    Entry entry = stacks->entries[stacks->top[*least]];
    stacks->top[*least] = entry.below;
    if (stacks->degree[entry.node] == *least)
      return entry.node;
  }
}

/* Once a vertex of least degree is gone, its twins have least degree, so a node leaves whole. */
subdeg_status vertex_elimination(const Problem *problem, uint64_t seed, int *order,
                                 subdeg_error *error) {
  (void)seed;
  const Graph *graph = &problem->graph;
  SCOPED(pool_free) Pool scratch = {0};
  Stacks stacks = {POOL_ARRAY(&scratch, int, graph->nodes),
                   POOL_ARRAY(&scratch, int, graph->vertices + 1),
                   POOL_ARRAY(&scratch, Entry,
                              graph->adjacent.start[graph->nodes] / 2 + (size_t)graph->nodes + 1),
                   0};
  uint64_t *is_waiting = POOL_ARRAY(&scratch, uint64_t, graph->nodes / 64 + 1);
  int *touched = POOL_ARRAY(&scratch, int, graph->nodes);
  TRY(MEMORY_STATUS(scratch, error));
  for (int node = 0; node < graph->nodes; node++) {
    if (problem->fixed[node])
      continue;
    is_waiting[node / 64] |= (uint64_t)1 << node % 64;
    stacks.degree[node] = graph_degree(graph, node);
    push(&stacks, node);
  }

  for (int unplaced = problem_free_vertex_count(problem), least = 0; unplaced > 0;) {
    int node = pop_least(&stacks, &least), size = graph_size(graph, node), count = 0;
    is_waiting[node / 64] ^= (uint64_t)1 << node % 64;
    for (int i = size; i-- > 0;)
      order[--unplaced] = graph_first(graph, node) + i;
    /* Separate loops, so that no unpredictable branch waits for a cache miss. */
    FOR_NEIGHBOURS (other, graph->adjacent, node) {
      touched[count] = other;
      count += (int)(is_waiting[other / 64] >> other % 64 & 1);
    }
    for (int i = 0; i < count; i++) {
      stacks.degree[touched[i]] -= size;
      __builtin_prefetch(graph->adjacent.start + touched[i]);
    }
    for (int i = 0; i < count; i++) {
      push(&stacks, touched[i]);
      if (stacks.degree[touched[i]] <= least + 1)
        lists_prefetch_row(&graph->adjacent, touched[i]);
    }
    least = max_int(least - size, 0);
  }
  return SUBDEG_OK;
}
