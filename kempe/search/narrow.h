/* Removes dominated courses, anchors, tightens and enumerates, with the combinatorial rules
 * between, for as long as that gains. All of these keep the number of components. */
#ifndef KEMPE_SEARCH_NARROW_H
#define KEMPE_SEARCH_NARROW_H

#include "kempe/rules/enumerate.h"

/* Removes the parts that a short enumeration finds connected. Stops at one that is split. */
subdeg_status enumerate_small_parts(Remainder *remainder, SearchLimits limits, Enumeration *split,
                                    subdeg_error *error);

/* Anchors a clique in each part that has one; see anchor_clique. */
subdeg_status anchor_parts(Remainder *remainder, int rank, double deadline, subdeg_error *error);

/* The remainder must have a timetable. Stops at a part that is split. */
subdeg_status narrow_remainder(Remainder *remainder, SearchLimits limits, Enumeration *split,
                               subdeg_error *error);

/* A timetable of the instance with one side of the split, and elsewhere as near to `any` as the
 * steps allow. */
subdeg_status complete_side(const Remainder *remainder, const Enumeration *split, int side,
                            const int *any, Ints *slot_of, subdeg_error *error);

#endif
