/* Local search for a timetable with a frozen set. Nothing rests on it. */
#ifndef KEMPE_SEARCH_FROZEN_FREEZE_H
#define KEMPE_SEARCH_FROZEN_FREEZE_H

#include "kempe/search/frozen/ice.h"

enum { FREEZE_SETTINGS = 4 };

typedef struct {
  int attempt; /* picks the seed and the weights */
  long long max_steps;
  double deadline;
} FreezeOptions;

/* Starts from the part's courses in `timetable`. `nearest` gets the fewest violations that it met.
 * If that is 0, `timetable` has the result. The part has at most ICE_EVENTS events, and ICE_ROOMS
 * rooms if they bind. */
subdeg_status freeze(const Subgraph *part, FreezeOptions options, SlotSets *timetable, int *nearest,
                     subdeg_error *error);

#endif
