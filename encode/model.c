/* What the two encodings share: the classes, the variables and the weight limits of a model. */
#include "encode/model.h"

const char *const ENCODING_NAMES[] = {"auto", "order", "core", NULL};
const char *const CARDINALITY_NAMES[] = {"network", "sequential", NULL};

int model_add_variable(Model *model, VariableMeaning meaning) {
  ints_push_pair(&model->meanings, meaning.first, meaning.second);
  return cnf_variable(&model->cnf);
}

void model_start_with(Model *model, int literal) {
  if (model->options.form == MODEL_RELAXED_TO_SOLVE)
    ints_push(&model->start, literal);
}

void model_add_contradiction(Model *model) {
  cnf_clause(&model->cnf, 1, 0, 0);
  cnf_clause(&model->cnf, -1, 0, 0);
}

void model_begin_limit(Model *model, int condition, int at_most) {
  model->limits[model->limit_count++] =
      (WeightLimit){.condition = condition, .at_most = at_most, .terms = model->next_term};
}

void model_add_term(Model *model, int literal, int weight) {
  *model->next_term++ = (Term){literal, weight};
  model->limits[model->limit_count - 1].count++;
}

/* A relaxation keeps only a cover of the limit: "not all of the first terms hold", for the fewest
 * that weigh too much. Its classes are numbered by the guess, so the guess breaks the cover exactly
 * if it breaks the limit. */
bool model_end_limit(Model *model) {
  if (model->options.form == MODEL_COMPLETE)
    return false;
  const WeightLimit *limit = &model->limits[--model->limit_count];
  int count = 0, weight = 0;
  model->next_term -= limit->count;
  while (count < limit->count && weight <= limit->at_most)
    weight += limit->terms[count++].weight;
  if (weight <= limit->at_most)
    return false;
  cnf_literal(&model->cnf, -limit->condition);
  for (int i = 0; i < count; i++)
    cnf_literal(&model->cnf, -limit->terms[i].literal);
  cnf_end_clause(&model->cnf);
  return true;
}

static subdeg_status find_classes(const Problem *problem, Model *model, subdeg_error *error) {
  if (model->options.form != MODEL_COMPLETE)
    return twins_find_in_order(problem, &model->options.guess->ordering,
                               model->options.encoding == ENCODING_CORE, &model->twins, error);
  if (!model->options.plain)
    return twins_find(problem, true, &model->twins, error);
  const size_t bytes_per_clause =
      20; /* as for an edge, so the edges may be as many as the clauses */
  SCOPED(problem_free) Problem expanded = {0};
  TRY(problem_expand(problem, (size_t)model->options.max_clauses * bytes_per_clause, &expanded,
                     error));
  return twins_find(&expanded, false, &model->twins, error);
}

subdeg_status model_build(const Problem *problem, const ModelOptions *options, Model *model,
                          subdeg_error *error) {
  model->options = *options;
  TRY(find_classes(problem, model, error));
  const Problem *classes = &model->twins.classes;
  size_t terms =
      classes->graph.adjacent.start[classes->graph.nodes]; /* one for each end of an edge */
  if ((long long)terms / 4 > options->max_clauses)
    return FAIL(error, SUBDEG_LIMIT, "%zu edges are too many for a model; see --memory-limit",
                terms / 2);
  model->limits = POOL_ARRAY(&model->pool, WeightLimit, classes->graph.nodes);
  model->next_term = POOL_ARRAY(&model->pool, Term, terms);
  TRY(MEMORY_STATUS(model->pool, error));
  for (int node = 0; node < classes->graph.nodes; node++)
    if (!classes->fixed[node])
      model->largest_value = max_int(model->largest_value, graph_degree(&classes->graph, node));
  TRY(options->encoding == ENCODING_ORDER ? encode_order(model, error) : encode_core(model, error));
  model->cnf.variables = max_int(model->cnf.variables, 1);
  TRY(MEMORY_STATUS(model->meanings, error));
  TRY(MEMORY_STATUS(model->start, error));
  return MEMORY_STATUS(model->cnf.literals, error);
}

void model_free(Model *model) {
  twins_free(&model->twins);
  cnf_free(&model->cnf);
  ints_free(&model->meanings);
  ints_free(&model->start);
  pool_free(&model->pool);
  *model = (Model){0};
}

static subdeg_status add_limits(const Model *model, Cnf *cnf, subdeg_error *error) {
  cnf->variables = model->cnf.variables;
  cnf->clauses = model->cnf.clauses;
  for (int i = 0; i < model->limit_count; i++) {
    const WeightLimit *limit = &model->limits[i];
    TRY(check_not_cancelled(model->options.interruptions, error));
    TRY(add_at_most(cnf, model->options.cardinality, limit->terms, limit->count, limit->at_most,
                    limit->condition, model->options.max_clauses, error));
  }
  return SUBDEG_OK;
}

subdeg_status model_to_cnf(const Model *model, Cnf *cnf, subdeg_error *error) {
  TRY(add_limits(model, &(Cnf){.count_only = true}, error));
  for (size_t i = 0; i < model->cnf.literals.count; i++)
    ints_push(&cnf->literals, model->cnf.literals.at[i]);
  TRY(MEMORY_STATUS(cnf->literals, error));
  return add_limits(model, cnf, error);
}
