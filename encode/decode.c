/* From a solver's values back to a checked ordering or witness. */
#include "base/topological.h"
#include "encode/model.h"
#include "model/check.h"

static bool limit_holds(const WeightLimit *limit, const bool *values) {
  if (limit->condition && !literal_holds(values, limit->condition))
    return true;
  int weight = 0;
  for (int i = 0; i < limit->count; i++)
    if (literal_holds(values, limit->terms[i].literal))
      weight += limit->terms[i].weight;
  return weight <= limit->at_most;
}

bool model_holds(const Model *model, const bool *values) {
  if (model->options.bound != NO_BOUND)
    for (int i = 0; i < model->limit_count; i++)
      if (!limit_holds(&model->limits[i], values))
        return false;
  return first_false_clause(&model->cnf, values) == 0;
}

static subdeg_status order_classes(const Model *model, const bool *values, Ints *classes,
                                   subdeg_error *error) {
  SCOPED(ints_free) Ints arcs = {0};
  int nodes = model->twins.classes.graph.nodes;
  for (int variable = 1; variable <= model_meaningful_variables(model); variable++) {
    VariableMeaning meaning = model_meaning(model, variable);
    if (values[variable])
      ints_push_pair(&arcs, meaning.first, meaning.second);
    else
      ints_push_pair(&arcs, meaning.second, meaning.first);
  }
  TRY(topological_order(nodes, &arcs, classes, error));
  if (classes->count < (size_t)nodes)
    return FAIL(error, SUBDEG_CHECK_FAILED, "the answer orders some vertices in a cycle");
  return SUBDEG_OK;
}

static void list_witness_classes(const Model *model, const bool *values, Ints *classes) {
  for (int variable = 1; variable <= model_meaningful_variables(model); variable++)
    if (values[variable])
      ints_push(classes, model_meaning(model, variable).first);
}

subdeg_status model_decode(const Problem *problem, const Model *model, const bool *values,
                           Ints *vertices, int *value, subdeg_error *error) {
  SCOPED(ints_free) Ints classes = {0};
  int bound = model->options.bound;
  bool is_order = model->options.encoding == ENCODING_ORDER;
  if (is_order)
    TRY(order_classes(model, values, &classes, error));
  else
    list_witness_classes(model, values, &classes);
  TRY(MEMORY_STATUS(classes, error));
  vertices->count = 0;
  for (size_t i = 0; i < classes.count; i++)
    FOR_NEIGHBOURS (vertex, model->twins.members, classes.at[i])
      ints_push(vertices, vertex);
  TRY(MEMORY_STATUS(*vertices, error));
  if (!is_order)
    return check_witness(problem, vertices, bound + 1, value, error);
  TRY(check_ordering(problem, vertices, value, NULL, error));
  if (bound != NO_BOUND && *value > bound)
    return FAIL(error, SUBDEG_CHECK_FAILED,
                "the answer's ordering has value %d, above the bound %d", *value, bound);
  return SUBDEG_OK;
}
