/* Kahn's algorithm, and a cycle where it gets stuck. */
#include "base/topological.h"

static int arc_from(const Ints *arcs, size_t arc) {
  return arcs->at[2 * arc];
}

static int arc_to(const Ints *arcs, size_t arc) {
  return arcs->at[2 * arc + 1];
}

subdeg_status topological_order(int nodes, const Ints *arcs, Ints *order, subdeg_error *error) {
  SCOPED(pool_free) Pool scratch = {0};
  size_t arc_count = arcs->count / 2;
  int *unlisted_before = POOL_ARRAY(&scratch, int, nodes); /* arcs from nodes not yet in `order` */
  /* The arcs out of each node, as a linked list. A link is an arc's number plus one, or 0. */
  size_t *first_out = POOL_ARRAY(&scratch, size_t, nodes);
  size_t *next_out = POOL_ARRAY(&scratch, size_t, arc_count);
  TRY(MEMORY_STATUS(scratch, error));
  TRY(MEMORY_STATUS(*arcs, error));
  TRY(ints_reset(order, (size_t)nodes, error));
  for (size_t arc = arc_count; arc-- > 0;) {
    next_out[arc] = first_out[arc_from(arcs, arc)];
    first_out[arc_from(arcs, arc)] = arc + 1;
    unlisted_before[arc_to(arcs, arc)]++;
  }
  order->count = 0;
  for (int node = 0; node < nodes; node++)
    if (unlisted_before[node] == 0)
      order->at[order->count++] = node;
  for (size_t i = 0; i < order->count; i++)
    for (size_t link = first_out[order->at[i]]; link; link = next_out[link - 1]) {
      int next = arc_to(arcs, link - 1);
      if (--unlisted_before[next] == 0)
        order->at[order->count++] = next;
    }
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
    if (!visited[arc_from(arcs, arc)]) {
      node = arc_to(arcs, arc);
      arc_into[node] = (int)arc;
    }
  while (!visited[node]) {
    visited[node] = true;
    node = arc_from(arcs, (size_t)arc_into[node]);
  }
  cycle->count = 0;
  int start = node;
  do {
    ints_push(cycle, arc_into[node]);
    node = arc_from(arcs, (size_t)arc_into[node]);
  } while (node != start);
  return MEMORY_STATUS(*cycle, error);
}
