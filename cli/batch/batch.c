#include "cli/batch/batch.h"

#include "cli/batch/inputs.h"
#include "cli/batch/load.h"
#include "cli/batch/progress.h"
#include "cli/batch/results_file.h"
#include "cli/batch/row.h"
#include "cli/batch/row_sink.h"
#include "cli/output/console.h"
#include "cli/output/interrupt.h"
#include "cli/output/outcome.h"
#include "model/base/clock.h"
#include "model/formats/formats.h"

#include <string.h>

/* How far the workers may run ahead of a slow row. It bounds the memory for any stream. */
enum { WINDOW = 4096 };
static const double POLL_SECONDS = 0.1, SECONDS_BEFORE_FIRST_ROWS = 2;

typedef struct {
  json_t *row;
  int unfinished; /* its running workers, plus one while it is being begun */
  bool is_complete, is_alone;
  double share; /* of the input that lies before it */
} PendingRow;

struct Batch {
  const Options *options;
  const BatchCommand *command;
  Inputs inputs;
  Instance only; /* kept for showing its row, if there is no other */
  Pool pool;
  Worker *workers;
  PendingRow **row_of; /* by worker */
  PendingRow *window;  /* a ring of the rows from `delivered` up to `begun` */
  long long delivered, begun, completed, next_index;
  double share;
  RowSink sink;
  Journal journal;
  Progress progress;
};

static void batch_free(Batch *batch) {
  for (int i = 0; batch->workers && i < batch->options->jobs; i++)
    worker_cancel(&batch->workers[i]);
  for (; batch->delivered < batch->begun; batch->delivered++)
    json_decref(batch->window[batch->delivered % WINDOW].row);
  instance_free(&batch->only);
  journal_free(&batch->journal);
  table_free(&batch->sink.table);
  inputs_free(&batch->inputs);
  pool_free(&batch->pool);
}

static subdeg_status release_row(Batch *batch, PendingRow *pending, subdeg_error *error) {
  if (--pending->unfinished > 0)
    return SUBDEG_OK;
  TRY(batch->command->finish(batch->options, pending->row, error));
  pending->is_complete = true;
  batch->completed++;
  return journal_append(&batch->journal, pending->row, error);
}

/* With `skip_unfinished`, passes over the rows that an interrupt cut short. */
static subdeg_status deliver(Batch *batch, bool skip_unfinished, subdeg_error *error) {
  while (batch->delivered < batch->begun) {
    PendingRow *pending = &batch->window[batch->delivered % WINDOW];
    if (!pending->is_complete && !skip_unfinished)
      break;
    SCOPED(json_release) json_t *row = pending->row;
    batch->delivered++;
    if (pending->is_complete)
      TRY(sink_row(&batch->sink, row, pending->is_alone ? &batch->only : NULL, error));
  }
  return SUBDEG_OK;
}

static subdeg_status tend_workers(Batch *batch, double seconds, subdeg_error *error) {
  TRY(workers_wait(batch->workers, batch->options->jobs, seconds, error));
  for (int i = 0; i < batch->options->jobs; i++) {
    PendingRow *pending = batch->row_of[i];
    if (pending && !batch->workers[i].process) {
      batch->row_of[i] = NULL;
      TRY(release_row(batch, pending, error));
    }
  }
  TRY(deliver(batch, false, error));
  if (clock_seconds() > batch->progress.started + SECONDS_BEFORE_FIRST_ROWS)
    TRY(sink_flush(&batch->sink, error));
  const PendingRow *oldest =
      batch->delivered < batch->begun ? &batch->window[batch->delivered % WINDOW] : NULL;
  progress_update(&batch->progress, batch->completed, oldest ? oldest->share : batch->share,
                  oldest ? json_text_at(oldest->row, "instance") : "");
  return SUBDEG_OK;
}

subdeg_status batch_spawn(Batch *batch, WorkerFunction *function, const void *task, json_t *result,
                          subdeg_error *error) {
  PendingRow *pending = &batch->window[(batch->begun - 1) % WINDOW];
  pending->unfinished++;
  while (!was_interrupted()) {
    for (int i = 0; i < batch->options->jobs; i++)
      if (!batch->row_of[i]) {
        TRY(worker_start(&batch->workers[i], batch->options, function, task, result, error));
        batch->row_of[i] = pending;
        return SUBDEG_OK;
      }
    TRY(tend_workers(batch, POLL_SECONDS, error));
  }
  return SUBDEG_OK;
}

static subdeg_status begin_row(Batch *batch, const char *path, Instance *instance, bool alone,
                               subdeg_error *error) {
  SCOPED(analysis_free) Analysis analysis = {0};
  subdeg_error cause;
  if (complete_instance(batch->options, path, instance, &cause) != SUBDEG_OK ||
      (batch->command->admit &&
       in_file(path, batch->command->admit(instance, &cause), &cause) != SUBDEG_OK) ||
      in_file(path, analyse(instance, &analysis, &cause), &cause) != SUBDEG_OK) {
    sink_bad_file(&batch->sink, &cause);
    return SUBDEG_OK;
  }
  SCOPED(json_release)
  json_t *identity =
      row_identity(batch->options, batch->command, instance, path, batch->next_index);
  json_t *kept;
  if (!identity)
    return FAIL_NO_MEMORY(error);
  TRY(journal_find(&batch->journal, identity, &kept, error));
  while (batch->begun - batch->delivered == WINDOW) {
    if (was_interrupted())
      return SUBDEG_OK;
    TRY(tend_workers(batch, POLL_SECONDS, error));
  }
  PendingRow *pending = &batch->window[batch->begun++ % WINDOW];
  *pending =
      (PendingRow){kept ? json_incref(kept) : json_object(), 1, kept != NULL, alone, batch->share};
  batch->completed += kept != NULL;
  if (kept)
    return SUBDEG_OK;
  TRY(json_put(pending->row, "instance", json_text(text_string(&instance->name)), error));
  TRY(batch->command->begin(batch, batch->options, &analysis, pending->row, error));
  if (json_object_update(pending->row, identity) != 0)
    return FAIL_NO_MEMORY(error);
  return release_row(batch, pending, error);
}

static bool is_in_shard(const Batch *batch) {
  return batch->next_index % batch->options->shard[1] == batch->options->shard[0] - 1;
}

/* A bad file takes up an index, so that the other rows keep theirs once it is mended. */
static subdeg_status run_file(Batch *batch, size_t file, subdeg_error *error) {
  const char *path = batch->inputs.paths[file];
  SCOPED(reader_close) Reader reader = {0};
  subdeg_error cause;
  subdeg_status status = reader_open(&reader, path, &batch->options->reading, &cause);
  while (status == SUBDEG_OK && !was_interrupted()) {
    SCOPED(instance_free) Instance instance = {0};
    bool found;
    batch->share = ((double)file + reader.share_read) / (double)batch->inputs.count;
    if ((status = reader_next(&reader, &instance, &found, &cause)) != SUBDEG_OK || !found)
      break;
    bool alone = batch->inputs.count == 1 && reader.delivered == 1 && !reader.has_more;
    if (alone) {
      batch->only = instance;
      instance = (Instance){0};
    }
    if (is_in_shard(batch))
      TRY(begin_row(batch, path, alone ? &batch->only : &instance, alone, error));
    batch->next_index++;
    TRY(tend_workers(batch, 0, error));
  }
  if (status != SUBDEG_OK && !was_interrupted() && is_in_shard(batch))
    sink_bad_file(&batch->sink, &cause);
  batch->next_index += status != SUBDEG_OK;
  return SUBDEG_OK;
}

static subdeg_status prepare(Batch *batch, subdeg_error *error) {
  const Options *options = batch->options;
  batch->workers = POOL_ARRAY(&batch->pool, Worker, options->jobs);
  batch->row_of = POOL_ARRAY(&batch->pool, PendingRow *, options->jobs);
  batch->window = POOL_ARRAY(&batch->pool, PendingRow, WINDOW);
  TRY(MEMORY_STATUS(batch->pool, error));
  TRY(inputs_collect(options, &batch->inputs, error));
  batch->sink =
      (RowSink){options, batch->command, {.out = stdout, .format = (TableFormat)options->format}, 0,
                0,       SUBDEG_OK};
  int *name_width = &batch->sink.table.columns[0].width;
  for (size_t i = 0; i < batch->inputs.count; i++)
    *name_width =
        max_int(*name_width, (int)strlen(split_file_name(batch->inputs.paths[i]).stem.text));
  batch->progress = progress_start(options);
  return options->resume ? journal_open(&batch->journal, options, batch->command->format, error)
                         : SUBDEG_OK;
}

subdeg_status run_batch(const Options *options, const BatchCommand *command, subdeg_error *error) {
  SCOPED(batch_free) Batch batch = {.options = options, .command = command};
  TRY(prepare(&batch, error));
  defer_interrupts();
  for (size_t file = 0; file < batch.inputs.count && !was_interrupted(); file++)
    TRY(run_file(&batch, file, error));
  while (batch.delivered < batch.begun && !was_interrupted())
    TRY(tend_workers(&batch, POLL_SECONDS, error));
  /* Workers that ended while the input was being read still have reports to collect. */
  for (int round = 0; was_interrupted() && round < 4; round++)
    TRY(tend_workers(&batch, 0, error));
  for (int i = 0; i < options->jobs; i++)
    worker_cancel(&batch.workers[i]);
  TRY(deliver(&batch, true, error));
  TRY(journal_commit(&batch.journal, error));
  TRY(sink_close(&batch.sink, error));
  if (was_interrupted())
    print_note(options, "interrupted; %lld finished row%s kept", COUNTED(batch.sink.rows));
  obey_interrupt();
  return already_reported(batch.sink.worst, error);
}
