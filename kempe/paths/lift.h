/* Turns reduction steps into moves. With only forced and unblockable courses this is the paper's
 * KempeReconfiguration: courses come back one at a time, and step aside where an exchange among the
 * earlier ones would drag them where they cannot go. */
#ifndef KEMPE_PATHS_LIFT_H
#define KEMPE_PATHS_LIFT_H

#include "kempe/rules/enumerate.h"

/* Finds moves within what remains after the steps, from `from` to `to`. */
typedef subdeg_status Bridge(const Remainder *remainder, const SlotSets *from, const SlotSets *to,
                             void *context, PartVerdict *verdict, Moves *moves,
                             subdeg_error *error);

typedef struct {
  size_t max_moves;
  double deadline;
  Bridge *bridge; /* may be NULL if nothing remains */
  void *context;
} LiftOptions;

/* Gives moves of courses between two timetables of the instance, if the verdict is PART_CONNECTED.
 * After a yielding step, `to` must be the timetable that it rests on. SUBDEG_LIMIT at the deadline
 * or past the number of moves. */
subdeg_status lift_moves(const Remainder *proof, const int *from, const int *to,
                         const LiftOptions *options, PartVerdict *verdict, Moves *moves,
                         subdeg_error *error);

#endif
