/* Joins two timetables by walking both until they meet. Failing proves nothing. */
#ifndef KEMPE_PATHS_WALK_H
#define KEMPE_PATHS_WALK_H

#include "kempe/rules/remainder.h"
#include "model/moves.h"

enum { DEFAULT_SEED = 1 };

/* Hears how many lectures the two walks still place differently. */
typedef struct {
  void (*tell)(void *context, int differing);
  void *context;
} WalkListener;

typedef struct {
  uint64_t seed;
  long long max_sweeps; /* each has a proposal for every lecture; 0 tries only the greedy way */
  double deadline;      /* for meeting */
  double last_deadline; /* for shortening what was walked */
  WalkListener listener;
} WalkOptions;

/* `courses` is increasing and holds whole parts of the remainder, or all courses if rooms apply.
 * `nearest` is the fewest lectures in which the walks ever differed. If it is 0, moves of courses
 * have been appended. Unless a deadline is met, the same seed gives the same moves. */
subdeg_status walk_between(const Remainder *remainder, const Ints *courses, const SlotSets *from,
                           const SlotSets *to, const WalkOptions *options, int *nearest,
                           Moves *moves, subdeg_error *error);

#endif
