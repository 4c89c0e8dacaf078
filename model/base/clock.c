#include "model/base/clock.h"

/* Both are set only while a public call runs on the thread. */
static _Thread_local const atomic_bool *watched;
static _Thread_local double skipped_seconds;

double clock_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  if (is_cancelled())
    skipped_seconds += 10 * LONGEST_SECONDS;
  return (double)now.tv_sec + (double)now.tv_nsec / 1e9 + skipped_seconds;
}

void watch_for_cancel(const atomic_bool *flag) {
  watched = flag;
  skipped_seconds = 0;
}

bool can_be_cancelled(void) {
  return watched != NULL;
}

bool is_cancelled(void) {
  return watched && atomic_load_explicit(watched, memory_order_relaxed);
}
