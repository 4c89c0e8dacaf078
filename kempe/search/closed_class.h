/* Looks for events on which a timetable can reach only a few others. Nothing rests on this search.
 */
#ifndef KEMPE_SEARCH_CLOSED_CLASS_H
#define KEMPE_SEARCH_CLOSED_CLASS_H

#include "kempe/rules/orbit.h"

/* Narrows `events` until the timetable reaches few states on the subgraph that they induce, by
 * dropping those that move most in a random walk. Leaves it empty if nothing holds. */
subdeg_status find_closed_events(const Instance *instance, const int *slot_of, SearchLimits limits,
                                 Ints *events, subdeg_error *error);

#endif
