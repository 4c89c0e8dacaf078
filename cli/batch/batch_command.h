/* What a command must supply to run as a batch. */
#ifndef CLI_BATCH_BATCH_COMMAND_H
#define CLI_BATCH_BATCH_COMMAND_H

#include "cli/batch/worker.h"
#include "cli/output/table.h"
#include "exact/analysis.h"

typedef struct Batch Batch;

typedef struct {
  const char *format; /* of its rows */

  /* Fills in the row, and calls batch_spawn for what must run in a worker. */
  subdeg_status (*begin)(Batch *batch, const Options *options, const Analysis *analysis,
                         json_t *row, subdeg_error *error);

  /* Completes the row once its workers have ended. */
  subdeg_status (*finish)(const Options *options, json_t *row, subdeg_error *error);

  /* Counts a complete row into `tally`, and returns the status that it stands for. */
  subdeg_status (*count)(const json_t *row, void *tally);

  /* Shows a row when --json is off. `alone` is its instance if it is the only row, else NULL. */
  subdeg_status (*show)(const Options *options, const json_t *row, const Instance *alone,
                        Table *table, subdeg_error *error);
  void (*summarise)(const void *tally, Text *summary);
  void *tally;
  json_t *settings; /* the options that a resumed run must share; may be NULL */
                    /* If set, may refuse an instance, which then counts as a bad file. */
  subdeg_status (*admit)(const Instance *instance, subdeg_error *error);
} BatchCommand;

#endif
