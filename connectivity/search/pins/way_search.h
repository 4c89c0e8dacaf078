/* Finds ways towards a pin from one timetable. Nothing rests on this search: way_precondition
 * checks what it finds. */
#ifndef CONNECTIVITY_SEARCH_PINS_WAY_SEARCH_H
#define CONNECTIVITY_SEARCH_PINS_WAY_SEARCH_H

#include "connectivity/rules/pins/way.h"

/* Finds up to `capacity` of the shortest ways, and returns their number. Each chain that it looks
 * at costs one unit of `effort`; it gives up when that is spent. */
int find_ways(const Window *window, const Pin *pin, const WindowState *state, long long *effort,
              Way *ways, int capacity);

#endif
