/* Turns a proved pin into moves. The proof says that one of its ways always works. */
#ifndef CONNECTIVITY_PATHS_PIN_MOVES_H
#define CONNECTIVITY_PATHS_PIN_MOVES_H

#include "connectivity/rules/pins/way.h"

/* Follows a proved pin from `state` until the course holds the slot, and appends the moves.
 * SUBDEG_LIMIT once there are more than `max_moves`. */
subdeg_status move_to_pin(const Window *window, const Pin *pin, const Ways *ways, size_t max_moves,
                          WindowState *state, Moves *moves, subdeg_error *error);

#endif
