/* Removes dominated courses, anchors, tightens and enumerates, with the combinatorial rules
 * between, for as long as that gains. All of these keep the number of components. */
#ifndef CONNECTIVITY_SEARCH_ANCHOR_AND_TIGHTEN_H
#define CONNECTIVITY_SEARCH_ANCHOR_AND_TIGHTEN_H

#include "connectivity/rules/enumerate.h"

/* Removes the parts that a short enumeration finds connected. Stops at one that is split. */
subdeg_status enumerate_small_parts(Remainder *remainder, SearchLimits limits, Enumeration *split,
                                    subdeg_error *error);

/* Anchors a clique in each part that has one; see anchor_clique. */
subdeg_status anchor_parts(Remainder *remainder, int rank, Budget budget, subdeg_error *error);

/* Which clique is anchored decides how much tightening gains. So there are several trials, each
 * from the same remainder with another clique. This is where they stand. Starts as {0}. */
typedef struct {
  enum { BEFORE_TRIALS, IN_TRIAL, REPEATING_BEST_TRIAL, TRIALS_DONE } stage;
  size_t steps_before_anchors;
  int rank;                  /* of the clique that is anchored first in this trial */
  int best_rank, least_left; /* the trial whose largest part was smallest, and its courses */
  long long effort;          /* of the solver on each pair, in its polls */
  int tightenings_before;    /* this trial */
} AnchorTrials;

/* The remainder must have a timetable. It goes on until it is done, a part is split, or the budget
 * is spent, and may then be called again. */
subdeg_status anchor_and_tighten(AnchorTrials *trials, Remainder *remainder, SearchLimits limits,
                                 Enumeration *split, subdeg_error *error);

/* A timetable of the instance with one side of the split, and elsewhere as near to `any` as the
 * steps allow. */
subdeg_status complete_side(const Remainder *remainder, const Enumeration *split, int side,
                            const int *any, Ints *slot_of, subdeg_error *error);

#endif
