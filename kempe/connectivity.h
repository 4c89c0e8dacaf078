/* Do the moves of a search space connect all its timetables? See docs/connectivity.md. */
#ifndef KEMPE_CONNECTIVITY_H
#define KEMPE_CONNECTIVITY_H

#include "exact/analysis.h"
#include "kempe/result.h"
#include "kempe/search/settle.h"

/* The instance has timeslots, and the analysis is its own in any search space. With a chosen F it
 * tries only the corollary; kempe/cases.h goes on from there. */
subdeg_status decide_connectivity(const Instance *instance, const Analysis *analysis,
                                  SearchLimits limits, Connectivity *result, subdeg_error *error);

/* Looks only for steps that remove every course, given a valid timetable or NULL. No F is chosen.
 */
subdeg_status prove_connected(const Instance *instance, const int *timetable, SearchLimits limits,
                              Connectivity *result, subdeg_error *error);

#endif
