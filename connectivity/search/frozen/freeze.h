/* Local search for a timetable with a frozen set. Nothing rests on it. */
#ifndef CONNECTIVITY_SEARCH_FROZEN_FREEZE_H
#define CONNECTIVITY_SEARCH_FROZEN_FREEZE_H

#include "base/budget.h"
#include "base/random.h"
#include "connectivity/search/frozen/ice.h"

enum { FREEZE_SETTINGS = 4 };
typedef struct {
  int event, slot;
  bool in_set;
  int rating; /* the change of the cost, times TIE_BREAKS, less a random part of that */
} Choice;

typedef struct {
  Ice ice;
  Random random;
  int setting, nearest;
  long long step, raises;
  long long *barred_until; /* by cell */
  int *gain;               /* by slot, for the event in hand */
  int *there, there_count; /* the events with an opening in the slot in hand */
  Choice best;
} Freezer;

/* Starts from the part's courses in `timetable`. `attempt` picks the seed and the weights. The part
 * has at most ICE_EVENTS events, and ICE_ROOMS rooms if they bind. */
subdeg_status freezer_start(Freezer *freezer, const Subgraph *part, const SlotSets *timetable,
                            int attempt, subdeg_error *error);
/* Goes on until `nearest`, the fewest violations so far, is 0, or the budget is spent. */
void freezer_run(Freezer *freezer, Budget budget);
void freezer_free(Freezer *freezer);

#endif
