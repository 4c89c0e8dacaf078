/* When work must stop: at a time, or when the caller cancels it. */
#ifndef BASE_DEADLINE_H
#define BASE_DEADLINE_H

#include "base/clock.h"
#include "base/status.h"

#include <math.h>
#include <stdatomic.h>
#include <stdbool.h>

/* What happens to running work from outside. Other threads and signal handlers write it. */
typedef struct {
  bool can_be_cancelled; /* so that work which nobody can cancel need not watch for it */
  atomic_bool is_cancelled;
  atomic_llong suspended_milliseconds; /* for which the process was stopped */
} Interruptions;

typedef struct {
  double time;                        /* a reading of running_seconds, or INFINITY */
  const Interruptions *interruptions; /* may be NULL */
} Deadline;

#define NO_DEADLINE ((Deadline){INFINITY, NULL})

static inline bool was_cancelled(const Interruptions *interruptions) {
  return interruptions && atomic_load_explicit(&interruptions->is_cancelled, memory_order_relaxed);
}

static inline subdeg_status check_not_cancelled(const Interruptions *interruptions,
                                                subdeg_error *error) {
  return was_cancelled(interruptions) ? FAIL(error, SUBDEG_CANCELLED, "cancelled") : SUBDEG_OK;
}

/* A monotonic clock that stands still while the process is suspended. */
static inline double running_seconds(const Interruptions *interruptions) {
  /* The clock comes first. A suspension between the two readings then cannot seem like work. */
  double now = clock_seconds();
  return interruptions ? now - (double)atomic_load(&interruptions->suspended_milliseconds) / 1e3
                       : now;
}

static inline Deadline deadline_after(double seconds, const Interruptions *interruptions) {
  return (Deadline){running_seconds(interruptions) + seconds, interruptions};
}

/* 0 once the deadline has passed or the work is cancelled. */
static inline double seconds_left(Deadline deadline) {
  return was_cancelled(deadline.interruptions)
             ? 0
             : fmax(deadline.time - running_seconds(deadline.interruptions), 0);
}

static inline bool has_passed(Deadline deadline) {
  return seconds_left(deadline) == 0;
}

#endif
