/* Shortens a walk: drops exchanges that a later one undoes, and merges a course's single steps. */
#ifndef KEMPE_PATHS_SHORTEN_H
#define KEMPE_PATHS_SHORTEN_H

#include "kempe/paths/board.h"
#include "model/base/budget.h"

/* `moves` of the board's courses are legal from `start`. They stay so, and keep their end. Once the
 * budget is spent no further pass over them begins. */
subdeg_status shorten_moves(const Board *board, const SlotSets *start, Budget budget, Moves *moves,
                            subdeg_error *error);

#endif
