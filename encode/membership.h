/* Membership in S', with required precedences, as 2-SAT.
 *
 * The paper has a clause for each path free-free-fixed. One more variable for each vertex, "it has
 * an earlier free neighbour", says the same in linear size. */
#ifndef ENCODE_MEMBERSHIP_H
#define ENCODE_MEMBERSHIP_H

#include "encode/cnf.h"
#include "model/problem.h"

/* Variable v + 1 says that vertex v is late: it follows all its fixed neighbours, and so may follow
 * a free one. The variables after those say "a before b" for the entries of `pairs`. */
typedef struct {
  Cnf cnf;
  int vertices;
  Lists pairs;   /* row a holds each b > a */
  Ints required; /* the literal of each precedence; these are the only unit clauses */
} Membership;

static inline int late_variable(int vertex) {
  return vertex + 1;
}

/* `problem` must have a node for each vertex. `precedences` holds (before, after) pairs. */
subdeg_status encode_membership(const Problem *problem, const Ints *precedences,
                                Membership *formula, subdeg_error *error);
void membership_free(Membership *formula);

/* Lists the precedences and then the arcs that the choice of late vertices forces. The choice
 * extends to an ordering exactly if these have no cycle. `late` is indexed by variable. */
subdeg_status forced_arcs(const Problem *problem, const Ints *precedences, const bool *late,
                          Ints *arcs, subdeg_error *error);

#endif
