/* One instance on its way through a batch: its rows are made in turn, each from its tasks. */
#ifndef CLI_BATCH_ENTRY_H
#define CLI_BATCH_ENTRY_H

#include "cli/batch/batch_command.h"
#include "cli/batch/crew/crew.h"
#include "cli/batch/journal.h"

/* What the entries of a batch share. */
typedef struct {
  const Options *options;
  const BatchCommand *command;
  Crew crew;
  Journal journal;
  long long finished_rows;
} Workshop;

typedef struct {
  Instance instance; /* released with the last row, unless it is alone */
  Analysis analysis; /* only where the parent needs one */
  bool is_analysed, is_alone;
  Ints given;
  json_t *identity;        /* of the next row */
  json_t *rows;            /* those that are finished */
  double share;            /* of the input that lies before it */
  int task_count, running; /* of the next row */
  Task tasks[];
} Entry;

/* Takes over the instance, unless it returns NULL for lack of memory. */
Entry *entry_new(const BatchCommand *command, Instance *instance);
void entry_release(Entry **entry);

/* Does what may show that the instance is unfit. */
subdeg_status entry_admit(Entry *entry, const BatchCommand *command, subdeg_error *error);

/* `number` is the instance's place in the input, from 0. */
subdeg_status entry_begin(Entry *entry, Workshop *workshop, const char *path, long long number,
                          subdeg_error *error);

/* For each task that the crew has ended. */
subdeg_status entry_take_result(const Task *task, Workshop *workshop, subdeg_error *error);

static inline bool entry_is_complete(const Entry *entry, const BatchCommand *command) {
  return json_array_size(entry->rows) == (size_t)command->rows;
}

#endif
