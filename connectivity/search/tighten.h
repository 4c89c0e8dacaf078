/* Finds slots that no timetable gives to a course. */
#ifndef CONNECTIVITY_SEARCH_TIGHTEN_H
#define CONNECTIVITY_SEARCH_TIGHTEN_H

#include "base/budget.h"
#include "connectivity/rules/subgraph.h"

/* Adds a tighten step for the part if it finds any. `timetable` is one of the remainder, or NULL.
 * `effort` is what the solver may spend on one pair, in its polls; see exact/sat.h. */
subdeg_status tighten_part(Remainder *remainder, const Subgraph *part, const SlotSets *timetable,
                           long long effort, Budget budget, subdeg_error *error);

#endif
