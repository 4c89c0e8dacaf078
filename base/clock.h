/* The time, for deadlines and for reports of how long something took. */
#ifndef BASE_CLOCK_H
#define BASE_CLOCK_H

#include <math.h>
#include <time.h>

/* Seconds on a monotonic clock, from an arbitrary start. */
double clock_seconds(void);

#endif
