/* The `core` encoding: a variable for "this free class is in the lower witness". See "The core
 * model" in docs/proofs/encodings.md. */
#include "encode/model.h"

static bool has_free_edge(const Problem *classes) {
  for (int node = 0; node < classes->graph.nodes; node++) {
    if (classes->fixed[node])
      continue;
    if (graph_size(&classes->graph, node) > 1)
      return true;
    FOR_NEIGHBOURS (other, classes->graph.adjacent, node)
      if (!classes->fixed[other])
        return true;
  }
  return false;
}

static void require_some_member(Model *model) {
  Cnf *cnf = &model->cnf;
  if (model->options.bound == NO_BOUND && !has_free_edge(&model->twins.classes)) {
    model->largest_value = 0; /* no witness exists, and the empty set stands for the value 0 */
  } else if (cnf->variables == 0) {
    model_add_contradiction(model);
  } else {
    for (int variable = 1; variable <= cnf->variables; variable++)
      cnf_literal(cnf, variable);
    cnf_end_clause(cnf);
  }
}

/* A class starts as a member if the guessed witness holds any of its vertices. */
static subdeg_status start_from_witness(Model *model, subdeg_error *error) {
  const Twins *twins = &model->twins;
  const Ints *witness = &model->options.guess->witness;
  SCOPED(pool_free) Pool scratch = {0};
  bool *is_guessed = POOL_ARRAY(&scratch, bool, twins->classes.graph.vertices);
  TRY(MEMORY_STATUS(scratch, error));
  TRY(MEMORY_STATUS(model->meanings, error));
  for (size_t i = 0; i < witness->count; i++)
    is_guessed[witness->at[i]] = true;
  for (int variable = 1; variable <= model->cnf.variables; variable++) {
    bool is_member = false;
    FOR_NEIGHBOURS (vertex, twins->members, model_meaning(model, variable).first)
      is_member |= is_guessed[vertex];
    model_start_with(model, is_member ? variable : -variable);
  }
  return SUBDEG_OK;
}

/* If the free class `node` is a member, then it has a neighbour in the witness, and more than the
 * bound in the witness and F. `member` gives the variable of each class. */
static void require_neighbours(Model *model, const int *member, int node) {
  const Problem *classes = &model->twins.classes;
  const Graph *graph = &classes->graph;
  /* "More than `bound` neighbours stay" is "few enough of them are left out". */
  int may_lose = graph_degree(graph, node) - 1 - model->options.bound;
  model_begin_limit(model, member[node], max_int(may_lose, -1));
  FOR_NEIGHBOURS (other, graph->adjacent, node)
    if (!classes->fixed[other])
      model_add_term(model, -member[other], graph_size(graph, other));
  bool clause_keeps_a_neighbour = model_end_limit(model);
  if (graph_size(graph, node) > 1 || clause_keeps_a_neighbour)
    return;
  cnf_literal(&model->cnf, -member[node]);
  FOR_NEIGHBOURS (other, graph->adjacent, node)
    cnf_literal(&model->cnf, member[other]);
  cnf_end_clause(&model->cnf);
}

subdeg_status encode_core(Model *model, subdeg_error *error) {
  const Problem *classes = &model->twins.classes;
  int nodes = classes->graph.nodes;
  SCOPED(ints_free) Ints member = {0}; /* by class: its variable, or 0 if it is fixed */
  TRY(ints_reset(&member, (size_t)nodes, error));
  for (int node = 0; node < nodes; node++)
    if (!classes->fixed[node])
      member.at[node] = model_add_variable(model, (VariableMeaning){node, NO_CLASS});
  if (model->options.form == MODEL_RELAXED_TO_SOLVE)
    TRY(start_from_witness(model, error));
  if (model->options.form == MODEL_COMPLETE)
    require_some_member(model);
  for (int node = 0; node < nodes; node++)
    if (!classes->fixed[node])
      require_neighbours(model, member.at, node);
  /* Last, because a presolver would read this long row again for each class that it rules out. */
  if (model->options.form != MODEL_COMPLETE)
    require_some_member(model);
  return SUBDEG_OK;
}
