/* What would be enough for the combinatorial rules to certify an instance. Either change is. */
#ifndef CONNECTIVITY_SEARCH_ADVICE_H
#define CONNECTIVITY_SEARCH_ADVICE_H

#include "base/budget.h"
#include "model/instance.h"

/* Starts as {0}. */
typedef struct {
  int extra_slots; /* open to all events */
  int extra_rooms; /* that suit all events; under rooms, this is the only advice */
  /* Unavailable slots to make available, as subdeg.h hands them on: a course, its slot, the next
   * course, and so on. Empty if no such set was found. */
  Ints slots_to_allow;
} Advice;

/* Both are small, not always the smallest. A number of slots is found on any budget. */
subdeg_status find_advice(const Instance *instance, int degeneracy, Budget budget, Advice *advice,
                          subdeg_error *error);

/* The instance is connected without its rooms. Finds how many more let the rules for rooms reach
 * spare ones, which keeps that; or 0 if the budget is too small. `timetable` is a valid one, or
 * empty. */
subdeg_status find_extra_rooms(const Instance *instance, const Ints *timetable, Budget budget,
                               int *extra, subdeg_error *error);

#endif
