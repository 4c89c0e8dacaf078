#include "heuristic/heuristic.h"

/* Removes the queue's vertices, and those whose degree that brings down to `level`. Returns the new
 * length. Removed vertices have `level` at most, so none is queued twice. */
static int peel_level(const Lists *adjacent, int level, int *degree, int *queue, int head,
                      int tail) {
  for (; head < tail; head++) {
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

/* A vertex is looked at once for each level up to its core number, which its degree bounds. */
subdeg_status peel_cores(const Problem *problem, uint64_t seed, int *order, subdeg_error *error) {
  (void)seed;
  const Graph *graph = &problem->graph;
  SCOPED(pool_free) Pool scratch = {0};
  int *degree = POOL_ARRAY(&scratch, int, graph->nodes),
      *left = POOL_ARRAY(&scratch, int, graph->nodes);
  TRY(MEMORY_STATUS(scratch, error));
  for (int vertex = 0; vertex < graph->nodes; vertex++) {
    degree[vertex] = lists_length(&graph->adjacent, vertex);
    left[vertex] = vertex;
  }
  for (int level = 0, removed = 0, left_count = graph->nodes; removed < graph->nodes; level++) {
    int tail = removed, kept = 0;
    for (int i = 0; i < left_count; i++) {
      int vertex = left[kept] = left[i];
      kept += degree[vertex] > level;
      if (degree[vertex] == level)
        order[tail++] = vertex;
    }
    left_count = kept;
    removed = peel_level(&graph->adjacent, level, degree, order, removed, tail);
  }
  for (int i = 0, j = graph->nodes - 1; i < j; i++, j--) {
    int vertex = order[i];
    order[i] = order[j];
    order[j] = vertex;
  }
  return SUBDEG_OK;
}
