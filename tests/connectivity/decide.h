/* Runs the searches for a verdict to their end, as the tests need them. */
#ifndef TESTS_CONNECTIVITY_DECIDE_H
#define TESTS_CONNECTIVITY_DECIDE_H

#include "connectivity/inquiry.h"
#include "connectivity/result.h"
#include "connectivity/rules/orbit.h"

enum { AMPLE_STATES = 200000 };

/* Counts work, as a schedule needs, but has no limit. It lasts until the end of the block. */
#define ENDLESS budget_of(&(Meter){.deadline = NO_DEADLINE})
#define AMPLE ((SearchLimits){AMPLE_STATES, ENDLESS})

/* Gives the steps and their certificate, which `verify` has accepted. No F is chosen. */
subdeg_status decide(const Instance *instance, int max_states, Connectivity *result,
                     json_t **document, subdeg_error *error);

/* Looks only for steps that remove every course. */
subdeg_status prove_connected(const Instance *instance, const int *timetable, int max_states,
                              Connectivity *result, subdeg_error *error);

/* All that `connectivity` does, and `verify` on its certificate. `wishes` has the instance and any
 * limits and samples; the rest is filled in. */
subdeg_status inquire_and_verify(Inquiry wishes, Finding *finding, subdeg_error *error);

#endif
