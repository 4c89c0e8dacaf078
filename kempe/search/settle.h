/* Works on one part that the combinatorial rules left, with pins and enumeration. */
#ifndef KEMPE_SEARCH_SETTLE_H
#define KEMPE_SEARCH_SETTLE_H

#include "kempe/rules/enumerate.h"

/* The remainder must have a timetable, and `part` must be one of its parts. The verdict is
 * PART_CONNECTED once the part is gone; PART_SPLIT, with the remainder as it was; or
 * PART_UNDECIDED, with the steps that were proved. */
subdeg_status settle_part(Remainder *remainder, const Part *part, SearchLimits limits,
                          Enumeration *result, subdeg_error *error);

#endif
