/* Grows a dense subgraph breadth first, from one vertex of the witness. See "Subgraphs" in
 * docs/proofs/encodings.md. */
#include "exact/dense_part.h"

typedef struct {
  const Problem *problem;
  bool *is_in_witness, *keep; /* by node */
  int *members, count;        /* the free nodes that are kept */
} DensePart;

static void add_member(DensePart *dense, int node) {
  dense->keep[node] = true;
  dense->members[dense->count++] = node;
}

/* Keeps the fixed neighbours of `node`, and enough from the witness to exceed `bound`. */
static void add_neighbours_of(DensePart *dense, int node, int bound) {
  const Problem *problem = dense->problem;
  const Graph *graph = &problem->graph;
  int fixed = 0, inside = graph_size(graph, node) - 1;
  FOR_NEIGHBOURS (other, graph->adjacent, node) {
    dense->keep[other] |= problem->fixed[other];
    if (problem->fixed[other])
      fixed += graph_size(graph, other);
    else if (dense->keep[other])
      inside += graph_size(graph, other);
  }
  FOR_NEIGHBOURS (other, graph->adjacent, node) {
    bool needs_more = inside == 0 || inside + fixed <= bound;
    if (needs_more && dense->is_in_witness[other] && !dense->keep[other]) {
      add_member(dense, other);
      inside += graph_size(graph, other);
    }
  }
}

subdeg_status find_dense_part(const Problem *problem, const Ints *witness, int bound, Problem *part,
                              subdeg_error *error) {
  const Graph *graph = &problem->graph;
  SCOPED(pool_free) Pool scratch = {0};
  DensePart dense = {.problem = problem};
  dense.is_in_witness = POOL_ARRAY(&scratch, bool, graph->nodes);
  dense.keep = POOL_ARRAY(&scratch, bool, graph->nodes);
  dense.members = POOL_ARRAY(&scratch, int, graph->nodes);
  TRY(MEMORY_STATUS(scratch, error));
  for (size_t i = 0; i < witness->count; i++) {
    int node = graph_node(graph, witness->at[i]);
    dense.is_in_witness[node] = !problem->fixed[node];
    if (dense.is_in_witness[node] && dense.count == 0)
      add_member(&dense, node);
  }
  for (int i = 0; i < dense.count; i++)
    add_neighbours_of(&dense, dense.members[i], bound);
  return problem_restrict(problem, dense.keep, part, error);
}
