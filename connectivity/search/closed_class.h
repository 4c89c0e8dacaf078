/* Looks for events on which one timetable reaches only a few states, and another lies outside
 * those. Nothing rests on this search. */
#ifndef CONNECTIVITY_SEARCH_CLOSED_CLASS_H
#define CONNECTIVITY_SEARCH_CLOSED_CLASS_H

#include "connectivity/rules/orbit.h"

/* Set the first three fields. */
typedef struct {
  const Ints *timetables; /* each a slot for each event */
  int count;
  const Ints *kept_events; /* increasing, and never dropped; may be NULL */

  bool is_found;
  int outside; /* the timetable that is not reached */
  int states;
  Ints events; /* the largest set found on which few states are reached */
} ClosedClass;

/* Starts from all events and drops those that move most in a random walk from
 * timetable `inside`. */
subdeg_status find_closed_class(const Instance *instance, int inside, SearchLimits limits,
                                ClosedClass *found, subdeg_error *error);

/* Tries just the events that `found` has. */
subdeg_status test_closed_class(const Instance *instance, int inside, SearchLimits limits,
                                ClosedClass *found, bool *is_closed, subdeg_error *error);

static inline void closed_class_free(ClosedClass *found) {
  ints_free(&found->events);
}

#endif
