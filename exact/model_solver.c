/* Gives a model to CaDiCaL, GLPK or an outside solver, whole or a few cases at a time. */
#include "exact/model_solver.h"

#include "encode/cases.h"
#include "exact/mip.h"
#include "exact/sat.h"

#include <limits.h>

int clause_budget(const ExactOptions *options) {
  size_t clauses = options->memory_bytes /
                   (options->solver == SOLVER_SAT ? SAT_BYTES_PER_CLAUSE : MIP_BYTES_PER_ROW);
  return clauses < INT_MAX / 4 ? (int)clauses : INT_MAX / 4;
}

/* IPASIR cannot set phases, so the start goes in as assumptions. */
static subdeg_status run_sat(const Model *model, Sat *sat, Answer *answer, bool *values,
                             subdeg_error *error) {
  SCOPED(cnf_free) Cnf with_limits = {0};
  if (model->limit_count)
    TRY(model_to_cnf(model, &with_limits, error));
  TRY(sat_solve(sat, model->limit_count ? &with_limits : &model->cnf, &model->start, answer,
                error));
  if (values && *answer == ANSWER_SATISFIABLE)
    for (int variable = 1; variable <= model->cnf.variables; variable++)
      values[variable] = sat_holds(sat, variable);
  return SUBDEG_OK;
}

static subdeg_status run_ilp(const Model *model, Deadline deadline, Answer *answer, bool *values,
                             subdeg_error *error) {
  SCOPED(ilp_free) Ilp ilp = {0};
  TRY(model_to_ilp(model, &ilp, error));
  if (model->options.form == MODEL_RELAXED_TO_REFUTE)
    return mip_refute(&ilp, deadline, answer, error);
  return model->options.form == MODEL_COMPLETE
             ? mip_solve(&ilp, deadline, answer, values, error)
             : mip_solve_from(&ilp, &model->start, deadline, answer, values, error);
}

static subdeg_status run_linked(const Model *model, const ExactOptions *options, Answer *answer,
                                bool *values, subdeg_error *error) {
  if (options->solver == SOLVER_ILP)
    return run_ilp(model, options->deadline, answer, values, error);
  Meter meter = start_meter(0, options->deadline);
  SCOPED(sat_close) Sat sat = {.budget = budget_of(&meter)};
  return run_sat(model, &sat, answer, values, error);
}

/* Both solvers take time for the whole formula at each case, so they get a few cases at a time.
 * GLPK gets one, which it settles without branching. */
static subdeg_status refute_by_cases(const Model *model, const ExactOptions *options,
                                     Answer *answer, subdeg_error *error) {
  /* Fewer start the solver more often; more make each case slower. */
  const int literals_for_sat = 4000;
  SCOPED(cases_free) Cases cases = {.model = model};
  *answer = ANSWER_UNSATISFIABLE;
  while (*answer == ANSWER_UNSATISFIABLE && cases_remain(&cases)) {
    SCOPED(model_free) Model group = {.options = model->options};
    TRY(cases_take(&cases, options->solver == SOLVER_SAT ? literals_for_sat : 1, &group.cnf,
                   error));
    TRY(run_linked(&group, options, answer, NULL, error));
  }
  return SUBDEG_OK;
}

subdeg_status solve_model(const Model *model, const ExactOptions *options, Answer *answer,
                          bool *values, subdeg_error *error) {
  if (options->outside)
    return options->outside(model, options->deadline, answer, values, options->listener, error);
  return model->case_count ? refute_by_cases(model, options, answer, error)
                           : run_linked(model, options, answer, values, error);
}
