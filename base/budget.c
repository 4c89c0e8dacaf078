/* The limits of a run are looked at only where a unit of work ends. So wherever the clock stops a
 * run, some work limit stops it at the very same place. */
#include "base/budget.h"

Meter start_meter(long long work_limit, Deadline deadline) {
  return (Meter){.work_limit = work_limit,
                 .deadline = deadline,
                 .state = has_passed(deadline) ? STOPPED_BY_DEADLINE : STILL_RUNNING,
                 .next_check = TICKS_A_UNIT};
}

static long long units_begun(const Meter *meter) {
  return (meter->ticks + TICKS_A_UNIT - 1) / TICKS_A_UNIT;
}

void check_limits(Meter *meter) {
  long long units = units_begun(meter);
  meter->next_check = units * TICKS_A_UNIT;
  if (meter->state != STILL_RUNNING)
    return;
  if (meter->work_limit && units > meter->work_limit) {
    meter->state = STOPPED_BY_WORK_LIMIT;
    meter->units_at_stop = meter->work_limit;
  } else if (has_passed(meter->deadline)) {
    meter->state = STOPPED_BY_DEADLINE;
    meter->units_at_stop = units - 1;
  }
}

long long work_done(const Meter *meter) {
  return meter->state == STILL_RUNNING ? units_begun(meter) : meter->units_at_stop;
}

const char *limit_name(Budget budget) {
  return budget.meter && budget.meter->state == STOPPED_BY_DEADLINE ? "time limit" : "work limit";
}
