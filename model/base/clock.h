/* Deadlines are readings of a monotonic clock; INFINITY means none. */
#ifndef MODEL_BASE_CLOCK_H
#define MODEL_BASE_CLOCK_H

#include <math.h>
#include <time.h>

static inline double clock_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

#endif
