/* Two jobs on two cores. No thread outlives the call, so the caller may fork afterwards. */
#ifndef BASE_PARALLEL_H
#define BASE_PARALLEL_H

#include <stdbool.h>

/* It must not allocate, nor write what the other job reads. */
typedef struct {
  void (*run)(void *argument);
  void *argument;
} ThreadJob;

/* Runs both jobs: at once if they are large and the process may use a second core, else in turn. */
void run_both(ThreadJob first, ThreadJob second, bool are_large);

/* The same for one function and an array of two arguments. */
#define RUN_HALVES(run, halves, are_large)                                                         \
  run_both((ThreadJob){run, &(halves)[0]}, (ThreadJob){run, &(halves)[1]}, are_large)

/* Below this many items, such as arcs, a thread costs more than it saves. */
enum { ITEMS_WORTH_A_THREAD = 1 << 18 };

#endif
