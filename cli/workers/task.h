/* A piece of work for a worker, and how it travels there. */
#ifndef CLI_WORKERS_TASK_H
#define CLI_WORKERS_TASK_H

#include "cli/workers/packing.h"
#include "cli/workers/task_context.h"

/* What every task of a run does. Both functions get its TaskInput. */
typedef struct {
  const Options *options;
  RowDescriber *describe;
  TaskFunction *run;
} WorkerSetup;

/* All that it points to must last until it has ended. */
typedef struct Task {
  const Instance *instance;
  TaskInput input;        /* without an analysis, the worker makes one */
  bool wants_description; /* the worker is to describe the row too */
  void *owner;            /* for whoever submitted it */

  /* When it has ended, `result` has "seconds"; and if it did not end well, a "status" of "timeout",
   * "memory", "crashed", "too-large", "error", "bad-input" or "wrong". `description` may be
   * missing. */
  json_t *description, *result;

  size_t bytes; /* that it takes when packed */
  struct Task *next;
} Task;

/* Releases `description` and `result`. */
void task_forget_reports(Task *task);

/* Above this a task gets a fresh worker, which has the instance from its parent without a copy.
 * Below it, copying is cheaper than a fork. */
enum { LARGE_BYTES = 128 << 10 };

/* An estimate of what the instance and its analysis take. */
size_t instance_bytes(const Instance *instance);

static inline bool task_is_large(const Task *task) {
  return task->input.analysis || task->bytes > LARGE_BYTES;
}

/* Measures or packs it, as the packer says. */
subdeg_status task_pack(Packer *packer, const Task *task, subdeg_error *error);

/* `earlier` is the caller's to release; the rest points into the packer's block. */
typedef struct {
  Task task;
  json_t *earlier;
} UnpackedTask;

subdeg_status task_unpack(Packer *packer, UnpackedTask *unpacked, subdeg_error *error);

/* A new row: the instance's name, and what the setup's `describe` adds. */
subdeg_status describe_row(const WorkerSetup *setup, const TaskInput *input, json_t **row,
                           subdeg_error *error);

/* Starts as {0}. */
typedef struct {
  Task *first, *last;
  int count;
  size_t bytes;
} TaskQueue;

void queue_push(TaskQueue *queue, Task *task);
Task *queue_pop(TaskQueue *queue); /* NULL if it is empty */

/* Moves all of `from` to the front of `queue`. */
void queue_prepend(TaskQueue *queue, TaskQueue *from);

#endif
