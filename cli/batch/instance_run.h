/* One instance on its way through a batch: its rows are made in turn, each from its tasks. */
#ifndef CLI_BATCH_INSTANCE_RUN_H
#define CLI_BATCH_INSTANCE_RUN_H

#include "cli/batch/batch_command.h"
#include "cli/batch/journal.h"
#include "cli/workers/worker_pool.h"

/* What the instances of a batch share. */
typedef struct {
  const Options *options;
  const BatchCommand *command;
  WorkerPool pool;
  Journal journal;
  long long finished_rows;
} BatchContext;

typedef struct {
  Instance instance; /* released with the last row, unless it is alone */
  Analysis analysis; /* only where the parent needs one */
  bool is_analysed;
  bool is_alone;    /* the only instance of the batch */
  Ints given;       /* what the command's `load` has read */
  json_t *identity; /* of the next row */
  json_t *rows;     /* those that are finished */
  double share;     /* of the input that lies before it */
  int task_count;   /* of each row */
  int running;      /* tasks of the next row that have not ended */
  Task tasks[];
} InstanceRun;

/* Takes over the instance, unless it returns NULL for lack of memory. */
InstanceRun *instance_run_new(const BatchCommand *command, Instance *instance);
void instance_run_release(InstanceRun **run);

/* Lets the command refuse the instance, and analyses a large one. A failure makes it a bad file,
 * and does not end the batch. */
subdeg_status instance_run_admit(InstanceRun *run, const BatchCommand *command,
                                 subdeg_error *error);

/* `number` is the instance's place in the input, from 0. */
subdeg_status instance_run_begin(InstanceRun *run, BatchContext *context, const char *path,
                                 long long number, subdeg_error *error);

/* For each task that the pool has ended. */
subdeg_status instance_run_take_result(const Task *task, BatchContext *context,
                                       subdeg_error *error);

static inline bool instance_run_is_complete(const InstanceRun *run, const BatchCommand *command) {
  return json_array_size(run->rows) == (size_t)command->rows;
}

#endif
