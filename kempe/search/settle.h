/* Works on the parts that the combinatorial rules left, with all the other steps. */
#ifndef KEMPE_SEARCH_SETTLE_H
#define KEMPE_SEARCH_SETTLE_H

#include "kempe/rules/enumerate.h"

/* The remainder must have a timetable, and has been through enumerate_small_parts with `split`. It
 * ends empty; or with the steps that were proved; or, if `split` says PART_SPLIT, with no pin among
 * its steps. */
subdeg_status settle_parts(Remainder *remainder, SearchLimits limits, Enumeration *split,
                           subdeg_error *error);

#endif
