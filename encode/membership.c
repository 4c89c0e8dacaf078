/* The clauses for membership in S', and the arcs that a solution of them forces. */
#include "encode/membership.h"

/* The literal for "a comes before b". The two must be a pair of the formula. */
static int before(const Membership *formula, int a, int b) {
  int pair = (int)lists_find(&formula->pairs, min_int(a, b), max_int(a, b));
  int variable = formula->vertices + 1 + pair;
  return a <= b ? variable : -variable;
}

/* The pairs whose order matters: the edges outside F, and the precedences. */
static subdeg_status list_pairs(const Problem *problem, const Ints *precedences, Lists *lists,
                                subdeg_error *error) {
  SCOPED(ints_free) Ints pairs = {0};
  for (int a = 0; a < problem->graph.nodes; a++)
    FOR_NEIGHBOURS (b, problem->graph.adjacent, a)
      if (a < b && !(problem->fixed[a] && problem->fixed[b]))
        ints_push_pair(&pairs, a, b);
  for (size_t i = 0; i < precedences->count; i += 2)
    ints_push_pair(&pairs, min_int(precedences->at[i], precedences->at[i + 1]),
                   max_int(precedences->at[i], precedences->at[i + 1]));
  return lists_from_pairs(problem->graph.nodes, &pairs, lists, error);
}

subdeg_status encode_membership(const Problem *problem, const Ints *precedences,
                                Membership *formula, subdeg_error *error) {
  Cnf *cnf = &formula->cnf;
  formula->vertices = problem->graph.nodes;
  TRY(list_pairs(problem, precedences, &formula->pairs, error));
  cnf->variables = max_int(formula->vertices + (int)formula->pairs.start[formula->vertices], 1);
  for (int vertex = 0; vertex < formula->vertices; vertex++) {
    if (problem->fixed[vertex])
      continue;
    int is_late = late_variable(vertex);
    FOR_NEIGHBOURS (other, problem->graph.adjacent, vertex) {
      if (problem->fixed[other])
        cnf_clause(cnf, -is_late, before(formula, other, vertex), 0);
      else
        cnf_clause(cnf, -before(formula, other, vertex), is_late, 0);
    }
  }
  for (size_t i = 0; i < precedences->count; i += 2) {
    int literal = before(formula, precedences->at[i], precedences->at[i + 1]);
    ints_push(&formula->required, literal);
    cnf_clause(cnf, literal, 0, 0);
    if (precedences->at[i] == precedences->at[i + 1]) /* nothing precedes itself */
      cnf_clause(cnf, -literal, -literal, 0);
  }
  TRY(MEMORY_STATUS(formula->required, error));
  return MEMORY_STATUS(cnf->literals, error);
}

void membership_free(Membership *formula) {
  cnf_free(&formula->cnf);
  lists_free(&formula->pairs);
  ints_free(&formula->required);
}

subdeg_status forced_arcs(const Problem *problem, const Ints *precedences, const bool *late,
                          Ints *arcs, subdeg_error *error) {
  arcs->count = 0;
  for (size_t i = 0; i < precedences->count; i++)
    ints_push(arcs, precedences->at[i]);
  for (int vertex = 0; vertex < problem->graph.nodes; vertex++) {
    if (problem->fixed[vertex])
      continue;
    bool is_late = late[late_variable(vertex)];
    FOR_NEIGHBOURS (other, problem->graph.adjacent, vertex) {
      if (is_late && problem->fixed[other])
        ints_push_pair(arcs, other, vertex);
      if (!is_late && !problem->fixed[other])
        ints_push_pair(arcs, vertex, other);
    }
  }
  return MEMORY_STATUS(*arcs, error);
}
