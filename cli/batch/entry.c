#include "cli/batch/entry.h"

#include "cli/batch/row.h"
#include "cli/output/console.h"

Entry *entry_new(const BatchCommand *command, Instance *instance) {
  Entry *entry = array_new(1, sizeof(Entry) + (size_t)command->tasks * sizeof(Task));
  if (entry) {
    entry->instance = *instance;
    entry->task_count = command->tasks;
    *instance = (Instance){0};
  }
  return entry;
}

static void drop_input(Entry *entry) {
  analysis_free(&entry->analysis);
  entry->analysis = (Analysis){0};
  ints_free(&entry->given);
  instance_free(&entry->instance);
}

void entry_release(Entry **entry) {
  if (!*entry)
    return;
  for (int i = 0; i < (*entry)->task_count; i++)
    task_forget_reports(&(*entry)->tasks[i]);
  drop_input(*entry);
  json_decref((*entry)->identity);
  json_decref((*entry)->rows);
  free(*entry);
  *entry = NULL;
}

static subdeg_status analyse_here(Entry *entry, subdeg_error *error) {
  if (!entry->is_analysed)
    TRY(analyse(&entry->instance, &entry->analysis, error));
  entry->is_analysed = true;
  return SUBDEG_OK;
}

/* A large instance is analysed once for all its workers, and outside their limits. */
subdeg_status entry_admit(Entry *entry, const BatchCommand *command, subdeg_error *error) {
  if (command->admit)
    TRY(command->admit(&entry->instance, error));
  return instance_bytes(&entry->instance) > LARGE_BYTES ? analyse_here(entry, error) : SUBDEG_OK;
}

static Job next_job(const Entry *entry, int task) {
  int row = (int)json_array_size(entry->rows);
  return (Job){entry->is_analysed ? &entry->analysis : NULL, &entry->given,
               row ? entry->rows : NULL, row, task};
}

/* The parent describes a row that has no task, or whose worker did not get that far. */
static subdeg_status take_figures(Entry *entry, const Workshop *workshop, json_t **row,
                                  subdeg_error *error) {
  if (entry->task_count && entry->tasks[0].figures) {
    *row = json_incref(entry->tasks[0].figures);
    return SUBDEG_OK;
  }
  TRY(analyse_here(entry, error));
  Job job = next_job(entry, 0);
  return describe_row(&workshop->crew.duty, &job, row, error);
}

static subdeg_status make_row(Entry *entry, Workshop *workshop, json_t **row, subdeg_error *error) {
  const BatchCommand *command = workshop->command;
  TRY(take_figures(entry, workshop, row, error));
  if (json_object_update(*row, entry->identity) != 0)
    return FAIL_NO_MEMORY(error);
  for (int i = 0; i < entry->task_count; i++) {
    json_t *place = command->place_of ? command->place_of(workshop->options, *row, i) : *row;
    if (json_object_update(place, entry->tasks[i].result) != 0)
      return FAIL_NO_MEMORY(error);
    task_forget_reports(&entry->tasks[i]);
  }
  TRY(command->finish(workshop->options, *row, error));
  SCOPED(json_release) json_t *stored = row_as_shown(*row);
  return stored ? journal_append(&workshop->journal, stored, error) : FAIL_NO_MEMORY(error);
}

/* A later row goes first, so that the instances finish in order. */
static subdeg_status start_tasks(Entry *entry, Crew *crew, subdeg_error *error) {
  entry->running = entry->task_count;
  for (int i = 0; i < entry->task_count; i++) {
    Task *task = &entry->tasks[i];
    *task = (Task){.instance = &entry->instance,
                   .job = next_job(entry, i),
                   .wants_figures = i == 0 && !entry->is_analysed,
                   .owner = entry};
    TRY(crew_add(crew, task, task->job.row > 0, error));
  }
  return SUBDEG_OK;
}

/* Finishes rows until one has to wait for workers. */
static subdeg_status advance(Entry *entry, Workshop *workshop, bool has_results,
                             subdeg_error *error) {
  for (; !entry_is_complete(entry, workshop->command); has_results = false) {
    SCOPED(json_release) json_t *row = NULL;
    if (!has_results && json_array_size(entry->rows))
      TRY(json_put(entry->identity, "index",
                   json_integer(json_number_at(entry->identity, "index") + 1), error));
    if (!has_results)
      TRY(journal_find(&workshop->journal, entry->identity, text_string(&entry->instance.name),
                       &row, error));
    if (!row && !has_results && entry->task_count)
      return start_tasks(entry, &workshop->crew, error);
    if (!row)
      TRY(make_row(entry, workshop, &row, error));
    if (json_array_append(entry->rows, row) != 0)
      return FAIL_NO_MEMORY(error);
    workshop->finished_rows++;
  }
  if (!entry->is_alone)
    drop_input(entry);
  return SUBDEG_OK;
}

subdeg_status entry_begin(Entry *entry, Workshop *workshop, const char *path, long long number,
                          subdeg_error *error) {
  const BatchCommand *command = workshop->command;
  entry->rows = json_array();
  entry->identity =
      row_identity(workshop->options, command, &entry->instance, path, number * command->rows);
  if (!entry->rows || !entry->identity)
    return FAIL_NO_MEMORY(error);
  if (command->load)
    TRY(command->load(workshop->options, &entry->instance, &entry->given, error));
  return advance(entry, workshop, false, error);
}

subdeg_status entry_take_result(const Task *task, Workshop *workshop, subdeg_error *error) {
  Entry *entry = task->owner;
  return --entry->running ? SUBDEG_OK : advance(entry, workshop, true, error);
}
