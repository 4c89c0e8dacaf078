/* Looks for moves where no proof promises them. */
#ifndef KEMPE_PATHS_BRIDGE_H
#define KEMPE_PATHS_BRIDGE_H

#include "kempe/paths/lift.h"

typedef struct {
  SearchLimits limits; /* for searching a small part whole */
  long long tries;     /* for the local search on the others */
  size_t max_moves;
} BridgeOptions;

/* The context is a BridgeOptions. */
Bridge search_for_bridge;

#endif
