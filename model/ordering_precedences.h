/* Search-free checks for orderings with required precedences, given as (before, after) pairs.
 * `problem` must have a node for each vertex; see problem_expand. */
#ifndef MODEL_ORDERING_PRECEDENCES_H
#define MODEL_ORDERING_PRECEDENCES_H

#include "model/problem.h"

/* Checks that `ordering` is in S' and meets every precedence. */
subdeg_status check_ordering_precedences(const Problem *problem, const Ints *precedences,
                                         const Ints *ordering, subdeg_error *error);

/* Adds to the precedences what the S' condition concludes from each alone. `confirmed` says that
 * the result has a cycle, which proves that no ordering meets them. */
subdeg_status confirm_conflict(const Problem *problem, const Ints *precedences, bool *confirmed,
                               subdeg_error *error);

#endif
