/* Files of JSON rows, as `compare --json` prints them and --resume keeps them. */
#ifndef CLI_BATCH_RESULTS_FILE_H
#define CLI_BATCH_RESULTS_FILE_H

#include "cli/options/options.h"
#include "model/instance.h"

#include <jansson.h>
#include <stdio.h>

typedef subdeg_status RowCheck(const json_t *row, subdeg_error *error);

typedef struct {
  const char *format;
  RowCheck *check; /* may be NULL */
} RowKind;

/* Appends the rows of a file to the array `rows`. `kinds` ends with a NULL format; all rows must be
 * of the same kind as the first. */
subdeg_status read_rows(const char *path, const RowKind *kinds, json_t *rows, subdeg_error *error);

/* NULL if the file has none that can be read. */
json_t *peek_first_row(const char *path);

/* The "index" of a row, as a key. */
Name row_index_key(const json_t *row);

/* Writes the rows by "index", whole or not at all. */
subdeg_status write_rows(const Options *options, const char *path, const json_t *rows,
                         subdeg_error *error);

/* The file behind --resume. Starts as {0}, in which state it holds and keeps nothing. */
typedef struct {
  const Options *options;
  json_t *rows, *by_index;
  FILE *appending;
} Journal;

subdeg_status journal_open(Journal *journal, const Options *options, const char *format,
                           subdeg_error *error);

/* Sets `kept` to the earlier row in the place of `row`, or NULL. It is an error if that row
 * belongs to another instance or to other settings. */
subdeg_status journal_find(const Journal *journal, const json_t *row, const char *name,
                           json_t **kept, subdeg_error *error);
subdeg_status journal_append(Journal *journal, json_t *row, subdeg_error *error);

/* Puts the file in input order. */
subdeg_status journal_commit(Journal *journal, subdeg_error *error);
void journal_free(Journal *journal);

#endif
