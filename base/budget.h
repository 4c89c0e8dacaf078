/* Counts the work of a search, so that its course depends on its input alone.
 *
 * Each loop charges ticks for what it does: about one for each nanosecond on a current machine.
 * The figures are estimates that repeat exactly. A budget is spent when it has had its ticks, or
 * when the whole run is stopped by its work limit or its deadline. */
#ifndef BASE_BUDGET_H
#define BASE_BUDGET_H

#include "base/deadline.h"

#include <limits.h>

/* Users count work in these units, each of about a millisecond. */
#define TICKS_A_UNIT 1000000LL
/* The largest work limit: over thirty years, and far from overflowing as ticks. */
#define MOST_WORK_UNITS 1000000000000LL

typedef enum { STILL_RUNNING, STOPPED_BY_WORK_LIMIT, STOPPED_BY_DEADLINE } RunState;

/* The work of one run. Starts as start_meter gives it. */
typedef struct {
  long long ticks;
  long long work_limit; /* in units; 0 for none */
  Deadline deadline;
  RunState state;
  long long units_at_stop;
  long long next_check; /* the limits are looked at once `ticks` is past this */
} Meter;

/* Some of the work of a run. {0} has no limit, and counts nothing. */
typedef struct {
  Meter *meter;
  long long last_tick;
} Budget;

#define UNLIMITED ((Budget){0})

Meter start_meter(long long work_limit, Deadline deadline);

/* The work so far, in units. As a work limit, it makes the same run end at the same place. */
long long work_done(const Meter *meter);

/* For is_spent. */
void check_limits(Meter *meter);

static inline Budget budget_of(Meter *meter) {
  return (Budget){meter, LLONG_MAX};
}

static inline long long ticks_so_far(Budget budget) {
  return budget.meter ? budget.meter->ticks : 0;
}

static inline long long ticks_left(Budget budget) {
  return budget.meter ? budget.last_tick - budget.meter->ticks : LLONG_MAX;
}

/* The next `ticks` of a budget, or all of it if it has fewer. */
static inline Budget portion_of(Budget budget, long long ticks) {
  return budget.meter && ticks < ticks_left(budget)
             ? (Budget){budget.meter, budget.meter->ticks + ticks}
             : budget;
}

/* For a piece of work that would be lost if it were cut short. Only the end of the run stops it. */
static inline Budget with_overdraft(Budget budget) {
  return budget_of(budget.meter);
}

static inline void spend(Budget budget, long long ticks) {
  if (budget.meter)
    budget.meter->ticks += ticks;
}

static inline bool is_spent(Budget budget) {
  Meter *meter = budget.meter;
  if (!meter)
    return false;
  if (meter->ticks > meter->next_check)
    check_limits(meter);
  return meter->state != STILL_RUNNING || meter->ticks >= budget.last_tick;
}

static inline bool is_stopped(Budget budget) {
  return is_spent(with_overdraft(budget));
}

/* "time limit" or "work limit", for a budget that is spent. */
const char *limit_name(Budget budget);

#define FAIL_AT_LIMIT(budget, error) FAIL(error, SUBDEG_LIMIT, "the %s was met", limit_name(budget))

#endif
