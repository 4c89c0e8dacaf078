/* Turns reduction steps into moves. With only forced and unblockable courses this is the paper's
 * KempeReconfiguration: courses come back one at a time, and step aside where an exchange among the
 * earlier ones would drag them where they cannot go. */
#ifndef CONNECTIVITY_PATHS_LIFT_H
#define CONNECTIVITY_PATHS_LIFT_H

#include "connectivity/rules/enumerate.h"

typedef struct {
  size_t max_moves;
  Budget budget;
  const Moves *within; /* joins the two timetables on what remains; may be NULL if nothing does */
} LiftOptions;

/* Gives moves of courses between two timetables of the instance. After a yielding step, `to` must
 * be the timetable that it rests on. SUBDEG_LIMIT past the budget or the number of moves. */
subdeg_status lift_moves(const Remainder *proof, const int *from, const int *to,
                         const LiftOptions *options, Moves *moves, subdeg_error *error);

#endif
