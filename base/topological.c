#include "base/topological.h"

subdeg_status topological_order(int nodes, const Ints *arcs, Ints *order, subdeg_error *error) {
  SCOPED(pool_free) Pool scratch = {0};
  size_t arc_count = arcs->count / 2;
  int *waiting = POOL_ARRAY(&scratch, int, nodes);
  size_t *first_out = POOL_ARRAY(&scratch, size_t, nodes); /* arc numbers plus one */
  size_t *next_out = POOL_ARRAY(&scratch, size_t, arc_count);
  TRY(MEMORY_STATUS(scratch, error));
  TRY(MEMORY_STATUS(*arcs, error));
  TRY(ints_reset(order, (size_t)nodes, error));
  for (size_t arc = arc_count; arc-- > 0;) {
    next_out[arc] = first_out[arcs->at[2 * arc]];
    first_out[arcs->at[2 * arc]] = arc + 1;
    waiting[arcs->at[2 * arc + 1]]++;
  }
  order->count = 0;
  for (int node = 0; node < nodes; node++)
    if (waiting[node] == 0)
      order->at[order->count++] = node;
  for (size_t i = 0; i < order->count; i++)
    for (size_t arc = first_out[order->at[i]]; arc; arc = next_out[arc - 1])
      if (--waiting[arcs->at[2 * arc - 1]] == 0)
        order->at[order->count++] = arcs->at[2 * arc - 1];
  return SUBDEG_OK;
}

/* Each node that was left out has an arc from another, so walking those backwards must repeat. */
subdeg_status find_cycle(int nodes, const Ints *arcs, const Ints *order, Ints *cycle,
                         subdeg_error *error) {
  SCOPED(pool_free) Pool scratch = {0};
  bool *visited = POOL_ARRAY(&scratch, bool, nodes);
  int *arc_into = POOL_ARRAY(&scratch, int, nodes);
  TRY(MEMORY_STATUS(scratch, error));
  for (size_t i = 0; i < order->count; i++)
    visited[order->at[i]] = true;
  int node = 0;
  for (size_t arc = 0; arc < arcs->count / 2; arc++)
    if (!visited[arcs->at[2 * arc]]) {
      node = arcs->at[2 * arc + 1];
      arc_into[node] = (int)arc;
    }
  for (; !visited[node]; node = arcs->at[2 * (size_t)arc_into[node]])
    visited[node] = true;
  cycle->count = 0;
  int start = node;
  do {
    ints_push(cycle, arc_into[node]);
    node = arcs->at[2 * (size_t)arc_into[node]];
  } while (node != start);
  return MEMORY_STATUS(*cycle, error);
}
