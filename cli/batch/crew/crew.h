/* Workers that stay alive, and the queue from which they get their tasks in batches. A crash, an
 * overrun or a lack of memory costs the one task that met it. */
#ifndef CLI_BATCH_CREW_CREW_H
#define CLI_BATCH_CREW_CREW_H

#include "cli/batch/crew/worker_handle.h"

/* Starts as {0}. */
typedef struct {
  Duty duty;
  Worker *workers;
  int size, batch_size;
  double last_tended, awake_since; /* the latter is the end of the last long gap in that */
  TaskQueue waiting;
  TaskQueue ended; /* for the caller to take */
} Crew;

/* No process starts before there is work for it. */
subdeg_status crew_init(Crew *crew, Duty duty, int size, subdeg_error *error);

/* An urgent task goes before those that wait. */
subdeg_status crew_add(Crew *crew, Task *task, bool is_urgent, subdeg_error *error);

/* False once enough tasks wait to keep the workers busy. */
bool crew_wants_tasks(const Crew *crew);

/* Hands out batches and takes in reports. With `waits` it first waits a moment for news. */
subdeg_status crew_tend(Crew *crew, bool waits, subdeg_error *error);

/* For when the input is over: idle workers get a share of the others' batches, or end. */
void crew_wind_down(Crew *crew);

/* Ends every worker, and moves all that they finished to `ended`. */
subdeg_status crew_stop(Crew *crew, subdeg_error *error);
void crew_free(Crew *crew);

#endif
