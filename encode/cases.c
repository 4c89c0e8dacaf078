#include "encode/cases.h"

static int case_variable(const Model *model, size_t index) {
  return model->cases.at[2 * index];
}

static int case_start(const Model *model, size_t index) {
  return index ? model->cases.at[2 * index - 1] : 0;
}

static void add_renamed(Cases *cases, int literal, Cnf *cnf) {
  int *variable = &cases->renamed.at[abs(literal)];
  *variable = *variable ? *variable : cnf_variable(cnf);
  cnf_literal(cnf, literal > 0 ? *variable : -*variable);
}

subdeg_status cases_take(Cases *cases, int literals, Cnf *cnf, subdeg_error *error) {
  const Model *model = cases->model;
  size_t first = cases->taken;
  if (first == 0)
    TRY(ints_reset(&cases->renamed, (size_t)model->cnf.variables + 1, error));
  int start = case_start(model, first), end;
  do
    end = case_start(model, ++cases->taken);
  while (end - start < literals && cases_remain(cases));
  for (size_t index = first; index < cases->taken; index++)
    add_renamed(cases, case_variable(model, index), cnf);
  cnf_end_clause(cnf);
  for (int i = start; i < end; i++) {
    if (model->cnf.literals.at[i])
      add_renamed(cases, model->cnf.literals.at[i], cnf);
    else
      cnf_end_clause(cnf);
  }
  for (int i = start; i < end; i++)
    cases->renamed.at[abs(model->cnf.literals.at[i])] = 0;
  return MEMORY_STATUS(cnf->literals, error);
}

void cases_free(Cases *cases) {
  ints_free(&cases->renamed);
}
