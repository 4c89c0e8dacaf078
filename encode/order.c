/* The `order` encoding: the definition of subdegeneracy, with a variable for "a before b". */
#include "encode/chordal.h"
#include "encode/model.h"

/* Variables follow the entries of `later`, which holds each pair once. */
static int before(const Lists *later, int a, int b) {
  ptrdiff_t entry = lists_find(later, a, b);
  return entry >= 0 ? (int)entry + 1 : -((int)lists_find(later, b, a) + 1);
}

static subdeg_status all_pairs(int nodes, long long max_triangles, Lists *later,
                               subdeg_error *error) {
  double triangles = (double)nodes * (nodes - 1) * (nodes - 2) / 6;
  if (triangles > (double)max_triangles)
    return FAIL(error, SUBDEG_LIMIT,
                "all triples of %d vertices take %.0f clauses; see --memory-limit", nodes,
                2 * triangles);
  SCOPED(ints_free) Ints pairs = {0};
  for (int a = 0; a < nodes; a++)
    for (int b = a + 1; b < nodes; b++)
      ints_push_pair(&pairs, a, b);
  return lists_from_pairs(nodes, &pairs, later, error);
}

static void forbid_cycles(const Lists *later, int nodes, Cnf *cnf) {
  for (int a = 0; a < nodes; a++)
    for (size_t i = later->start[a]; i < later->start[a + 1]; i++)
      for (size_t j = i + 1; j < later->start[a + 1]; j++) {
        int ab = (int)i + 1, ac = (int)j + 1, bc = before(later, later->items[i], later->items[j]);
        cnf_clause(cnf, -ab, -bc, ac);
        cnf_clause(cnf, ab, bc, -ac);
      }
}

static long long count_fixed_first(const Problem *classes) {
  long long clauses = 0;
  for (int node = 0; node < classes->graph.nodes; node++) {
    long long fixed = 0, neighbours = lists_length(&classes->graph.adjacent, node);
    FOR_NEIGHBOURS (other, classes->graph.adjacent, node)
      fixed += classes->fixed[other];
    if (!classes->fixed[node])
      clauses += graph_size(&classes->graph, node) > 1 ? fixed : fixed * (neighbours - fixed);
  }
  return clauses;
}

/* The S' condition. The last vertex of a larger class always has an earlier free neighbour. */
static void require_fixed_first(const Problem *classes, const Lists *later, int node, Cnf *cnf) {
  FOR_NEIGHBOURS (fixed, classes->graph.adjacent, node) {
    if (!classes->fixed[fixed])
      continue;
    if (graph_size(&classes->graph, node) > 1) {
      cnf_clause(cnf, before(later, fixed, node), 0, 0);
      continue;
    }
    FOR_NEIGHBOURS (other, classes->graph.adjacent, node)
      if (!classes->fixed[other])
        cnf_clause(cnf, -before(later, other, node), before(later, fixed, node), 0);
  }
}

static void limit_earlier_neighbours(Model *model, const Lists *later, int node) {
  const Graph *graph = &model->twins.classes.graph;
  int at_most = max_int(model->options.bound, 0) - (graph_size(graph, node) - 1);
  if (at_most < 0 && model->options.bound != NO_BOUND) {
    /* The class alone is too large: a contradiction, written without an empty clause. */
    cnf_clause(&model->cnf, 1, 0, 0);
    cnf_clause(&model->cnf, -1, 0, 0);
    return;
  }
  model_begin_limit(model, 0, at_most);
  FOR_NEIGHBOURS (other, graph->adjacent, node)
    model_add_term(model, before(later, other, node), graph_size(graph, other));
}

subdeg_status encode_order(Model *model, subdeg_error *error) {
  const Problem *classes = &model->twins.classes;
  int nodes = classes->graph.nodes;
  long long max_triangles = (model->options.max_clauses - count_fixed_first(classes)) / 2;
  if (max_triangles < 0)
    return FAIL(error, SUBDEG_LIMIT,
                "the S' condition needs more than %lld clauses; see --memory-limit",
                model->options.max_clauses);
  SCOPED(lists_free) Lists later = {0};
  if (model->options.plain)
    TRY(all_pairs(nodes, max_triangles, &later, error));
  else
    TRY(chordal_completion(&classes->graph, max_triangles, &later, error));
  for (int a = 0; a < nodes; a++)
    FOR_NEIGHBOURS (b, later, a)
      model_add_variable(model, a, b);
  forbid_cycles(&later, nodes, &model->cnf);
  for (int node = 0; node < nodes; node++)
    if (!classes->fixed[node]) {
      require_fixed_first(classes, &later, node, &model->cnf);
      limit_earlier_neighbours(model, &later, node);
    }
  return SUBDEG_OK;
}
