/* What the code of a task sees of its worker, a process with hard limits on time and memory. A task
 * reports in JSON objects that are merged into its result, so what it said before dying counts. */
#ifndef CLI_WORKERS_TASK_CONTEXT_H
#define CLI_WORKERS_TASK_CONTEXT_H

#include "base/deadline.h"
#include "cli/options/options.h"
#include "exact/analysis.h"

#include <jansson.h>
#include <stdio.h>

typedef struct {
  const Options *options;
  struct Channel *channel;
  Deadline deadline;
} TaskContext;

/* One task of one row of an instance. */
typedef struct {
  const Analysis *analysis;
  const Ints *given;     /* what the command loaded for this instance; may be NULL */
  const json_t *earlier; /* the instance's finished rows; NULL for the first */
  int row, task;         /* from 0 */
} TaskInput;

/* Runs in a worker, which lives on for other instances, so it must release what it takes. A failure
 * becomes the "status" and "message" of the result. */
typedef subdeg_status TaskFunction(const TaskContext *context, const TaskInput *input,
                                   subdeg_error *error);

/* Adds to `row` its description: the facts that take no search. It may run in any process, and
 * prints nothing. */
typedef subdeg_status RowDescriber(const Options *options, const TaskInput *input, json_t *row,
                                   subdeg_error *error);

/* Sends `message` and releases it. */
subdeg_status task_report(const TaskContext *context, json_t *message, subdeg_error *error);

/* The "status" of a result that failed in this way, and the reverse. */
const char *failure_name(subdeg_status status);
subdeg_status result_status(const json_t *result);

#endif
