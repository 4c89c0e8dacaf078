/* The parent's loop of a batch: read an instance, poll the workers, deliver the finished rows. */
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

/* How many instances the workers may run ahead of a slow one, whose row must come first. More keep
 * them busy for longer; the bound is what keeps the memory constant for any stream. */
enum { WINDOW = 4096 };

/* While it reads tiny instances, the parent polls no more often than this. Less shows rows sooner,
 * for more system calls. */
static const double SECONDS_BETWEEN_POLLS = 0.001;

/* An aligned table holds rows back to learn its widths, but keeps the user waiting no longer. */
static const double SECONDS_BEFORE_FIRST_ROWS = 2;

typedef struct {
  BatchContext context;
  InputFiles inputs;
  InstanceRun *window[WINDOW]; /* a ring of the runs from `delivered` up to `begun` */
  long long delivered, begun;  /* counts of instances */
  long long next_number;       /* in the input, where other shards and bad files count too */
  size_t rows_shown;           /* of the oldest run */
  double share;                /* of the input that has been read */
  double last_poll;
  RowSink sink;
  Progress progress;
} Batch;

/* NULL if every instance that was begun has been delivered. */
static InstanceRun *oldest_run(const Batch *batch) {
  return batch->delivered < batch->begun ? batch->window[batch->delivered % WINDOW] : NULL;
}

static void drop_oldest_run(Batch *batch) {
  instance_run_release(&batch->window[batch->delivered % WINDOW]);
  batch->delivered++;
  batch->rows_shown = 0;
}

static void batch_free(Batch *batch) {
  worker_pool_free(&batch->context.pool);
  while (oldest_run(batch))
    drop_oldest_run(batch);
  journal_free(&batch->context.journal);
  table_free(&batch->sink.table);
  input_files_free(&batch->inputs);
}

static subdeg_status show_new_rows(Batch *batch, const InstanceRun *run, subdeg_error *error) {
  while (batch->rows_shown < json_array_size(run->rows)) {
    SCOPED(json_release) json_t *row = row_as_shown(json_array_get(run->rows, batch->rows_shown));
    if (!row)
      return FAIL_NO_MEMORY(error);
    TRY(sink_row(&batch->sink, row, run->is_alone ? &run->instance : NULL, error));
    batch->rows_shown++;
  }
  return SUBDEG_OK;
}

/* Shows the rows whose turn has come. With `is_final`, passes over those that an interrupt cut
 * short. */
static subdeg_status deliver(Batch *batch, bool is_final, subdeg_error *error) {
  TaskQueue *ended = &batch->context.pool.ended;
  while (ended->first)
    TRY(instance_run_take_result(queue_pop(ended), &batch->context, error));
  for (InstanceRun *run = oldest_run(batch); run; run = oldest_run(batch)) {
    TRY(show_new_rows(batch, run, error));
    if (!is_final && !instance_run_is_complete(run, batch->context.command))
      break;
    drop_oldest_run(batch);
  }
  return SUBDEG_OK;
}

static subdeg_status poll_and_deliver(Batch *batch, bool waits, subdeg_error *error) {
  TRY(worker_pool_poll(&batch->context.pool, waits, error));
  TRY(deliver(batch, false, error));
  batch->last_poll = clock_seconds();
  bool has_waited_long = batch->last_poll > batch->progress.started + SECONDS_BEFORE_FIRST_ROWS;
  TRY(sink_flush(&batch->sink, has_waited_long, error));
  const InstanceRun *oldest = oldest_run(batch);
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
  subdeg_status status = complete_instance(context->options, path, &run->instance, &cause);
  if (status == SUBDEG_OK)
    status = in_file(path, instance_run_admit(run, context->command, &cause), &cause);
  if (status != SUBDEG_OK) {
    sink_bad_file(&batch->sink, &cause);
    return SUBDEG_OK;
  }
  run->is_alone = is_alone;
  run->share = batch->share;
  TRY(instance_run_begin(run, context, path, batch->next_number, error));
  batch->window[batch->begun++ % WINDOW] = run;
  run = NULL; /* the window owns it now */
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
    status = reader_next(&reader, &instance, &found, &cause);
    if (status != SUBDEG_OK || !found)
      break;
    bool is_alone = batch->inputs.count == 1 && reader.delivered == 1 && !reader.has_more;
    if (is_in_shard(batch))
      TRY(begin_instance(batch, path, &instance, is_alone, error));
    batch->next_number++;
    TRY(wait_for_capacity(batch, error));
  }
  if (status != SUBDEG_OK) {
    if (!was_interrupted() && is_in_shard(batch))
      sink_bad_file(&batch->sink, &cause);
    batch->next_number++;
  }
  return SUBDEG_OK;
}

/* Instances take their names from their files, so the first column's width is known early. */
static int longest_name(const InputFiles *inputs) {
  int longest = 0;
  for (size_t i = 0; i < inputs->count; i++)
    longest = max_int(longest, (int)strlen(split_file_name(inputs->paths[i]).stem.text));
  return longest;
}

static subdeg_status prepare(Batch *batch, subdeg_error *error) {
  BatchContext *context = &batch->context;
  const Options *options = context->options;
  const BatchCommand *command = context->command;
  WorkerSetup setup = {.options = options, .describe = command->describe, .run = command->run};
  TRY(worker_pool_init(&context->pool, setup, options->jobs, error));
  TRY(input_files_collect(options, &batch->inputs, error));
  batch->sink = (RowSink){.options = options,
                          .command = command,
                          .table = {.out = stdout, .format = (TableFormat)options->format}};
  batch->sink.table.columns[0].width = longest_name(&batch->inputs);
  batch->progress = progress_start(options);
  if (!options->resume)
    return SUBDEG_OK;
  RowKind kind = {.format = command->format, .newest_version = command->newest_version};
  return journal_open(&context->journal, options, kind, error);
}

subdeg_status run_batch(const Options *options, const BatchCommand *command, subdeg_error *error) {
  SCOPED(batch_free) Batch batch = {.context = {.options = options, .command = command}};
  TRY(prepare(&batch, error));
  defer_interrupts();
  for (size_t file = 0; file < batch.inputs.count && !was_interrupted(); file++)
    TRY(run_file(&batch, file, error));
  TRY(poll_and_deliver(&batch, false, error));
  while (oldest_run(&batch) && !was_interrupted()) {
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
