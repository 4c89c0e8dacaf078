/* Takes each row of an instance from the journal, or makes it from the results of its tasks. */
#include "cli/batch/instance_run.h"

#include "cli/batch/row.h"
#include "cli/output/console.h"

InstanceRun *instance_run_new(const BatchCommand *command, Instance *instance) {
  InstanceRun *run = array_new(1, sizeof(InstanceRun) + (size_t)command->tasks * sizeof(Task));
  if (run) {
    run->instance = *instance;
    run->task_count = command->tasks;
    *instance = (Instance){0};
  }
  return run;
}

static void drop_input(InstanceRun *run) {
  analysis_free(&run->analysis);
  run->analysis = (Analysis){0};
  ints_free(&run->given);
  instance_free(&run->instance);
}

void instance_run_release(InstanceRun **run) {
  if (!*run)
    return;
  for (int i = 0; i < (*run)->task_count; i++)
    task_forget_reports(&(*run)->tasks[i]);
  drop_input(*run);
  json_decref((*run)->identity);
  json_decref((*run)->rows);
  free(*run);
  *run = NULL;
}

static subdeg_status analyse_here(InstanceRun *run, subdeg_error *error) {
  if (!run->is_analysed)
    TRY(analyse(&run->instance, &run->analysis, error));
  run->is_analysed = true;
  return SUBDEG_OK;
}

/* A large instance is analysed once for all its workers, and outside their limits. */
subdeg_status instance_run_admit(InstanceRun *run, const BatchCommand *command,
                                 subdeg_error *error) {
  if (command->admit)
    TRY(command->admit(&run->instance, error));
  return instance_bytes(&run->instance) > LARGE_BYTES ? analyse_here(run, error) : SUBDEG_OK;
}

static TaskInput next_input(const InstanceRun *run, int task) {
  int row = (int)json_array_size(run->rows);
  return (TaskInput){.analysis = run->is_analysed ? &run->analysis : NULL,
                     .given = &run->given,
                     .earlier = row ? run->rows : NULL,
                     .row = row,
                     .task = task};
}

/* The parent describes a row that has no task, or whose worker did not get that far. */
static subdeg_status take_description(InstanceRun *run, const BatchContext *context, json_t **row,
                                      subdeg_error *error) {
  if (run->task_count && run->tasks[0].description) {
    *row = json_incref(run->tasks[0].description);
    return SUBDEG_OK;
  }
  TRY(analyse_here(run, error));
  TaskInput input = next_input(run, 0);
  return describe_row(&context->pool.setup, &input, row, error);
}

/* Joins the description, the identity and the results of the tasks, and stores the row for
 * --resume. */
static subdeg_status make_row(InstanceRun *run, BatchContext *context, json_t **row,
                              subdeg_error *error) {
  const BatchCommand *command = context->command;
  TRY(take_description(run, context, row, error));
  if (json_object_update(*row, run->identity) != 0)
    return FAIL_NO_MEMORY(error);
  for (int i = 0; i < run->task_count; i++) {
    json_t *place = command->place_of ? command->place_of(context->options, *row, i) : *row;
    if (json_object_update(place, run->tasks[i].result) != 0)
      return FAIL_NO_MEMORY(error);
    task_forget_reports(&run->tasks[i]);
  }
  TRY(command->finish(context->options, *row, error));
  SCOPED(json_release) json_t *stored = row_as_shown(*row);
  return stored ? journal_append(&context->journal, stored, error) : FAIL_NO_MEMORY(error);
}

/* A later row goes first, so that the instances finish in order. */
static subdeg_status start_tasks(InstanceRun *run, WorkerPool *pool, subdeg_error *error) {
  run->running = run->task_count;
  for (int i = 0; i < run->task_count; i++) {
    Task *task = &run->tasks[i];
    *task = (Task){.instance = &run->instance,
                   .input = next_input(run, i),
                   .wants_description = i == 0 && !run->is_analysed,
                   .owner = run};
    TRY(worker_pool_submit(pool, task, task->input.row > 0, error));
  }
  return SUBDEG_OK;
}

/* Also moves the identity on to the next row. */
static subdeg_status add_finished_row(InstanceRun *run, BatchContext *context, json_t *row,
                                      subdeg_error *error) {
  if (json_array_append(run->rows, row) != 0)
    return FAIL_NO_MEMORY(error);
  context->finished_rows++;
  if (instance_run_is_complete(run, context->command))
    return SUBDEG_OK;
  long long next_index = json_number_at(run->identity, "index") + 1;
  return json_put(run->identity, "index", json_integer(next_index), error);
}

/* Finishes the rows that the journal holds or that have no tasks, until one needs workers. */
static subdeg_status advance(InstanceRun *run, BatchContext *context, subdeg_error *error) {
  while (!instance_run_is_complete(run, context->command)) {
    SCOPED(json_release) json_t *row = NULL;
    TRY(journal_find(&context->journal, run->identity, text_string(&run->instance.name), &row,
                     error));
    if (!row && run->task_count)
      return start_tasks(run, &context->pool, error);
    if (!row)
      TRY(make_row(run, context, &row, error));
    TRY(add_finished_row(run, context, row, error));
  }
  /* The rows may wait long for their turn. Only a lone instance is needed to show them. */
  if (!run->is_alone)
    drop_input(run);
  return SUBDEG_OK;
}

subdeg_status instance_run_begin(InstanceRun *run, BatchContext *context, const char *path,
                                 long long number, subdeg_error *error) {
  const BatchCommand *command = context->command;
  run->rows = json_array();
  run->identity =
      row_identity(context->options, command, &run->instance, path, number * command->rows);
  if (!run->rows || !run->identity)
    return FAIL_NO_MEMORY(error);
  if (command->load)
    TRY(command->load(context->options, &run->instance, &run->given, error));
  return advance(run, context, error);
}

subdeg_status instance_run_take_result(const Task *task, BatchContext *context,
                                       subdeg_error *error) {
  InstanceRun *run = task->owner;
  run->running--;
  if (run->running > 0)
    return SUBDEG_OK;
  SCOPED(json_release) json_t *row = NULL;
  TRY(make_row(run, context, &row, error));
  TRY(add_finished_row(run, context, row, error));
  return advance(run, context, error);
}
