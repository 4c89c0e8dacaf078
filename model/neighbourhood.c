#include "model/neighbourhood.h"

#include <limits.h>
#include <stddef.h>

const MoveRules NEIGHBOURHOODS[] = {
    [MOVES_KEMPE] = {"kempe", "Kempe exchange", "Kempe exchanges", INT_MAX, false},
    [MOVES_SINGLE] = {"single", "single move", "single moves", 1, false},
    [MOVES_SWAP] = {"swap", "move", "single moves and swaps", 2, true},
};

const char *neighbourhood_name(int neighbourhood) {
  return neighbourhood < NEIGHBOURHOOD_COUNT ? NEIGHBOURHOODS[neighbourhood].name : NULL;
}

/* Without rooms, two lectures that do not conflict can swap slots one after the other. */
bool is_subspace(SearchSpace inner, SearchSpace outer) {
  const MoveRules *own = &NEIGHBOURHOODS[inner.neighbourhood],
                  *other = &NEIGHBOURHOODS[outer.neighbourhood];
  return inner.rooms >= outer.rooms && own->longest_chain <= other->longest_chain &&
         (!own->has_swaps || other->has_swaps || !outer.rooms);
}
