/* Copies the clauses of some cases into a formula of their own, with variables numbered afresh. */
#include "encode/cases.h"

/* Where the clauses of a case begin among the model's literals. */
static int case_start(const Model *model, int index) {
  return index ? model->cases[index - 1].clauses_end : 0;
}

static void add_renamed(Cases *cases, int literal, Cnf *cnf) {
  int *variable = &cases->renamed.at[abs(literal)];
  if (!*variable)
    *variable = cnf_variable(cnf);
  cnf_literal(cnf, literal > 0 ? *variable : -*variable);
}

subdeg_status cases_take(Cases *cases, int literals, Cnf *cnf, subdeg_error *error) {
  const Model *model = cases->model;
  int first = cases->taken;
  if (first == 0)
    TRY(ints_reset(&cases->renamed, (size_t)model->cnf.variables + 1, error));
  int start = case_start(model, first), end;
  do
    end = case_start(model, ++cases->taken);
  while (end - start < literals && cases_remain(cases));
  /* One of these cases holds. */
  for (int index = first; index < cases->taken; index++)
    add_renamed(cases, model->cases[index].is_last, cnf);
  cnf_end_clause(cnf);
  for (int i = start; i < end; i++) {
    if (model->cnf.literals.at[i])
      add_renamed(cases, model->cnf.literals.at[i], cnf);
    else
      cnf_end_clause(cnf);
  }
  /* Clears only what was set, so that the time does not depend on the whole model. */
  for (int i = start; i < end; i++)
    cases->renamed.at[abs(model->cnf.literals.at[i])] = 0;
  return MEMORY_STATUS(cnf->literals, error);
}

void cases_free(Cases *cases) {
  ints_free(&cases->renamed);
}
