/* A formula in conjunctive normal form, with DIMACS literals. Starts as {0}. */
#ifndef ENCODE_CNF_H
#define ENCODE_CNF_H

#include "base/memory.h"

typedef struct {
  int variables;
  long long clauses;
  Ints literals;   /* each clause ends with 0 */
  bool count_only; /* measures a formula without storing it */
} Cnf;

static inline int cnf_variable(Cnf *cnf) {
  return ++cnf->variables;
}

/* Adds a literal to the open clause. 0 stands for false and adds nothing. */
static inline void cnf_literal(Cnf *cnf, int literal) {
  if (literal && !cnf->count_only)
    ints_push(&cnf->literals, literal);
}

static inline void cnf_end_clause(Cnf *cnf) {
  cnf->clauses++;
  if (!cnf->count_only)
    ints_push(&cnf->literals, 0);
}

/* A clause of up to three literals; pass 0 for the rest. */
static inline void cnf_clause(Cnf *cnf, int a, int b, int c) {
  cnf_literal(cnf, a);
  cnf_literal(cnf, b);
  cnf_literal(cnf, c);
  cnf_end_clause(cnf);
}

static inline void cnf_free(Cnf *cnf) {
  ints_free(&cnf->literals);
  *cnf = (Cnf){0};
}

/* How many of the last variables are in no clause. */
static inline int cnf_unused_at_end(const Cnf *cnf) {
  int last = 0;
  for (size_t i = 0; i < cnf->literals.count; i++)
    last = max_int(last, abs(cnf->literals.at[i]));
  return cnf->variables - last;
}

/* `values` is indexed by variable. */
static inline bool literal_holds(const bool *values, int literal) {
  return literal > 0 ? values[literal] : !values[-literal];
}

/* Counts from 1; 0 if all clauses hold. */
static inline size_t first_false_clause(const Cnf *cnf, const bool *values) {
  for (size_t i = 0, clause = 1; i < cnf->literals.count; i++, clause++) {
    bool holds = false;
    for (; cnf->literals.at[i]; i++)
      holds |= literal_holds(values, cnf->literals.at[i]);
    if (!holds)
      return clause;
  }
  return 0;
}

#endif
