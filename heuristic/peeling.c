/* A degeneracy ordering of a large plain graph, by peeling off one core after another. */
#include "heuristic/heuristic.h"

/* Removes the queue's vertices, and those whose degree that brings down to `level`. Returns the new
 * length. Removed vertices have `level` at most, so none is queued twice. */
static int peel_level(const Lists *adjacent, int level, int *degree, int *queue, int head,
                      int tail) {
  for (; head < tail; head++) {
    /* Fetches in three stages, each of which needs the one before: where a row starts, the row, and
     * the degrees of its neighbours. */
    if (head + PREFETCH_DISTANCE < tail)
      __builtin_prefetch(adjacent->start + queue[head + PREFETCH_DISTANCE]);
    if (head + PREFETCH_DISTANCE / 2 < tail)
      lists_prefetch_row(adjacent, queue[head + PREFETCH_DISTANCE / 2]);
    if (head + 2 < tail)
      FOR_NEIGHBOURS (other, *adjacent, queue[head + 2])
        __builtin_prefetch(degree + other, 1);
    FOR_NEIGHBOURS (other, *adjacent, queue[head])
      if (--degree[other] == level)
        queue[tail++] = other;
  }
  return tail;
}

static void reverse(int *order, int count) {
  for (int i = 0, j = count - 1; i < j; i++, j--) {
    int vertex = order[i];
    order[i] = order[j];
    order[j] = vertex;
  }
}

/* A vertex is looked at once for each level up to its core number, which its degree bounds. */
subdeg_status peel_cores(const Problem *problem, uint64_t seed, int *order, subdeg_error *error) {
  (void)seed;
  const Graph *graph = &problem->graph;
  SCOPED(pool_free) Pool scratch = {0};
  int *degree = POOL_ARRAY(&scratch, int, graph->nodes);
  int *left = POOL_ARRAY(&scratch, int, graph->nodes); /* holds all that remain, and a few more */
  TRY(MEMORY_STATUS(scratch, error));
  for (int vertex = 0; vertex < graph->nodes; vertex++) {
    degree[vertex] = lists_length(&graph->adjacent, vertex);
    left[vertex] = vertex;
  }
  /* `order` is the queue, and so lists the vertices as they are removed. */
  int removed = 0, left_count = graph->nodes;
  for (int level = 0; removed < graph->nodes; level++) {
    int tail = removed, kept = 0;
    for (int i = 0; i < left_count; i++) {
      int vertex = left[i];
      left[kept] = vertex;
      kept += degree[vertex] > level;
      if (degree[vertex] == level)
        order[tail++] = vertex;
    }
    left_count = kept;
    removed = peel_level(&graph->adjacent, level, degree, order, removed, tail);
  }
  reverse(order, graph->nodes);
  return SUBDEG_OK;
}
