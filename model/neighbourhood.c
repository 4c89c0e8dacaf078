/* The table of neighbourhoods, and which search space contains which. */
#include "model/neighbourhood.h"

#include <limits.h>
#include <stddef.h>

const MoveRules NEIGHBOURHOODS[] = {
    [MOVES_KEMPE] = {.name = "kempe",
                     .move = "Kempe exchange",
                     .moves = "Kempe exchanges",
                     .longest_chain = INT_MAX},
    [MOVES_SINGLE] = {.name = "single",
                      .move = "single move",
                      .moves = "single moves",
                      .longest_chain = 1},
    [MOVES_SWAP] = {.name = "swap",
                    .move = "move",
                    .moves = "single moves and swaps",
                    .longest_chain = 2,
                    .has_swaps = true},
};

const char *neighbourhood_name(int neighbourhood) {
  return neighbourhood < NEIGHBOURHOOD_COUNT ? NEIGHBOURHOODS[neighbourhood].name : NULL;
}

/* Without rooms, two lectures that do not conflict can swap slots by two single moves. See "What
 * carries over" in docs/proofs/rooms.md. */
bool is_subspace(SearchSpace inner, SearchSpace outer) {
  const MoveRules *own = &NEIGHBOURHOODS[inner.neighbourhood],
                  *other = &NEIGHBOURHOODS[outer.neighbourhood];
  return inner.rooms >= outer.rooms && own->longest_chain <= other->longest_chain &&
         (!own->has_swaps || other->has_swaps || !outer.rooms);
}
