/* The file behind --resume. Its rows stay on the disk; only their places are held. Starts as {0},
 * in which state it holds and keeps nothing. */
#ifndef CLI_BATCH_JOURNAL_H
#define CLI_BATCH_JOURNAL_H

#include "cli/batch/results_file.h"

typedef struct {
  const Options *options;
  RowKind kind;
  FILE *appending, *reading;
  long long length; /* of the file, in bytes */
  RowPlace *places; /* the first `kept` are from earlier runs, and sorted */
  size_t kept, count, capacity;
  bool is_out_of_order;
} Journal;

subdeg_status journal_open(Journal *journal, const Options *options, RowKind kind,
                           subdeg_error *error);

/* Gives the earlier row in the place that `identity` names, or NULL. It is an error if that row
 * belongs to another instance than the one called `name`, or to other settings. */
subdeg_status journal_find(const Journal *journal, const json_t *identity, const char *name,
                           json_t **kept, subdeg_error *error);
subdeg_status journal_append(Journal *journal, const json_t *row, subdeg_error *error);

/* Puts the file in input order. */
subdeg_status journal_commit(Journal *journal, subdeg_error *error);
void journal_free(Journal *journal);

#endif
