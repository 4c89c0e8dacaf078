/* A forked process with hard limits on time and memory. It reports in JSON objects, which are
 * merged into `result` as they come, so that what it said before dying still counts. */
#ifndef CLI_BATCH_WORKER_H
#define CLI_BATCH_WORKER_H

#include "cli/options/options.h"

#include <jansson.h>
#include <stdio.h>
#include <sys/types.h>

typedef struct {
  const Options *options;
  FILE *channel;
  double started, deadline;
} WorkerContext;

/* Runs in the worker. A failure becomes the "status" and "message" of the result. */
typedef subdeg_status WorkerFunction(const WorkerContext *context, const void *task,
                                     subdeg_error *error);

/* Sends `message` and releases it. */
subdeg_status worker_send(const WorkerContext *context, json_t *message, subdeg_error *error);

/* Starts as {0}, which is idle. */
typedef struct {
  pid_t process;
  int channel;
  double started, kill_at;
  bool overran;
  Text unread;
  json_t *result;
} Worker;

/* When the worker ends, `result` gets "seconds"; and if it did not end well, a "status" of
 * "timeout", "memory", "crashed", "error", "bad-input" or "wrong". */
subdeg_status worker_start(Worker *worker, const Options *options, WorkerFunction *function,
                           const void *task, json_t *result, subdeg_error *error);

/* Waits at most `seconds` for news from any of the workers. Those that ended become idle. */
subdeg_status workers_wait(Worker *workers, int count, double seconds, subdeg_error *error);

/* Kills a running worker and leaves its result unfinished. */
void worker_cancel(Worker *worker);

/* The status that a finished result stands for. */
subdeg_status result_status(const json_t *result);

/* Applies an explicit --memory-limit to a command that works without workers. */
void limit_own_memory(const Options *options);

#endif
