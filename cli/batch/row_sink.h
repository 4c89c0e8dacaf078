/* Where the finished rows of a batch go: standard output, and the closing summary. */
#ifndef CLI_BATCH_ROW_SINK_H
#define CLI_BATCH_ROW_SINK_H

#include "cli/batch/batch_command.h"

typedef struct {
  const Options *options;
  const BatchCommand *command;
  Table table;
  long long rows, bad_files;
  subdeg_status worst; /* decides the exit status */
} RowSink;

/* `alone` is the row's instance if the batch has no other, else NULL. */
subdeg_status sink_row(RowSink *sink, const json_t *row, const Instance *alone,
                       subdeg_error *error);
void sink_bad_file(RowSink *sink, const subdeg_error *cause);

/* Writes out the rows so far; those that the table holds back, only if asked. */
subdeg_status sink_flush(RowSink *sink, bool with_held_rows, subdeg_error *error);

/* Ends the table, and prints the summary. */
subdeg_status sink_close(RowSink *sink, subdeg_error *error);

#endif
