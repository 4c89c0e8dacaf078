/* Finds the courses of a timetable that block each other so that none can move. */
#ifndef CONNECTIVITY_SEARCH_FROZEN_FROZEN_SET_H
#define CONNECTIVITY_SEARCH_FROZEN_FROZEN_SET_H

#include "connectivity/search/find_timetable.h"

/* Starts as {0}. */
typedef struct {
  Ints events;        /* increasing; empty if nothing was found */
  Ints timetables[2]; /* they are frozen in the first, and differ in the second */
} Frozen;

void frozen_free(Frozen *frozen);

/* Takes the largest frozen set of a valid timetable. If one of the samples differs on it, or the
 * timetable with two slots swapped does, it fills `found` with as little of it as will do. Not for
 * Kempe exchanges. */
subdeg_status find_frozen_set(const Instance *instance, const Ints *timetable,
                              const Samples *samples, Budget budget, Frozen *found,
                              subdeg_error *error);

#endif
