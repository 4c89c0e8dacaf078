/* Checks both answers to "does an ordering in S' meet these precedences?". */
#include "model/ordering_precedences.h"

#include "base/topological.h"
#include "model/check.h"

subdeg_status check_ordering_precedences(const Problem *problem, const Ints *precedences,
                                         const Ints *ordering, subdeg_error *error) {
  SCOPED(ints_free) Ints position = {0};
  int value;
  TRY(check_ordering(problem, ordering, &value, NULL, error));
  TRY(ints_reset(&position, ordering->count, error));
  for (size_t i = 0; i < ordering->count; i++)
    position.at[ordering->at[i]] = (int)i;
  for (size_t i = 0; i < precedences->count; i += 2)
    if (position.at[precedences->at[i]] >= position.at[precedences->at[i + 1]])
      return FAIL(error, SUBDEG_CHECK_FAILED, "the ordering does not have '%s' before '%s'",
                  problem_vertex_name(problem, precedences->at[i]).text,
                  problem_vertex_name(problem, precedences->at[i + 1]).text);
  return SUBDEG_OK;
}

subdeg_status confirm_conflict(const Problem *problem, const Ints *precedences, bool *confirmed,
                               subdeg_error *error) {
  const Graph *graph = &problem->graph;
  SCOPED(ints_free) Ints arcs = {0};
  SCOPED(ints_free) Ints order = {0};
  for (size_t i = 0; i < precedences->count; i += 2) {
    int before = precedences->at[i], after = precedences->at[i + 1];
    ints_push_pair(&arcs, before, after);
    if (problem->fixed[before] || !graph_vertices_adjacent(graph, before, after))
      continue;
    if (problem->fixed[after]) {
      /* `before` precedes a fixed neighbour, so it may follow no free one. */
      FOR_NEIGHBOURS (other, graph->adjacent, before)
        if (!problem->fixed[other])
          ints_push_pair(&arcs, before, other);
    } else {
      /* `after` follows a free neighbour, so it follows all its fixed ones. */
      FOR_NEIGHBOURS (other, graph->adjacent, after)
        if (problem->fixed[other])
          ints_push_pair(&arcs, other, after);
    }
  }
  TRY(topological_order(graph->nodes, &arcs, &order, error));
  *confirmed = order.count < (size_t)graph->nodes;
  return SUBDEG_OK;
}
