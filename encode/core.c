/* The `core` encoding: a variable for "this free class is in the lower witness". */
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
    cnf_clause(cnf, 1, 0, 0);
    cnf_clause(cnf, -1, 0, 0);
  } else {
    for (int variable = 1; variable <= cnf->variables; variable++)
      cnf_literal(cnf, variable);
    cnf_end_clause(cnf);
  }
}

static subdeg_status start_from_witness(Model *model, subdeg_error *error) {
  const Twins *twins = &model->twins;
  const Ints *witness = &model->options.guess->witness;
  SCOPED(pool_free) Pool scratch = {0};
  bool *is_guessed = POOL_ARRAY(&scratch, bool, twins->classes.graph.vertices);
  TRY(MEMORY_STATUS(scratch, error));
  TRY(MEMORY_STATUS(model->meaning, error));
  for (size_t i = 0; i < witness->count; i++)
    is_guessed[witness->at[i]] = true;
  for (int variable = 1; variable <= model->cnf.variables; variable++) {
    bool is_member = false;
    FOR_NEIGHBOURS (vertex, twins->members, model->meaning.at[2 * variable - 2])
      is_member |= is_guessed[vertex];
    model_start_with(model, is_member ? variable : -variable);
  }
  return SUBDEG_OK;
}

subdeg_status encode_core(Model *model, subdeg_error *error) {
  const Problem *classes = &model->twins.classes;
  const Graph *graph = &classes->graph;
  SCOPED(ints_free) Ints member = {0}; /* by class: its variable, or 0 if it is fixed */
  TRY(ints_reset(&member, (size_t)graph->nodes, error));
  for (int node = 0; node < graph->nodes; node++)
    member.at[node] = classes->fixed[node] ? 0 : model_add_variable(model, node, -1);
  if (model->options.form == MODEL_RELAXED_TO_SOLVE)
    TRY(start_from_witness(model, error));
  if (model->options.form == MODEL_COMPLETE)
    require_some_member(model);
  for (int node = 0; node < graph->nodes; node++) {
    if (classes->fixed[node])
      continue;
    /* "More than `bound` neighbours stay" is "few enough of them are left out". */
    int may_lose = graph_degree(graph, node) - 1 - model->options.bound;
    model_begin_limit(model, member.at[node], max_int(may_lose, -1));
    FOR_NEIGHBOURS (other, graph->adjacent, node)
      if (!classes->fixed[other])
        model_add_term(model, -member.at[other], graph_size(graph, other));
    bool clause_keeps_a_neighbour = model_end_limit(model);
    if (graph_size(graph, node) == 1 && !clause_keeps_a_neighbour) {
      cnf_literal(&model->cnf, -member.at[node]);
      FOR_NEIGHBOURS (other, graph->adjacent, node)
        cnf_literal(&model->cnf, member.at[other]);
      cnf_end_clause(&model->cnf);
    }
  }
  /* Last, because a presolver would read this long row again for each class that it rules out. */
  if (model->options.form != MODEL_COMPLETE)
    require_some_member(model);
  return SUBDEG_OK;
}
