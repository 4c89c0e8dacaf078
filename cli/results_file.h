/* Files of JSON rows, as `compare --json` prints them and --resume keeps them. */
#ifndef CLI_RESULTS_FILE_H
#define CLI_RESULTS_FILE_H

#include "cli/options.h"

#include <jansson.h>
#include <stdio.h>

/* Appends the rows of a file to the array `rows`. With `may_be_torn`, a last line that a killed
 * run left half-written is dropped. */
subdeg_status read_rows(const char *path, const char *format, bool may_be_torn, json_t *rows,
                        subdeg_error *error);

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
subdeg_status journal_find(const Journal *journal, const json_t *row, json_t **kept,
                           subdeg_error *error);
subdeg_status journal_append(Journal *journal, json_t *row, subdeg_error *error);

/* Puts the file in input order. */
subdeg_status journal_commit(Journal *journal, subdeg_error *error);
void journal_free(Journal *journal);

#endif
