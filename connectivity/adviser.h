/* Finds, in turns, which change to an instance would let the rules prove "connected". */
#ifndef CONNECTIVITY_ADVISER_H
#define CONNECTIVITY_ADVISER_H

#include "connectivity/connectivity.h"
#include "connectivity/search/advice.h"

/* Set the first three fields. It must not move. */
typedef struct {
  const Instance *instance;
  int degeneracy, max_states;

  Advice advice; /* the best so far */
  bool is_done;
  Instance roomless;
  Decision without_rooms;
} Adviser;

/* `timetable` is a valid one, or empty. Without rooms, a number of slots is found on any budget. */
subdeg_status advise(Adviser *adviser, const Ints *timetable, Budget budget, subdeg_error *error);
void adviser_free(Adviser *adviser);

#endif
