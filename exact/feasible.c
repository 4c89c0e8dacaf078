/* Decides precedences in two stages. 2-SAT checks all that S' asks of them but that the order has
 * no cycle. Only if its solution has one does the SAT solver take over. */
#include "exact/feasible.h"

#include "base/topological.h"
#include "encode/membership.h"
#include "exact/sat.h"
#include "exact/two_sat.h"
#include "model/ordering_precedences.h"

/* The second stage chooses the late vertices, and learns a clause from each cycle that results.
 * Variable v + 1 is "v is late"; variable n + 1 + i switches precedence i on. */
typedef struct {
  const Problem *problem;
  const Ints *precedences;
  Sat sat;
  Cnf cnf;
  bool *late; /* by variable */
} CycleSearch;

static void cycle_search_free(CycleSearch *search) {
  sat_close(&search->sat);
  cnf_free(&search->cnf);
}

/* Switches are assumption literals; this gives the precedences behind them. */
static void list_switched(const CycleSearch *search, const Ints *switches, Ints *pairs) {
  for (size_t i = 0; i < switches->count; i++) {
    size_t precedence = (size_t)(switches->at[i] - search->problem->graph.nodes - 1);
    const int *pair = search->precedences->at + 2 * precedence;
    ints_push_pair(pairs, pair[0], pair[1]);
  }
}

/* Adds a clause that takes away the reason for some arc of the cycle. `arcs` begins with the
 * precedences that are switched on; the others follow from which vertices are late. */
static void forbid_cycle(CycleSearch *search, const Ints *switches, const Ints *arcs,
                         const Ints *cycle) {
  for (size_t i = 0; i < cycle->count; i++) {
    size_t arc = (size_t)cycle->at[i];
    int from = arcs->at[2 * arc], to = arcs->at[2 * arc + 1];
    if (arc < switches->count)
      /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): the list is not empty here */
      cnf_literal(&search->cnf, -switches->at[arc]);
    else
      cnf_literal(&search->cnf,
                  search->problem->fixed[from] ? -late_variable(to) : late_variable(from));
  }
  cnf_end_clause(&search->cnf);
}

/* Asks the solver again and again, until a solution has no cycle or none is left. */
static subdeg_status search_acyclic(CycleSearch *search, const Ints *switches, Answer *answer,
                                    Ints *ordering, subdeg_error *error) {
  int vertices = search->problem->graph.nodes;
  SCOPED(ints_free) Ints required = {0};
  SCOPED(ints_free) Ints arcs = {0};
  SCOPED(ints_free) Ints cycle = {0};
  list_switched(search, switches, &required);
  TRY(MEMORY_STATUS(required, error));
  for (;;) {
    TRY(sat_solve(&search->sat, &search->cnf, switches, answer, error));
    if (*answer != ANSWER_SATISFIABLE)
      return SUBDEG_OK;
    for (int variable = 1; variable <= vertices; variable++)
      search->late[variable] = sat_holds(&search->sat, variable);
    TRY(forced_arcs(search->problem, &required, search->late, &arcs, error));
    TRY(topological_order(vertices, &arcs, ordering, error));
    if (ordering->count == (size_t)vertices)
      return SUBDEG_OK;
    TRY(find_cycle(vertices, &arcs, ordering, &cycle, error));
    forbid_cycle(search, switches, &arcs, &cycle);
  }
}

/* Drops each precedence without which the rest still conflict, as far as time allows. */
static subdeg_status shrink_conflict(CycleSearch *search, Ints *switches, subdeg_error *error) {
  SCOPED(ints_free) Ints ordering = {0};
  size_t kept = 0;
  for (size_t i = 0; i < switches->count; i++)
    if (sat_needed(&search->sat, switches->at[i]))
      switches->at[kept++] = switches->at[i];
  switches->count = kept;
  for (size_t i = kept; i-- > 0;) {
    Answer answer;
    int tried = switches->at[i];
    switches->at[i] = switches->at[--switches->count];
    TRY(search_acyclic(search, switches, &answer, &ordering, error));
    if (answer != ANSWER_UNSATISFIABLE)
      ints_push(switches, tried);
  }
  sort_ints(switches->at, switches->count);
  return SUBDEG_OK;
}

static subdeg_status decide_with_sat(CycleSearch *search, Feasibility *result,
                                     subdeg_error *error) {
  SCOPED(ints_free) Ints switches = {0};
  result->needed_sat = true;
  search->cnf.variables = search->problem->graph.nodes;
  /* Mentioning each variable makes it known to the solver, which then tries "late" first. */
  for (int variable = 1; variable <= search->cnf.variables; variable++)
    cnf_clause(&search->cnf, variable, -variable, 0);
  for (size_t i = 0; i < search->precedences->count; i += 2)
    ints_push(&switches, cnf_variable(&search->cnf));
  TRY(search_acyclic(search, &switches, &result->answer, &result->ordering, error));
  if (result->answer != ANSWER_UNSATISFIABLE)
    return SUBDEG_OK;
  TRY(shrink_conflict(search, &switches, error));
  list_switched(search, &switches, &result->conflict);
  return SUBDEG_OK;
}

/* Lists the one or two precedences that contradict each other. */
static subdeg_status explain_two_sat(const Membership *formula, const Ints *precedences,
                                     Ints *conflict, subdeg_error *error) {
  int culprits[2];
  TRY(two_sat_blame(&formula->cnf, &formula->required, culprits, error));
  if (culprits[0] < 0)
    return SUBDEG_OK;
  int count = culprits[0] == culprits[1] ? 1 : 2;
  for (int i = 0; i < count; i++)
    ints_push_pair(conflict, precedences->at[2 * culprits[i]],
                   precedences->at[2 * culprits[i] + 1]);
  return SUBDEG_OK;
}

static subdeg_status check_answer(const Problem *problem, const Ints *precedences,
                                  Feasibility *result, subdeg_error *error) {
  if (result->answer == ANSWER_SATISFIABLE)
    return check_ordering_precedences(problem, precedences, &result->ordering, error);
  result->ordering.count = 0;
  TRY(MEMORY_STATUS(result->conflict, error));
  TRY(confirm_conflict(problem, &result->conflict, &result->confirmed, error));
  if (!result->confirmed && !result->needed_sat)
    return FAIL(error, SUBDEG_CHECK_FAILED, "the conflict that 2-SAT found fails its check");
  return SUBDEG_OK;
}

subdeg_status decide_feasibility(const Problem *problem, const Ints *precedences, Deadline deadline,
                                 Feasibility *result, subdeg_error *error) {
  SCOPED(pool_free) Pool scratch = {0};
  SCOPED(membership_free) Membership formula = {0};
  SCOPED(ints_free) Ints arcs = {0};
  TRY(encode_membership(problem, precedences, &formula, error));
  bool satisfiable;
  bool *values = POOL_ARRAY(&scratch, bool, formula.cnf.variables + 1);
  TRY(MEMORY_STATUS(scratch, error));
  TRY(two_sat_solve(&formula.cnf, &satisfiable, values, error));
  result->answer = satisfiable ? ANSWER_SATISFIABLE : ANSWER_UNSATISFIABLE;
  if (!satisfiable) {
    TRY(explain_two_sat(&formula, precedences, &result->conflict, error));
    return check_answer(problem, precedences, result, error);
  }
  TRY(forced_arcs(problem, precedences, values, &arcs, error));
  TRY(topological_order(problem->graph.nodes, &arcs, &result->ordering, error));
  if (result->ordering.count < (size_t)problem->graph.nodes) {
    Meter meter = start_meter(0, deadline);
    SCOPED(cycle_search_free)
    CycleSearch search = {.problem = problem,
                          .precedences = precedences,
                          .sat = {.budget = budget_of(&meter)},
                          .late = values};
    TRY(decide_with_sat(&search, result, error));
  }
  return check_answer(problem, precedences, result, error);
}

void feasibility_free(Feasibility *result) {
  ints_free(&result->ordering);
  ints_free(&result->conflict);
}
