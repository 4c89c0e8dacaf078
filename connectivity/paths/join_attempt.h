/* An attempt to join two timetables where no proof promises moves. It walks on each part that the
 * combinatorial rules leave, or under rooms on everything, and can go on where it stopped. */
#ifndef CONNECTIVITY_PATHS_JOIN_ATTEMPT_H
#define CONNECTIVITY_PATHS_JOIN_ATTEMPT_H

#include "connectivity/paths/join.h"
#include "connectivity/paths/walk.h"
#include "connectivity/rules/orbit.h"

/* Set the first three fields. It must not move. */
typedef struct {
  Joiner *joiner;
  uint64_t seed;
  WalkListener listener;

  Ints timetables[2];
  const Remainder *remainder; /* on which it walks */
  SlotSets ends[2];           /* the two timetables, as that sees them */
  Walk *walks;                /* one for each part; {0} once that part is joined */
  size_t walk_count;
  Moves within; /* of the parts that are joined */
} JoinAttempt;

/* Copies the two timetables, and tries the greedy way. */
subdeg_status attempt_start(JoinAttempt *attempt, const int *from, const int *to, Budget budget,
                            subdeg_error *error);

/* The lectures that the walks have not brought together. At 0, attempt_finish may follow. */
int attempt_distance(const JoinAttempt *attempt);

/* Each part is joined, or has had so many sweeps. */
bool attempt_has_walked(const JoinAttempt *attempt, long long sweeps);

/* Goes on until that holds, or the budget is spent. */
subdeg_status attempt_walk(JoinAttempt *attempt, long long sweeps, Budget budget,
                           subdeg_error *error);

/* Searches the parts that are not yet joined whole, if they are small. `split_course` gets a course
 * of one on which no moves join the two, or -1. */
subdeg_status attempt_search_parts(JoinAttempt *attempt, SearchLimits limits, int *split_course,
                                   subdeg_error *error);

/* See join_by_lifting. */
subdeg_status attempt_finish(const JoinAttempt *attempt, size_t max_moves, Budget budget,
                             Moves *moves, subdeg_error *error);
void attempt_free(JoinAttempt *attempt);

#endif
