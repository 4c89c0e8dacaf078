#include "cli/batch/batch.h"

#include "base/clock.h"
#include "cli/batch/instance_run.h"
#include "cli/batch/row.h"
#include "cli/batch/row_sink.h"
#include "cli/input/input_files.h"
#include "cli/input/load.h"
#include "cli/output/console.h"
#include "cli/output/exit_status.h"
#include "cli/output/interrupt.h"
#include "cli/output/progress.h"
#include "formats/formats.h"

#include <string.h>

/* How far the workers may run ahead of a slow instance. It bounds the memory for any stream. */
enum { WINDOW = 4096 };
static const double SECONDS_BETWEEN_POLLS = 0.001, SECONDS_BEFORE_FIRST_ROWS = 2;

typedef struct {
  BatchContext context;
  InputFiles inputs;
  InstanceRun *window[WINDOW]; /* a ring of the entries from `delivered` up to `begun` */
  long long delivered, begun, next_number;
  size_t rows_shown; /* of the oldest entry */
  double share, last_poll;
  RowSink sink;
  Progress progress;
} Batch;

static void batch_free(Batch *batch) {
  worker_pool_free(&batch->context.pool);
  for (; batch->delivered < batch->begun; batch->delivered++)
    instance_run_release(&batch->window[batch->delivered % WINDOW]);
  journal_free(&batch->context.journal);
  table_free(&batch->sink.table);
  input_files_free(&batch->inputs);
}

/* With `is_final`, passes over the rows that an interrupt cut short. */
static subdeg_status deliver(Batch *batch, bool is_final, subdeg_error *error) {
  for (Task *task; (task = queue_pop(&batch->context.pool.ended));)
    TRY(instance_run_take_result(task, &batch->context, error));
  for (; batch->delivered < batch->begun; batch->delivered++, batch->rows_shown = 0) {
    InstanceRun **oldest = &batch->window[batch->delivered % WINDOW], *run = *oldest;
    for (; batch->rows_shown < json_array_size(run->rows); batch->rows_shown++) {
      SCOPED(json_release)
      json_t *row = row_as_shown(json_array_get(run->rows, batch->rows_shown));
      if (!row)
        return FAIL_NO_MEMORY(error);
      TRY(sink_row(&batch->sink, row, run->is_alone ? &run->instance : NULL, error));
    }
    if (!is_final && !instance_run_is_complete(run, batch->context.command))
      break;
    instance_run_release(oldest);
  }
  return SUBDEG_OK;
}

static subdeg_status poll_and_deliver(Batch *batch, bool waits, subdeg_error *error) {
  TRY(worker_pool_poll(&batch->context.pool, waits, error));
  TRY(deliver(batch, false, error));
  batch->last_poll = clock_seconds();
  TRY(sink_flush(&batch->sink,
                 batch->last_poll > batch->progress.started + SECONDS_BEFORE_FIRST_ROWS, error));
  const InstanceRun *oldest =
      batch->delivered < batch->begun ? batch->window[batch->delivered % WINDOW] : NULL;
  progress_update(&batch->progress, batch->context.finished_rows,
                  oldest ? oldest->share : batch->share,
                  oldest ? text_string(&oldest->instance.name) : "");
  return SUBDEG_OK;
}

static bool can_take_instance(const Batch *batch) {
  return batch->begun - batch->delivered < WINDOW && worker_pool_wants_tasks(&batch->context.pool);
}

/* Returns when it is time to read another instance. */
static subdeg_status wait_for_capacity(Batch *batch, subdeg_error *error) {
  if (!can_take_instance(batch) || clock_seconds() > batch->last_poll + SECONDS_BETWEEN_POLLS)
    TRY(poll_and_deliver(batch, false, error));
  while (!can_take_instance(batch) && !was_interrupted())
    TRY(poll_and_deliver(batch, true, error));
  return SUBDEG_OK;
}

static subdeg_status begin_instance(Batch *batch, const char *path, Instance *instance,
                                    bool is_alone, subdeg_error *error) {
  BatchContext *context = &batch->context;
  SCOPED(instance_run_release) InstanceRun *run = instance_run_new(context->command, instance);
  subdeg_error cause;
  if (!run)
    return FAIL_NO_MEMORY(error);
  if (complete_instance(context->options, path, &run->instance, &cause) != SUBDEG_OK ||
      in_file(path, instance_run_admit(run, context->command, &cause), &cause) != SUBDEG_OK) {
    sink_bad_file(&batch->sink, &cause);
    return SUBDEG_OK;
  }
  run->is_alone = is_alone;
  run->share = batch->share;
  TRY(instance_run_begin(run, context, path, batch->next_number, error));
  batch->window[batch->begun++ % WINDOW] = run;
  run = NULL;
  return SUBDEG_OK;
}

static bool is_in_shard(const Batch *batch) {
  Shard shard = batch->context.options->shard;
  return batch->next_number % shard.count == shard.number - 1;
}

/* A bad file takes up a number, so that the other rows keep their indices once it is mended. */
static subdeg_status run_file(Batch *batch, size_t file, subdeg_error *error) {
  const char *path = batch->inputs.paths[file];
  SCOPED(reader_close) Reader reader = {0};
  subdeg_error cause;
  subdeg_status status = reader_open(&reader, path, &batch->context.options->reading, &cause);
  while (status == SUBDEG_OK && !was_interrupted()) {
    SCOPED(instance_free) Instance instance = {0};
    bool found;
    batch->share = ((double)file + reader.share_read) / (double)batch->inputs.count;
    if ((status = reader_next(&reader, &instance, &found, &cause)) != SUBDEG_OK || !found)
      break;
    bool is_alone = batch->inputs.count == 1 && reader.delivered == 1 && !reader.has_more;
    if (is_in_shard(batch))
      TRY(begin_instance(batch, path, &instance, is_alone, error));
    batch->next_number++;
    TRY(wait_for_capacity(batch, error));
  }
  if (status != SUBDEG_OK && !was_interrupted() && is_in_shard(batch))
    sink_bad_file(&batch->sink, &cause);
  batch->next_number += status != SUBDEG_OK;
  return SUBDEG_OK;
}

static subdeg_status prepare(Batch *batch, subdeg_error *error) {
  BatchContext *context = &batch->context;
  const Options *options = context->options;
  const BatchCommand *command = context->command;
  TRY(worker_pool_init(&context->pool, (WorkerSetup){options, command->describe, command->run},
                       options->jobs, error));
  TRY(input_files_collect(options, &batch->inputs, error));
  batch->sink = (RowSink){options, command, {.out = stdout, .format = (TableFormat)options->format},
                          0,       0,       SUBDEG_OK};
  int *name_width = &batch->sink.table.columns[0].width;
  for (size_t i = 0; i < batch->inputs.count; i++)
    *name_width =
        max_int(*name_width, (int)strlen(split_file_name(batch->inputs.paths[i]).stem.text));
  batch->progress = progress_start(options);
  return options->resume
             ? journal_open(&context->journal, options,
                            (RowKind){command->format, NULL, command->newest_version}, error)
             : SUBDEG_OK;
}

subdeg_status run_batch(const Options *options, const BatchCommand *command, subdeg_error *error) {
  SCOPED(batch_free) Batch batch = {.context = {.options = options, .command = command}};
  TRY(prepare(&batch, error));
  defer_interrupts();
  for (size_t file = 0; file < batch.inputs.count && !was_interrupted(); file++)
    TRY(run_file(&batch, file, error));
  TRY(poll_and_deliver(&batch, false, error));
  while (batch.delivered < batch.begun && !was_interrupted()) {
    worker_pool_rebalance(&batch.context.pool);
    TRY(poll_and_deliver(&batch, true, error));
  }
  TRY(worker_pool_stop(&batch.context.pool, error));
  TRY(deliver(&batch, true, error));
  TRY(journal_commit(&batch.context.journal, error));
  TRY(sink_close(&batch.sink, error));
  if (was_interrupted())
    print_note(options, "interrupted; %lld finished row%s kept", COUNTED(batch.sink.rows));
  obey_interrupt();
  return already_reported(batch.sink.worst, error);
}
