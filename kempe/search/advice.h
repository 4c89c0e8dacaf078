/* What would be enough for the combinatorial rules to certify an instance. Either change is. */
#ifndef KEMPE_SEARCH_ADVICE_H
#define KEMPE_SEARCH_ADVICE_H

#include "model/instance.h"

/* Starts as {0}. */
typedef struct {
  int extra_slots; /* open to all events */
  Ints lifts;      /* (course, slot) unavailabilities to lift; empty if no such set was found */
} Advice;

/* Both are small, not always the smallest. A number of slots is found even at the deadline. */
subdeg_status find_advice(const Instance *instance, int degeneracy, double deadline, Advice *advice,
                          subdeg_error *error);

#endif
