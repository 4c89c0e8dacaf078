/* Where the fixed vertices can stand. They never move, so each placement is an instance of
 * its own. */
#ifndef CONNECTIVITY_RULES_PLACEMENTS_H
#define CONNECTIVITY_RULES_PLACEMENTS_H

#include "model/instance.h"

/* Each placement needs a proof of its own, so more would decide more, in longer certificates. */
enum { MOST_PLACEMENTS = 1000 };

/* The courses of the fixed vertices, in increasing order. */
subdeg_status list_fixed(const Instance *instance, Ints *fixed, subdeg_error *error);

/* Appends a slot for each of `fixed`, for each placement without a clash among them, in increasing
 * order. Of equal slots, a placement takes the first ones. `is_whole` is false if there are more
 * than MOST_PLACEMENTS, or the search is too long. */
subdeg_status list_placements(const Instance *instance, const Ints *fixed, Ints *placements,
                              bool *is_whole, subdeg_error *error);

/* The instance in which each of `fixed` can use only its slot, and none is chosen. It borrows from
 * `instance`, starts as {0}, and is released with held_instance_free. */
subdeg_status hold_fixed(const Instance *instance, const Ints *fixed, const int *slots,
                         Instance *held, subdeg_error *error);

/* The same for the placement that a timetable has, with which it fills `fixed` and `slots`. */
subdeg_status hold_fixed_like(const Instance *instance, const int *timetable, Ints *fixed,
                              Ints *slots, Instance *held, subdeg_error *error);

static inline void held_instance_free(Instance *held) {
  lists_free(&held->unavailable);
}

#endif
