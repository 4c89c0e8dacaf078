/* Finds a timetable of a remainder. */
#ifndef KEMPE_SEARCH_FIND_TIMETABLE_H
#define KEMPE_SEARCH_FIND_TIMETABLE_H

#include "exact/answer.h"
#include "kempe/rules/timetables.h"

/* Asks the SAT solver, and on ANSWER_SATISFIABLE fills the remaining courses of `timetable`.
 * `briefly` gives up on all but an easy formula. */
subdeg_status find_timetable(const Remainder *remainder, bool briefly, double deadline,
                             Answer *answer, SlotSets *timetable, subdeg_error *error);

#endif
