/* Turns the rule for a yielding group into moves: its lectures push each other out of
 * full slots. */
#ifndef CONNECTIVITY_PATHS_YIELDING_MOVES_H
#define CONNECTIVITY_PATHS_YIELDING_MOVES_H

#include "connectivity/rules/timetables.h"

/* The remainder has just got the group back. The timetable follows each move that is appended. */
typedef struct {
  const Remainder *remainder;
  Ints group;
  SlotSets *timetable;
  Moves *moves;
} YieldingGroup;

/* Clears the way for a move of the rest, whose members `chain` holds. */
subdeg_status yield_to_chain(const YieldingGroup *yielding, const Chain *chain,
                             subdeg_error *error);

/* Takes the group to its slots in `goal`, where the rest already is. */
subdeg_status yield_to_goal(const YieldingGroup *yielding, const SlotSets *goal,
                            subdeg_error *error);

#endif
