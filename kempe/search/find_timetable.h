/* Finds a timetable, by eviction and by the SAT solver. */
#ifndef KEMPE_SEARCH_FIND_TIMETABLE_H
#define KEMPE_SEARCH_FIND_TIMETABLE_H

#include "exact/answer.h"
#include "kempe/rules/timetables.h"

enum { MOST_SAMPLES = 12 };

/* Valid timetables of the instance. Starts as {0}. */
typedef struct {
  Ints at[MOST_SAMPLES];
  int count;
  bool may_add; /* any other timetable will do too */
} Samples;

void samples_free(Samples *samples);

/* By short eviction searches, until one fails. The remainder has only combinatorial steps, and
 * none if the rooms bind. */
subdeg_status draw_samples(const Remainder *remainder, double deadline, Samples *samples,
                           subdeg_error *error);

/* One such search where the rooms do not bind. `timetable` starts as {0}. */
subdeg_status sample_timetable(const Remainder *remainder, uint64_t seed, double deadline,
                               SlotSets *timetable, bool *found, subdeg_error *error);

/* Ever longer searches where they do. Leaves `slot_of` as {0} if all fail. */
subdeg_status find_seated_timetable(const Remainder *remainder, double deadline, Ints *slot_of,
                                    subdeg_error *error);

/* Turns a clash-free timetable into one that obeys the rooms, and keeps the slots of `events`,
 * which are whole courses. Leaves it as {0} if that fails. */
subdeg_status seat_around(const Instance *instance, const Ints *events, double deadline,
                          Ints *slot_of, subdeg_error *error);

/* On ANSWER_SATISFIABLE, `slot_of` is a checked timetable of the instance. Only if it `persists`
 * does it evict at length and then ask the solver. The remainder has no pin and no enumerated part.
 */
subdeg_status find_timetable(const Remainder *remainder, bool persists, double deadline,
                             Answer *answer, Ints *slot_of, subdeg_error *error);

#endif
