/* Finds a timetable, by eviction and by the SAT solver. */
#ifndef CONNECTIVITY_SEARCH_FIND_TIMETABLE_H
#define CONNECTIVITY_SEARCH_FIND_TIMETABLE_H

#include "base/budget.h"
#include "connectivity/rules/timetable_formula.h"
#include "connectivity/rules/timetables.h"
#include "connectivity/search/evict.h"
#include "exact/sat.h"

/* More samples are likelier to lie in two components, and each costs an eviction search. */
enum { MOST_SAMPLES = 12 };

/* Valid timetables of the instance. Starts as {0}. */
typedef struct {
  Ints at[MOST_SAMPLES];
  int count;
  bool may_add; /* any other timetable will do too */
} Samples;

void samples_free(Samples *samples);

/* How long an eviction search is, in steps for each lecture. Most instances yield to a
 * short one. */
enum { SHORT_EVICTION = 200, LONG_EVICTION = 3000 };

/* Gives a valid timetable of the instance, or leaves `slot_of` as {0}. `max_steps` is for each
 * lecture. The remainder has only combinatorial steps, and none if the rooms bind. */
subdeg_status find_by_eviction(const Remainder *remainder, EvictOptions options, Ints *slot_of,
                               subdeg_error *error);

/* A short eviction search where the rooms do not bind. `timetable` starts as {0}. */
subdeg_status sample_timetable(const Remainder *remainder, uint64_t seed, Budget budget,
                               SlotSets *timetable, bool *found, subdeg_error *error);

/* Turns a clash-free timetable into one that obeys the rooms, and keeps the slots of `events`,
 * which are whole courses. Leaves it as {0} if that fails. */
subdeg_status seat_around(const Instance *instance, const Ints *events, Budget budget,
                          Ints *slot_of, subdeg_error *error);

/* "The remainder has a timetable", put to the SAT solver. Starts as {0}, and must not move. */
typedef struct {
  TimetableFormula formula;
  Sat sat;
} TimetableQuery;

/* May be called again for the same remainder, which has no pin and no enumerated part. It gives up
 * after `max_effort` polls in all, unless that is 0. On ANSWER_SATISFIABLE, `slot_of` is a
 * clash-free timetable of the instance. */
subdeg_status ask_for_timetable(TimetableQuery *query, const Remainder *remainder,
                                long long max_effort, Budget budget, Answer *answer, Ints *slot_of,
                                subdeg_error *error);

/* After ANSWER_SATISFIABLE: writes the courses of the formula into `timetable`. */
void read_satisfying_timetable(const TimetableQuery *query, SlotSets *timetable);
void timetable_query_free(TimetableQuery *query);

#endif
