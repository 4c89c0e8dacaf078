/* Do the moves of a search space connect all its timetables? The searches that can prove an answer
 * take turns; see docs/reference/schedule.md. */
#ifndef CONNECTIVITY_CONNECTIVITY_H
#define CONNECTIVITY_CONNECTIVITY_H

#include "connectivity/turns/decision.h"
#include "exact/analysis.h"

/* The instance has timeslots, and the analysis is its own in any search space. This tries the
 * paper's corollaries, whatever the budget. With a chosen F the searches only look for a timetable;
 * connectivity/cases.h goes on from there. */
subdeg_status start_decision(Decision *decision, const Instance *instance, const Analysis *analysis,
                             SearchLimits limits, subdeg_error *error);

/* The same, but only for steps that remove every course, given a valid timetable or NULL. No F is
 * chosen. */
subdeg_status start_proving_connected(Decision *decision, const Instance *instance,
                                      const int *timetable, SearchLimits limits,
                                      subdeg_error *error);

/* Searches until `result` has a verdict, no search is open, or the budget is spent. It may be
 * called again while can_go_on says so of the decision's schedule. */
subdeg_status continue_decision(Decision *decision, Budget budget, subdeg_error *error);
void decision_free(Decision *decision);

#endif
