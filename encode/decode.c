/* From a solver's values back to a checked ordering or witness. */
#include "base/topological.h"
#include "encode/model.h"
#include "model/check.h"

bool model_holds(const Model *model, const bool *values) {
  for (int i = 0; model->options.bound != NO_BOUND && i < model->limit_count; i++) {
    const WeightLimit *limit = &model->limits[i];
    int weight = 0;
    for (const Term *term = limit->terms; term < limit->terms + limit->count; term++)
      weight += literal_holds(values, term->literal) ? term->weight : 0;
    if (weight > limit->at_most && (!limit->condition || literal_holds(values, limit->condition)))
      return false;
  }
  return first_false_clause(&model->cnf, values) == 0;
}

static subdeg_status order_classes(const Model *model, const bool *values, Ints *classes,
                                   subdeg_error *error) {
  SCOPED(ints_free) Ints arcs = {0};
  const int *pair = model->meaning.at;
  int nodes = model->twins.classes.graph.nodes;
  for (size_t variable = 1; 2 * variable <= model->meaning.count; variable++, pair += 2)
    ints_push_pair(&arcs, pair[!values[variable]], pair[values[variable]]);
  TRY(topological_order(nodes, &arcs, classes, error));
  if (classes->count < (size_t)nodes)
    return FAIL(error, SUBDEG_CHECK_FAILED, "the answer orders some vertices in a cycle");
  return SUBDEG_OK;
}

subdeg_status model_decode(const Problem *problem, const Model *model, const bool *values,
                           Ints *vertices, int *value, subdeg_error *error) {
  SCOPED(ints_free) Ints classes = {0};
  int bound = model->options.bound;
  bool is_order = model->options.encoding == ENCODING_ORDER;
  if (is_order)
    TRY(order_classes(model, values, &classes, error));
  for (size_t i = 0; !is_order && 2 * i < model->meaning.count; i++)
    if (values[i + 1])
      ints_push(&classes, model->meaning.at[2 * i]);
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
