/* Looks for a timetable with a frozen set, by SAT and by local search in turn, in rounds that
 * double. */
#ifndef KEMPE_SEARCH_FROZEN_HUNT_H
#define KEMPE_SEARCH_FROZEN_HUNT_H

#include "kempe/search/frozen/frozen_set.h"

/* Set the first four fields. */
typedef struct {
  const Instance *instance;
  const Samples *samples;
  bool rooms_bind; /* else the set is sought without them, and the rest seated around it */
  bool is_over;    /* there is no frozen set, or the search is too far from one */
  int rounds;      /* so far */
  Frozen found;
} Hunt;

/* Goes on until a set is found, the hunt is over, it has had `rounds` rounds, or the deadline. */
subdeg_status hunt_frozen_set(Hunt *hunt, int rounds, double deadline, subdeg_error *error);

static inline void hunt_free(Hunt *hunt) {
  frozen_free(&hunt->found);
}

#endif
