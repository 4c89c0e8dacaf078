/* What a command must supply to run as a batch. */
#ifndef CLI_BATCH_BATCH_COMMAND_H
#define CLI_BATCH_BATCH_COMMAND_H

#include "cli/output/table.h"
#include "cli/workers/task_context.h"

/* Under this key a row holds what only the later rows of its instance may see. It is neither shown
 * nor stored, so a row that --resume kept lacks it. */
#define CARRIED_KEY "carried"

typedef struct {
  const char *format;          /* of its rows */
  int version, newest_version; /* that this run writes, and that --resume reads */
  json_t *settings;            /* the options that a resumed run must share; may be NULL */

  /* Each instance gets `rows` rows, one after the other; row r of instance i has the "index"
   * i * rows + r. The `tasks` of a row may run at once, each under its own limits. */
  int rows, tasks;

  /* If set, may refuse an instance, which then counts as a bad file. */
  subdeg_status (*admit)(const Instance *instance, subdeg_error *error);

  /* If set, reads the user's other files for an instance, in the parent. A failure ends the run. */
  subdeg_status (*load)(const Options *options, const Instance *instance, Ints *given,
                        subdeg_error *error);

  RowDescriber *describe; /* begins a row */
  TaskFunction *run;      /* does one task of it, in a worker */

  /* The object in the row that takes the result of a task. If unset, the row itself does. */
  json_t *(*place_of)(const Options *options, json_t *row, int task);

  /* Completes the row in the parent, once its tasks have ended. */
  subdeg_status (*finish)(const Options *options, json_t *row, subdeg_error *error);

  /* Counts a complete row into `tally`, and returns the status that it stands for. */
  subdeg_status (*count)(const json_t *row, void *tally);

  /* Shows a row when --json is off. `alone` is its instance if there is no other, else NULL. */
  subdeg_status (*show)(const Options *options, const json_t *row, const Instance *alone,
                        Table *table, subdeg_error *error);

  /* Appends the lines that close a table. */
  void (*summarise)(const void *tally, Text *summary);
  void *tally;
} BatchCommand;

#endif
