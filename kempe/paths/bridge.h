/* Looks for moves where no proof promises them, one part at a time. */
#ifndef KEMPE_PATHS_BRIDGE_H
#define KEMPE_PATHS_BRIDGE_H

#include "kempe/paths/lift.h"
#include "kempe/paths/walk.h"

/* Set the first two fields. */
typedef struct {
  WalkOptions walk;
  int max_states;   /* for searching a part whole where the walk fails; 0 for no such search */
  int nearest;      /* the lectures that the walks left apart */
  int split_course; /* with PART_SPLIT: a course of the part that shows it */
} BridgeSearch;

/* The context is a BridgeSearch. */
Bridge search_for_bridge;

#endif
