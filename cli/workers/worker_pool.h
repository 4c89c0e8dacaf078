/* Workers that stay alive, and the queue from which they get their tasks in chunks. A crash, an
 * overrun or a lack of memory costs the one task that met it. */
#ifndef CLI_WORKERS_WORKER_POOL_H
#define CLI_WORKERS_WORKER_POOL_H

#include "cli/workers/worker_handle.h"

/* Starts as {0}. */
typedef struct {
  WorkerSetup setup;
  Worker *workers;
  int size;       /* of `workers` */
  int chunk_size; /* the most tasks that a worker gets at once */
  double last_polled;
  double awake_since; /* the end of the last suspension */
  TaskQueue waiting;
  TaskQueue ended; /* for the caller to take */
} WorkerPool;

/* No process starts before there is work for it. */
subdeg_status worker_pool_init(WorkerPool *pool, WorkerSetup setup, int size, subdeg_error *error);

/* An urgent task goes before those that wait. */
subdeg_status worker_pool_submit(WorkerPool *pool, Task *task, bool is_urgent, subdeg_error *error);

/* False once enough tasks wait to keep the workers busy. */
bool worker_pool_wants_tasks(const WorkerPool *pool);

/* Hands out chunks and takes in reports. With `waits` it first waits a moment for news. */
subdeg_status worker_pool_poll(WorkerPool *pool, bool waits, subdeg_error *error);

/* For when the input is over: idle workers get a share of the others' chunks, or end. */
void worker_pool_rebalance(WorkerPool *pool);

/* Ends every worker, and moves all that they finished to `ended`. */
subdeg_status worker_pool_stop(WorkerPool *pool, subdeg_error *error);
void worker_pool_free(WorkerPool *pool);

#endif
