/* Deadlines are readings of a monotonic clock; INFINITY means none.
 *
 * Every long loop looks at the clock, so the clock also serves to cancel: once the flag that a
 * thread watches is set, each reading there lies far beyond any finite deadline made before it. */
#ifndef MODEL_BASE_CLOCK_H
#define MODEL_BASE_CLOCK_H

#include "model/base/status.h"

#include <math.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <time.h>

/* Thirty years: as good as no limit, but work under it can be cancelled. */
#define LONGEST_SECONDS 1e9

double clock_seconds(void);

/* Watches `flag` on this thread, until a call with NULL. */
void watch_for_cancel(const atomic_bool *flag);
bool can_be_cancelled(void);
bool is_cancelled(void);

static inline subdeg_status check_not_cancelled(subdeg_error *error) {
  return is_cancelled() ? FAIL(error, SUBDEG_CANCELLED, "cancelled") : SUBDEG_OK;
}

#endif
