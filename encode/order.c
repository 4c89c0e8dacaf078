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

static subdeg_status edges_only(const Graph *graph, long long max_clauses, Lists *later,
                                subdeg_error *error) {
  size_t ends = graph->adjacent.start[graph->nodes];
  if (2 * (long long)ends > max_clauses)
    return FAIL(error, SUBDEG_LIMIT, "%zu edges are too many for `order`; see --memory-limit",
                ends / 2);
  SCOPED(ints_free) Ints pairs = {0};
  for (int a = 0; a < graph->nodes; a++)
    FOR_NEIGHBOURS (b, graph->adjacent, a)
      if (a < b)
        ints_push_pair(&pairs, a, b);
  return lists_from_pairs(graph->nodes, &pairs, later, error);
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

/* The same condition in linear size, through a variable for "it has an earlier free neighbour". */
static void require_fixed_first_if_late(Model *model, const Lists *later, int node) {
  const Problem *classes = &model->twins.classes;
  bool has_fixed = false, starts_late = graph_size(&classes->graph, node) > 1;
  FOR_NEIGHBOURS (other, classes->graph.adjacent, node)
    has_fixed |= classes->fixed[other];
  if (!has_fixed)
    return;
  int late = cnf_variable(&model->cnf);
  if (starts_late)
    cnf_clause(&model->cnf, late, 0, 0);
  FOR_NEIGHBOURS (other, classes->graph.adjacent, node) {
    if (classes->fixed[other])
      cnf_clause(&model->cnf, -late, before(later, other, node), 0);
    else
      cnf_clause(&model->cnf, -before(later, other, node), late, 0);
    starts_late |= !classes->fixed[other] && other < node;
  }
  model_start_with(model, starts_late ? late : -late);
}

/* What a refutation needs of "no cycles": some free class follows all its free neighbours. */
static void end_case(Model *model, const Lists *later, int node) {
  const Problem *classes = &model->twins.classes;
  int is_last = cnf_variable(&model->cnf);
  FOR_NEIGHBOURS (other, classes->graph.adjacent, node)
    if (!classes->fixed[other])
      cnf_clause(&model->cnf, -is_last, before(later, other, node), 0);
  ints_push_pair(&model->cases, is_last, (int)model->cnf.literals.count);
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
  model_end_limit(model);
}

static subdeg_status choose_pairs(const Model *model, Lists *later, subdeg_error *error) {
  const Problem *classes = &model->twins.classes;
  long long max_clauses = model->options.max_clauses;
  if (model->options.form != MODEL_COMPLETE)
    return edges_only(&classes->graph, max_clauses, later, error);
  long long max_triangles = (max_clauses - count_fixed_first(classes)) / 2;
  if (max_triangles < 0)
    return FAIL(error, SUBDEG_LIMIT,
                "the S' condition needs more than %lld clauses; see --memory-limit", max_clauses);
  return model->options.plain ? all_pairs(classes->graph.nodes, max_triangles, later, error)
                              : chordal_completion(&classes->graph, max_triangles, later, error);
}

subdeg_status encode_order(Model *model, subdeg_error *error) {
  const Problem *classes = &model->twins.classes;
  ModelForm form = model->options.form;
  int nodes = classes->graph.nodes;
  SCOPED(lists_free) Lists later = {0};
  TRY(choose_pairs(model, &later, error));
  for (int a = 0; a < nodes; a++)
    FOR_NEIGHBOURS (b, later, a)
      model_start_with(model, model_add_variable(model, a, b));
  if (form == MODEL_COMPLETE)
    forbid_cycles(&later, nodes, &model->cnf);
  for (int node = 0; node < nodes; node++) {
    if (classes->fixed[node])
      continue;
    if (form == MODEL_COMPLETE)
      require_fixed_first(classes, &later, node, &model->cnf);
    else
      require_fixed_first_if_late(model, &later, node);
    limit_earlier_neighbours(model, &later, node);
    if (form == MODEL_RELAXED_TO_REFUTE)
      end_case(model, &later, node);
  }
  return SUBDEG_OK;
}
