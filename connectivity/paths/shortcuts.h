/* Shortens a long walk by joining the two ends of each stretch again, with a colder walk. */
#ifndef CONNECTIVITY_PATHS_SHORTCUTS_H
#define CONNECTIVITY_PATHS_SHORTCUTS_H

#include "base/budget.h"
#include "connectivity/paths/walk_state.h"

/* `moves` of the graph's courses are legal from `start`. They stay so, and keep their end. When the
 * budget is spent they are left as short as they have become. */
subdeg_status take_shortcuts(const WalkGraph *graph, const SlotSets *start, Budget budget,
                             Moves *moves, subdeg_error *error);

#endif
