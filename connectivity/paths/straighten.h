/* Shortens a long walk by joining the two ends of each stretch again, with a colder walk. */
#ifndef CONNECTIVITY_PATHS_STRAIGHTEN_H
#define CONNECTIVITY_PATHS_STRAIGHTEN_H

#include "base/budget.h"
#include "connectivity/paths/board.h"

/* `moves` of the board's courses are legal from `start`. They stay so, and keep their end. When the
 * budget is spent they are left as short as they have become. */
subdeg_status straighten_moves(const Board *board, const SlotSets *start, Budget budget,
                               Moves *moves, subdeg_error *error);

#endif
