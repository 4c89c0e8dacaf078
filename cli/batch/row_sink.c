/* Counts and prints finished rows, as JSON or through the command's table. */
#include "cli/batch/row_sink.h"

#include "cli/output/console.h"
#include "cli/output/exit_status.h"

subdeg_status sink_row(RowSink *sink, const json_t *row, const Instance *alone,
                       subdeg_error *error) {
  sink->rows++;
  sink->worst = worse_status(sink->worst, sink->command->count(row, sink->command->tally));
  clear_status_line();
  return sink->options->json ? write_json_line(stdout, row, error)
                             : sink->command->show(sink->options, row, alone, &sink->table, error);
}

void sink_bad_file(RowSink *sink, const subdeg_error *cause) {
  sink->bad_files++;
  sink->worst = worse_status(sink->worst, cause->status);
  print_error(cause);
}

subdeg_status sink_flush(RowSink *sink, bool with_held_rows, subdeg_error *error) {
  if (with_held_rows && sink->table.held_rows) {
    clear_status_line();
    table_flush(&sink->table);
  }
  return flush_output(error);
}

/* The summary closes a table that a person reads; files for programs stay pure. */
subdeg_status sink_close(RowSink *sink, subdeg_error *error) {
  clear_status_line();
  table_finish(&sink->table);
  if (!sink->options->quiet && sink->table.has_head && sink->table.format == TABLE_PLAIN) {
    SCOPED(text_free) Text summary = {0};
    sink->command->summarise(sink->command->tally, &summary);
    if (sink->bad_files)
      text_printf(&summary, "%lld input%s had errors and got no row.\n", COUNTED(sink->bad_files));
    TRY(MEMORY_STATUS(summary, error));
    printf("\n%s", text_string(&summary));
  }
  return flush_output(error);
}
