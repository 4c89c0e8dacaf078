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
  int newest_version;
} RowKind;

subdeg_status check_row(const json_t *row, const RowKind *kind, subdeg_error *error);

typedef subdeg_status RowVisitor(json_t *row, void *argument, subdeg_error *error);

/* With `may_be_torn`, drops a last line that a killed run left half-written. */
subdeg_status visit_rows(const char *path, bool may_be_torn, RowVisitor *visit, void *argument,
                         subdeg_error *error);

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

typedef struct {
  long long index;    /* of the row */
  long long position; /* where it is kept: an offset in a file, or a place in an array */
} RowPlace;

/* By index, and then by position. */
void sort_places(RowPlace *places, size_t count);

#endif
