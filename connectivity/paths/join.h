/* Joins timetables of one instance by checked moves, and keeps what all pairs have in common. */
#ifndef CONNECTIVITY_PATHS_JOIN_H
#define CONNECTIVITY_PATHS_JOIN_H

#include "base/budget.h"
#include "connectivity/rules/remainder.h"
#include "model/moves.h"

/* Starts as {0}, and must not move. */
typedef struct {
  const Instance *instance;
  Ints fixed, fixed_slots;
  Instance held;     /* with the fixed vertices held in those slots */
  Remainder whole;   /* without steps */
  Remainder reduced; /* after the combinatorial rules; made when first needed */
  Ints courses;      /* all of them */
} Joiner;

/* Every timetable to be joined must agree with `like` on the fixed vertices. */
subdeg_status joiner_init(Joiner *joiner, const Instance *instance, const int *like,
                          subdeg_error *error);
void joiner_free(Joiner *joiner);

/* Makes `reduced`, unless it is there. */
subdeg_status joiner_reduce(Joiner *joiner, Budget budget, subdeg_error *error);

/* Two valid timetables to join. */
typedef struct {
  const int *from, *to;
  size_t max_moves;
} JoinRequest;

/* Gives checked moves of events, from moves `within` a remainder of `held` that join the two
 * timetables there. SUBDEG_LIMIT if they grow too many, or the budget is spent first. */
subdeg_status join_by_lifting(const Joiner *joiner, const Remainder *remainder, const Moves *within,
                              JoinRequest request, Budget budget, Moves *moves,
                              subdeg_error *error);

/* The same by steps that remove every course of `held`, which guarantees moves. `goal` is the
 * proof's timetable. */
subdeg_status join_by_proof(const Joiner *joiner, const Remainder *proof, const int *goal,
                            JoinRequest request, Budget budget, Moves *moves, subdeg_error *error);

#endif
