/* Runs a command over many instances: reads them in turn, hands their tasks to workers, and
 * delivers the rows in input order. A row is the JSON object that --json prints. */
#ifndef CLI_BATCH_BATCH_H
#define CLI_BATCH_BATCH_H

#include "cli/batch/batch_command.h"

/* Waits for an idle worker and starts it. `result` is part of the row that is being begun. */
subdeg_status batch_spawn(Batch *batch, WorkerFunction *function, const void *task, json_t *result,
                          subdeg_error *error);

/* A bad file is reported, and the others still run. */
subdeg_status run_batch(const Options *options, const BatchCommand *command, subdeg_error *error);

#endif
