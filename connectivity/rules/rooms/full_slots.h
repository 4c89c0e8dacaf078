/* Shows by counting that some courses cannot fill so many slots. They are split into cliques, and a
 * clique has at most one lecture in a slot. docs/proofs/rooms.md and yielding.md have the
 * two uses. */
#ifndef CONNECTIVITY_RULES_ROOMS_FULL_SLOTS_H
#define CONNECTIVITY_RULES_ROOMS_FULL_SLOTS_H

#include "connectivity/rules/remainder.h"

enum { NO_SLACK = -1 };

/* Starts as {0}. */
typedef struct {
  const Remainder *remainder;
  /* It makes one count, or bound, for each of `bounds` numbers of slots, from `fewest` on. */
  int fewest, bounds;
  long long *limit; /* by bound: what the lectures in those slots would weigh at least */
  int *lectures;    /* by course: those that count */
  long long *share; /* by course: the weight of each */
  /* By course. Unless it is NO_SLACK, a lecture of the course is in f full slots only if its clique
   * has at most f + `barred` - slack lectures there. The shares are then all 1. */
  int *slack, barred;
  Pool pool;
} FullSlots;

/* Leaves the limits, lectures and shares to the caller; no course has a slack. */
subdeg_status full_slots_init(FullSlots *count, const Remainder *remainder, int fewest, int bounds,
                              subdeg_error *error);

static inline void full_slots_free(FullSlots *count) {
  pool_free(&count->pool);
}

/* Adds, for each bound, the most that the clique's lectures in those slots can weigh,
 * times `sign`. */
void weigh_clique(const FullSlots *count, const int *clique, int size, int sign,
                  long long *weights);

/* The cliques are checked. Any other course is a clique by itself. */
subdeg_status check_full_slots(const FullSlots *count, const Cliques *cliques, subdeg_error *error);

#endif
