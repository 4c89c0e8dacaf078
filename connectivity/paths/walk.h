/* Joins two timetables by walking both until they meet. Failing proves nothing. */
#ifndef CONNECTIVITY_PATHS_WALK_H
#define CONNECTIVITY_PATHS_WALK_H

#include "base/random.h"
#include "connectivity/paths/state_pair.h"

enum { DEFAULT_SEED = 1 };

/* Hears how many lectures the two walks still place differently. */
typedef struct {
  void (*tell)(void *context, int differing);
  void *context;
} WalkListener;

/* The same seed gives the same moves, however the walk is cut into turns. It must not move. */
typedef struct {
  int nearest; /* the fewest lectures in which the two ever differed; 0 once they have met */

  const SlotSets *ends[2]; /* the two timetables to join */
  Ints courses;            /* those that move */
  WalkGraph graph;
  StatePair pair;
  Random random;
  WalkListener listener;
  long long proposals, proposals_when_told;
  int round_length, sweeps_done; /* of the present round of cooling */
  double heat;                   /* at which that began */
} Walk;

/* Set `ends`, `random` and `listener` first; the ends must outlive the walk. `courses` is
 * increasing and holds whole parts of the remainder, or all courses if rooms apply. It makes the
 * exchanges that bring the two nearer, which is often enough. */
subdeg_status walk_start(Walk *walk, const Remainder *remainder, const Ints *courses, Budget budget,
                         subdeg_error *error);

/* A sweep has a proposal for every lecture. */
static inline bool has_walked(const Walk *walk, long long sweeps) {
  return walk->proposals >= sweeps * walk->graph.lectures;
}

/* Goes on until the two meet, it has walked so many sweeps in all, or the budget is spent. */
subdeg_status walk_on(Walk *walk, long long sweeps, Budget budget, subdeg_error *error);

/* Once they have met: shortens the way within the budget, and appends it as moves of courses. */
subdeg_status walk_finish(Walk *walk, Budget budget, Moves *moves, subdeg_error *error);
void walk_free(Walk *walk);

#endif
