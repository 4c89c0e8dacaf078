/* Anchors: a clique is fixed to some of the equal slots that are its lists. */
#ifndef CONNECTIVITY_RULES_ANCHOR_H
#define CONNECTIVITY_RULES_ANCHOR_H

#include "connectivity/rules/remainder.h"
#include "model/moves.h"

/* `lectures` has a slot for each lecture of the clique, and is not empty. */
subdeg_status check_anchor(const Remainder *remainder, const CourseSlots *lectures,
                           subdeg_error *error);

/* Turns a timetable of the remainder before a step into one of the remainder after it, in the same
 * component, and appends the moves that this takes. Not for a pin. */
subdeg_status carry_timetable(const Remainder *before, const Step *step, SlotSets *timetable,
                              Moves *moves, subdeg_error *error);

/* The same through all the steps, from a timetable of the instance. `timetable` starts as {0}. */
subdeg_status carry_through_steps(const Remainder *proof, const int *slot_of, SlotSets *timetable,
                                  bool *was_anchored, subdeg_error *error);

#endif
