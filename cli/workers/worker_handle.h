/* A worker as its parent sees it: what it holds, what it has reported, and how it ended. */
#ifndef CLI_WORKERS_WORKER_HANDLE_H
#define CLI_WORKERS_WORKER_HANDLE_H

#include "cli/workers/channel.h"
#include "cli/workers/task.h"

#include <sys/types.h>

/* Starts as {0}, which has no process. */
typedef struct {
  pid_t process;
  Channel channel;
  size_t collected; /* bytes of the shared reports that the parent has taken */
  bool is_busy;
  TaskQueue held; /* the rest of its chunk; the first is the one at work */
  int tasks_done; /* of that chunk */
  double chunk_given_at, task_begun_at;
  double longest_task_seconds; /* after which the parent kills it */
  bool overran;                /* so it has been killed */
  bool is_exit_expected;       /* its end is no fault of the task that is next */
} Worker;

/* Gives a worker that is not busy up to `most` tasks from the front of `waiting`. */
subdeg_status worker_give(Worker *worker, const WorkerSetup *setup, TaskQueue *waiting, int most,
                          subdeg_error *error);

/* Returns the tasks that it has not begun to the front of `waiting`. */
void worker_take_back(Worker *worker, TaskQueue *waiting);

/* Reads its reports so far, and moves the tasks that have ended to `ended`. */
subdeg_status worker_collect(Worker *worker, TaskQueue *ended, subdeg_error *error);

/* The same once its `wakeup_fd` is readable. If it has died, that ends the task at work, and the
 * others return to `waiting`. */
subdeg_status worker_handle_notice(Worker *worker, TaskQueue *waiting, TaskQueue *ended,
                                   subdeg_error *error);

/* Kills it if the task at work has outlasted both the limit and the worker's own alarm, by `now`.
 * Only the time since `awake_since` counts, as the command may have been suspended before that. */
void worker_kill_if_overdue(Worker *worker, double awake_since, double now);

/* Ends the process and waits for that. What it has reported can still be collected. */
void worker_stop(Worker *worker);

/* Stops it, and drops what it holds. */
void worker_free(Worker *worker);

#endif
