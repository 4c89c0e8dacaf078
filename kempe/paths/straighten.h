/* Shortens a long walk by joining the two ends of each stretch again, with a colder walk. */
#ifndef KEMPE_PATHS_STRAIGHTEN_H
#define KEMPE_PATHS_STRAIGHTEN_H

#include "kempe/paths/board.h"

/* `moves` of the board's courses are legal from `start`. They stay so, and keep their end. At the
 * deadline they are left as short as they have become. */
subdeg_status straighten_moves(const Board *board, const SlotSets *start, double deadline,
                               Moves *moves, subdeg_error *error);

#endif
