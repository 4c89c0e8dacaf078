/* Is there an ordering in S' with the required precedences? */
#ifndef EXACT_FEASIBLE_H
#define EXACT_FEASIBLE_H

#include "base/deadline.h"
#include "exact/answer.h"
#include "model/problem.h"

/* Starts as {0}. */
typedef struct {
  Answer answer;
  bool needed_sat; /* the 2-SAT model was cyclic, so the SAT solver decided */
  Ints ordering;   /* checked, if satisfiable */
  Ints conflict;   /* otherwise: precedences that no ordering meets together */
  bool confirmed;  /* the conflict passed confirm_conflict, and so rests on no solver */
} Feasibility;

/* `problem` must have a node for each vertex. `precedences` holds (before, after) pairs. */
subdeg_status decide_feasibility(const Problem *problem, const Ints *precedences, Deadline deadline,
                                 Feasibility *result, subdeg_error *error);
void feasibility_free(Feasibility *result);

#endif
