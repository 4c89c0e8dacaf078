/* The life of a worker, in the forked process. */
#ifndef CLI_WORKERS_WORKER_PROCESS_H
#define CLI_WORKERS_WORKER_PROCESS_H

#include "cli/workers/channel.h"
#include "cli/workers/task.h"

#include <sys/types.h>

/* Time for a solver that noticed its deadline to say so. More delays the end of one that did not.
 */
#define GRACE_SECONDS 0.25

/* Does the one task that it inherits, or if that is NULL the chunks in its shared buffer. */
_Noreturn void run_worker(const WorkerSetup *setup, pid_t parent, Channel channel,
                          const Task *inherited);

/* Rounded to microseconds. */
json_t *json_seconds(double seconds);

#endif
