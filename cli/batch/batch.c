#include "cli/batch/batch.h"

#include "base/clock.h"
#include "cli/batch/entry.h"
#include "cli/batch/inputs.h"
#include "cli/batch/load.h"
#include "cli/batch/progress.h"
#include "cli/batch/row.h"
#include "cli/batch/row_sink.h"
#include "cli/output/console.h"
#include "cli/output/interrupt.h"
#include "cli/output/outcome.h"
#include "formats/formats.h"

#include <string.h>

/* How far the workers may run ahead of a slow instance. It bounds the memory for any stream. */
enum { WINDOW = 4096 };
static const double SECONDS_BETWEEN_ROUNDS = 0.001, SECONDS_BEFORE_FIRST_ROWS = 2;

typedef struct {
  Workshop workshop;
  Inputs inputs;
  Entry *window[WINDOW]; /* a ring of the entries from `delivered` up to `begun` */
  long long delivered, begun, next_number;
  size_t rows_shown; /* of the oldest entry */
  double share, last_round;
  RowSink sink;
  Progress progress;
} Batch;

static void batch_free(Batch *batch) {
  crew_free(&batch->workshop.crew);
  for (; batch->delivered < batch->begun; batch->delivered++)
    entry_release(&batch->window[batch->delivered % WINDOW]);
  journal_free(&batch->workshop.journal);
  table_free(&batch->sink.table);
  inputs_free(&batch->inputs);
}

/* With `is_final`, passes over the rows that an interrupt cut short. */
static subdeg_status deliver(Batch *batch, bool is_final, subdeg_error *error) {
  for (Task *task; (task = queue_pop(&batch->workshop.crew.ended));)
    TRY(entry_take_result(task, &batch->workshop, error));
  for (; batch->delivered < batch->begun; batch->delivered++, batch->rows_shown = 0) {
    Entry **oldest = &batch->window[batch->delivered % WINDOW], *entry = *oldest;
    for (; batch->rows_shown < json_array_size(entry->rows); batch->rows_shown++) {
      SCOPED(json_release)
      json_t *row = row_as_shown(json_array_get(entry->rows, batch->rows_shown));
      if (!row)
        return FAIL_NO_MEMORY(error);
      TRY(sink_row(&batch->sink, row, entry->is_alone ? &entry->instance : NULL, error));
    }
    if (!is_final && !entry_is_complete(entry, batch->workshop.command))
      break;
    entry_release(oldest);
  }
  return SUBDEG_OK;
}

static subdeg_status make_round(Batch *batch, bool waits, subdeg_error *error) {
  TRY(crew_tend(&batch->workshop.crew, waits, error));
  TRY(deliver(batch, false, error));
  batch->last_round = clock_seconds();
  TRY(sink_flush(&batch->sink,
                 batch->last_round > batch->progress.started + SECONDS_BEFORE_FIRST_ROWS, error));
  const Entry *oldest =
      batch->delivered < batch->begun ? batch->window[batch->delivered % WINDOW] : NULL;
  progress_update(&batch->progress, batch->workshop.finished_rows,
                  oldest ? oldest->share : batch->share,
                  oldest ? text_string(&oldest->instance.name) : "");
  return SUBDEG_OK;
}

static bool has_room(const Batch *batch) {
  return batch->begun - batch->delivered < WINDOW && crew_wants_tasks(&batch->workshop.crew);
}

/* Returns when it is time to read another instance. */
static subdeg_status await_room(Batch *batch, subdeg_error *error) {
  if (!has_room(batch) || clock_seconds() > batch->last_round + SECONDS_BETWEEN_ROUNDS)
    TRY(make_round(batch, false, error));
  while (!has_room(batch) && !was_interrupted())
    TRY(make_round(batch, true, error));
  return SUBDEG_OK;
}

static subdeg_status begin_entry(Batch *batch, const char *path, Instance *instance, bool is_alone,
                                 subdeg_error *error) {
  Workshop *workshop = &batch->workshop;
  SCOPED(entry_release) Entry *entry = entry_new(workshop->command, instance);
  subdeg_error cause;
  if (!entry)
    return FAIL_NO_MEMORY(error);
  if (complete_instance(workshop->options, path, &entry->instance, &cause) != SUBDEG_OK ||
      in_file(path, entry_admit(entry, workshop->command, &cause), &cause) != SUBDEG_OK) {
    sink_bad_file(&batch->sink, &cause);
    return SUBDEG_OK;
  }
  entry->is_alone = is_alone;
  entry->share = batch->share;
  TRY(entry_begin(entry, workshop, path, batch->next_number, error));
  batch->window[batch->begun++ % WINDOW] = entry;
  entry = NULL;
  return SUBDEG_OK;
}

static bool is_in_shard(const Batch *batch) {
  const int *shard = batch->workshop.options->shard;
  return batch->next_number % shard[1] == shard[0] - 1;
}

/* A bad file takes up a number, so that the other rows keep their indices once it is mended. */
static subdeg_status run_file(Batch *batch, size_t file, subdeg_error *error) {
  const char *path = batch->inputs.paths[file];
  SCOPED(reader_close) Reader reader = {0};
  subdeg_error cause;
  subdeg_status status = reader_open(&reader, path, &batch->workshop.options->reading, &cause);
  while (status == SUBDEG_OK && !was_interrupted()) {
    SCOPED(instance_free) Instance instance = {0};
    bool found;
    batch->share = ((double)file + reader.share_read) / (double)batch->inputs.count;
    if ((status = reader_next(&reader, &instance, &found, &cause)) != SUBDEG_OK || !found)
      break;
    bool is_alone = batch->inputs.count == 1 && reader.delivered == 1 && !reader.has_more;
    if (is_in_shard(batch))
      TRY(begin_entry(batch, path, &instance, is_alone, error));
    batch->next_number++;
    TRY(await_room(batch, error));
  }
  if (status != SUBDEG_OK && !was_interrupted() && is_in_shard(batch))
    sink_bad_file(&batch->sink, &cause);
  batch->next_number += status != SUBDEG_OK;
  return SUBDEG_OK;
}

static subdeg_status prepare(Batch *batch, subdeg_error *error) {
  Workshop *workshop = &batch->workshop;
  const Options *options = workshop->options;
  const BatchCommand *command = workshop->command;
  TRY(crew_init(&workshop->crew, (Duty){options, command->describe, command->run}, options->jobs,
                error));
  TRY(inputs_collect(options, &batch->inputs, error));
  batch->sink = (RowSink){options, command, {.out = stdout, .format = (TableFormat)options->format},
                          0,       0,       SUBDEG_OK};
  int *name_width = &batch->sink.table.columns[0].width;
  for (size_t i = 0; i < batch->inputs.count; i++)
    *name_width =
        max_int(*name_width, (int)strlen(split_file_name(batch->inputs.paths[i]).stem.text));
  batch->progress = progress_start(options);
  return options->resume
             ? journal_open(&workshop->journal, options,
                            (RowKind){command->format, NULL, command->newest_version}, error)
             : SUBDEG_OK;
}

subdeg_status run_batch(const Options *options, const BatchCommand *command, subdeg_error *error) {
  SCOPED(batch_free) Batch batch = {.workshop = {.options = options, .command = command}};
  TRY(prepare(&batch, error));
  defer_interrupts();
  for (size_t file = 0; file < batch.inputs.count && !was_interrupted(); file++)
    TRY(run_file(&batch, file, error));
  TRY(make_round(&batch, false, error));
  while (batch.delivered < batch.begun && !was_interrupted()) {
    crew_wind_down(&batch.workshop.crew);
    TRY(make_round(&batch, true, error));
  }
  TRY(crew_stop(&batch.workshop.crew, error));
  TRY(deliver(&batch, true, error));
  TRY(journal_commit(&batch.workshop.journal, error));
  TRY(sink_close(&batch.sink, error));
  if (was_interrupted())
    print_note(options, "interrupted; %lld finished row%s kept", COUNTED(batch.sink.rows));
  obey_interrupt();
  return already_reported(batch.sink.worst, error);
}
