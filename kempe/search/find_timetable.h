/* Finds a timetable, by eviction and by the SAT solver. */
#ifndef KEMPE_SEARCH_FIND_TIMETABLE_H
#define KEMPE_SEARCH_FIND_TIMETABLE_H

#include "exact/answer.h"
#include "kempe/rules/timetables.h"

/* A short eviction search on the remainder. `timetable` starts as {0}. */
subdeg_status sample_timetable(const Remainder *remainder, uint64_t seed, double deadline,
                               SlotSets *timetable, bool *found, subdeg_error *error);

/* On ANSWER_SATISFIABLE, `slot_of` is a checked timetable of the instance. Only if it `persists`
 * does it evict at length and then ask the solver. The remainder has no pin and no enumerated part.
 */
subdeg_status find_timetable(const Remainder *remainder, bool persists, double deadline,
                             Answer *answer, Ints *slot_of, subdeg_error *error);

#endif
