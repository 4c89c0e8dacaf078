/* Runs a command over many instances: reads them in turn, hands their tasks to workers, and
 * delivers the rows in input order. A row is the JSON object that --json prints. */
#ifndef CLI_BATCH_BATCH_H
#define CLI_BATCH_BATCH_H

#include "cli/batch/batch_command.h"

/* A bad file is reported, and the others still run. */
subdeg_status run_batch(const Options *options, const BatchCommand *command, subdeg_error *error);

#endif
