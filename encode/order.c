/* The `order` encoding: the definition of subdegeneracy, with a variable for "a before b". See "The
 * order model" in docs/proofs/encodings.md.
 *
 * Only some pairs of classes get a variable. `pairs` holds each of those once, in the row of one of
 * its classes, and the variables are numbered like its entries. */
#include "encode/chordal.h"
#include "encode/model.h"

/* The literal for "a comes before b". */
static int before(const Lists *pairs, int a, int b) {
  ptrdiff_t entry = lists_find(pairs, a, b);
  return entry >= 0 ? (int)entry + 1 : -((int)lists_find(pairs, b, a) + 1);
}

/* For the plain model. */
static subdeg_status all_pairs(int nodes, long long max_triangles, Lists *pairs,
                               subdeg_error *error) {
  double triangles = (double)nodes * (nodes - 1) * (nodes - 2) / 6;
  if (triangles > (double)max_triangles)
    return FAIL(error, SUBDEG_LIMIT,
                "all triples of %d vertices take %.0f clauses; see --memory-limit", nodes,
                2 * triangles);
  SCOPED(ints_free) Ints ends = {0};
  for (int a = 0; a < nodes; a++)
    for (int b = a + 1; b < nodes; b++)
      ints_push_pair(&ends, a, b);
  return lists_from_pairs(nodes, &ends, pairs, error);
}

/* For a relaxation, which forbids no cycles. */
static subdeg_status edges_only(const Graph *graph, long long max_clauses, Lists *pairs,
                                subdeg_error *error) {
  size_t arcs = graph->adjacent.start[graph->nodes];
  if (2 * (long long)arcs > max_clauses)
    return FAIL(error, SUBDEG_LIMIT, "%zu edges are too many for `order`; see --memory-limit",
                arcs / 2);
  SCOPED(ints_free) Ints ends = {0};
  for (int a = 0; a < graph->nodes; a++)
    FOR_NEIGHBOURS (b, graph->adjacent, a)
      if (a < b)
        ints_push_pair(&ends, a, b);
  return lists_from_pairs(graph->nodes, &ends, pairs, error);
}

/* Each triangle is a class with two entries of its row, and may be cyclic in neither direction. */
static void forbid_cycles(const Lists *pairs, int nodes, Cnf *cnf) {
  for (int a = 0; a < nodes; a++)
    for (size_t i = pairs->start[a]; i < pairs->start[a + 1]; i++)
      for (size_t j = i + 1; j < pairs->start[a + 1]; j++) {
        int b = pairs->items[i], c = pairs->items[j];
        int ab = (int)i + 1, ac = (int)j + 1, bc = before(pairs, b, c);
        cnf_clause(cnf, -ab, -bc, ac);
        cnf_clause(cnf, ab, bc, -ac);
      }
}

/* How many clauses require_fixed_first adds for all classes. */
static long long count_fixed_first_clauses(const Problem *classes) {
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
static void require_fixed_first(const Problem *classes, const Lists *pairs, int node, Cnf *cnf) {
  FOR_NEIGHBOURS (fixed, classes->graph.adjacent, node) {
    if (!classes->fixed[fixed])
      continue;
    if (graph_size(&classes->graph, node) > 1) {
      cnf_clause(cnf, before(pairs, fixed, node), 0, 0);
      continue;
    }
    FOR_NEIGHBOURS (other, classes->graph.adjacent, node)
      if (!classes->fixed[other])
        cnf_clause(cnf, -before(pairs, other, node), before(pairs, fixed, node), 0);
  }
}

/* The same condition in linear size, through a variable for "it has an earlier free neighbour". */
static void require_fixed_first_if_late(Model *model, const Lists *pairs, int node) {
  const Problem *classes = &model->twins.classes;
  bool has_fixed = false;
  bool starts_late = graph_size(&classes->graph, node) > 1; /* it is late in the guess */
  FOR_NEIGHBOURS (other, classes->graph.adjacent, node)
    has_fixed |= classes->fixed[other];
  if (!has_fixed)
    return;
  int late = cnf_variable(&model->cnf);
  if (starts_late)
    cnf_clause(&model->cnf, late, 0, 0);
  FOR_NEIGHBOURS (other, classes->graph.adjacent, node) {
    if (classes->fixed[other])
      cnf_clause(&model->cnf, -late, before(pairs, other, node), 0);
    else
      cnf_clause(&model->cnf, -before(pairs, other, node), late, 0);
    starts_late |= !classes->fixed[other] && other < node;
  }
  model_start_with(model, starts_late ? late : -late);
}

/* What a refutation needs of "no cycles": some free class follows all its free neighbours. */
static void add_case_of_last_class(Model *model, const Lists *pairs, int node) {
  const Problem *classes = &model->twins.classes;
  int is_last = cnf_variable(&model->cnf);
  FOR_NEIGHBOURS (other, classes->graph.adjacent, node)
    if (!classes->fixed[other])
      cnf_clause(&model->cnf, -is_last, before(pairs, other, node), 0);
  model->cases[model->case_count++] =
      (ModelCase){.is_last = is_last, .clauses_end = (int)model->cnf.literals.count};
}

/* Before the last vertex of a class come its twins, and the earlier classes that adjoin it. */
static void limit_earlier_neighbours(Model *model, const Lists *pairs, int node) {
  const Graph *graph = &model->twins.classes.graph;
  int at_most = max_int(model->options.bound, 0) - (graph_size(graph, node) - 1);
  if (at_most < 0 && model->options.bound != NO_BOUND) {
    model_add_contradiction(model); /* the class alone is too large */
    return;
  }
  model_begin_limit(model, 0, at_most);
  FOR_NEIGHBOURS (other, graph->adjacent, node)
    model_add_term(model, before(pairs, other, node), graph_size(graph, other));
  model_end_limit(model);
}

static subdeg_status choose_pairs(const Model *model, Lists *pairs, subdeg_error *error) {
  const Problem *classes = &model->twins.classes;
  long long max_clauses = model->options.max_clauses;
  if (model->options.form != MODEL_COMPLETE)
    return edges_only(&classes->graph, max_clauses, pairs, error);
  long long max_triangles = (max_clauses - count_fixed_first_clauses(classes)) / 2;
  if (max_triangles < 0)
    return FAIL(error, SUBDEG_LIMIT,
                "the S' condition needs more than %lld clauses; see --memory-limit", max_clauses);
  return model->options.plain ? all_pairs(classes->graph.nodes, max_triangles, pairs, error)
                              : chordal_completion(&classes->graph, max_triangles, pairs, error);
}

subdeg_status encode_order(Model *model, subdeg_error *error) {
  const Problem *classes = &model->twins.classes;
  ModelForm form = model->options.form;
  int nodes = classes->graph.nodes;
  SCOPED(lists_free) Lists pairs = {0};
  TRY(choose_pairs(model, &pairs, error));
  if (form == MODEL_RELAXED_TO_REFUTE) {
    model->cases = POOL_ARRAY(&model->pool, ModelCase, nodes);
    TRY(MEMORY_STATUS(model->pool, error));
  }
  /* A relaxation numbers its classes by the guess, which thus has each a before its b. */
  for (int a = 0; a < nodes; a++)
    FOR_NEIGHBOURS (b, pairs, a)
      model_start_with(model, model_add_variable(model, (VariableMeaning){a, b}));
  if (form == MODEL_COMPLETE)
    forbid_cycles(&pairs, nodes, &model->cnf);
  for (int node = 0; node < nodes; node++) {
    if (classes->fixed[node])
      continue;
    if (form == MODEL_COMPLETE)
      require_fixed_first(classes, &pairs, node, &model->cnf);
    else
      require_fixed_first_if_late(model, &pairs, node);
    limit_earlier_neighbours(model, &pairs, node);
    if (form == MODEL_RELAXED_TO_REFUTE)
      add_case_of_last_class(model, &pairs, node);
  }
  return SUBDEG_OK;
}
