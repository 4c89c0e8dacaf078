/* Shortens a walk: drops exchanges that a later one undoes, and merges a course's single steps. */
#ifndef CONNECTIVITY_PATHS_CANCEL_MOVES_H
#define CONNECTIVITY_PATHS_CANCEL_MOVES_H

#include "base/budget.h"
#include "connectivity/paths/walk_state.h"

/* `moves` of the graph's courses are legal from `start`. They stay so, and keep their end. Once the
 * budget is spent no further pass over them begins. */
subdeg_status cancel_moves(const WalkGraph *graph, const SlotSets *start, Budget budget,
                           Moves *moves, subdeg_error *error);

#endif
