/* Finds a timetable by local search: a waiting lecture takes the slot where the neighbours that it
 * evicts weigh least. It proves nothing when it fails. */
#ifndef CONNECTIVITY_SEARCH_EVICT_H
#define CONNECTIVITY_SEARCH_EVICT_H

#include "base/budget.h"
#include "connectivity/rules/remainder.h"

typedef struct {
  uint64_t seed;
  long long max_steps; /* a step takes time in the degree of a course */
  Budget budget;
} EvictOptions;

/* Gives slots to the remaining courses of `timetable`, which has been through slot_sets_init. It
 * starts from the slots that they hold, which must not clash. The same seed gives the
 * same result. */
subdeg_status evict_timetable(const Remainder *remainder, EvictOptions options, SlotSets *timetable,
                              bool *found, subdeg_error *error);

#endif
