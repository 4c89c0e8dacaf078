#include "cli/batch/results_file.h"

#include "cli/output/console.h"
#include "cli/output/output_file.h"
#include "model/text/words.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static subdeg_status check_row(const json_t *row, const json_t *first, const RowKind *kinds,
                               subdeg_error *error) {
  const RowKind *kind = kinds;
  for (const RowKind *other = kinds; other->format; other++)
    if (strcmp(other->format, json_text_at(first, "format")) == 0)
      kind = other;
  TRY(document_check_version(row, kind->format, DOCUMENT_VERSION, error));
  if (json_number_at(row, "index") < 0 || !json_is_string(json_object_get(row, "instance")) ||
      !json_is_string(json_object_get(row, "digest")))
    return FAIL(error, SUBDEG_BAD_INPUT, "the row lacks \"index\", \"instance\" or \"digest\"");
  return kind->check ? kind->check(row, error) : SUBDEG_OK;
}

static bool could_start_row(const char *line) {
  static const char start[] = "{\"instance\":";
  return starts_with(line, start) || starts_with(start, line);
}

/* With `may_be_torn`, drops a last line that a killed run left half-written. */
static subdeg_status read_lines(const char *path, const RowKind *kinds, bool may_be_torn,
                                json_t *rows, subdeg_error *error) {
  SCOPED(source_close) Source source = {0};
  TRY(source_open(&source, path, 0, error));
  for (;;) {
    char *line;
    json_error_t problem;
    TRY(source_line(&source, &line, error));
    if (!line)
      return SUBDEG_OK;
    SCOPED(json_release) json_t *row = json_loads(line, JSON_REJECT_DUPLICATES, &problem);
    if (!row) {
      subdeg_status status =
          SOURCE_FAIL(&source, error, "not a row of --json output: %s", problem.text);
      bool is_torn = may_be_torn && could_start_row(line) &&
                     source_line(&source, &line, NULL) == SUBDEG_OK && !line;
      return is_torn ? SUBDEG_OK : status;
    }
    const json_t *first = json_array_size(rows) ? json_array_get(rows, 0) : row;
    TRY(source_locate(&source, check_row(row, first, kinds, error), error));
    if (json_array_append(rows, row) != 0)
      return FAIL_NO_MEMORY(error);
  }
}

subdeg_status read_rows(const char *path, const RowKind *kinds, json_t *rows, subdeg_error *error) {
  return read_lines(path, kinds, false, rows, error);
}

json_t *peek_first_row(const char *path) {
  SCOPED(source_close) Source source = {0};
  char *line;
  struct stat facts;
  if (stat(path, &facts) != 0 || !S_ISREG(facts.st_mode) ||
      source_open(&source, path, 0, NULL) != SUBDEG_OK ||
      source_line(&source, &line, NULL) != SUBDEG_OK || !line)
    return NULL;
  return json_loads(line, 0, NULL);
}

typedef struct {
  long long index;
  size_t position;
} Place;

static int compare_places(const void *left, const void *right) {
  const Place *a = left, *b = right;
  if (a->index != b->index)
    return a->index < b->index ? -1 : 1;
  return a->position < b->position ? -1 : 1;
}

subdeg_status write_rows(const Options *options, const char *path, const json_t *rows,
                         subdeg_error *error) {
  SCOPED(pool_free) Pool scratch = {0};
  SCOPED(output_discard) OutputFile file = {0};
  size_t count = json_array_size(rows);
  Place *places = POOL_ARRAY(&scratch, Place, count);
  TRY(MEMORY_STATUS(scratch, error));
  for (size_t i = 0; i < count; i++)
    places[i] = (Place){json_number_at(json_array_get(rows, i), "index"), i};
  qsort(places, count, sizeof(Place), compare_places);
  TRY(output_open(&file, options, path, error));
  for (size_t i = 0; i < count; i++)
    TRY(write_json_line(file.stream, json_array_get(rows, places[i].position), error));
  return output_commit(&file, error);
}

Name row_index_key(const json_t *row) {
  Name key;
  snprintf(key.text, sizeof key.text, "%lld", json_number_at(row, "index"));
  return key;
}

subdeg_status journal_open(Journal *journal, const Options *options, const char *format,
                           subdeg_error *error) {
  const char *path = options->resume;
  *journal = (Journal){options, json_array(), json_object(), NULL};
  if (!journal->rows || !journal->by_index)
    return FAIL_NO_MEMORY(error);
  if (strcmp(path, "-") == 0)
    return FAIL(error, SUBDEG_BAD_INPUT, "--resume needs a file");
  if (access(path, F_OK) == 0)
    TRY(read_lines(path, (RowKind[]){{format, NULL}, {0}}, true, journal->rows, error));
  for (size_t i = 0; i < json_array_size(journal->rows); i++) {
    json_t *row = json_array_get(journal->rows, i);
    TRY(json_put(journal->by_index, row_index_key(row).text, json_incref(row), error));
  }
  TRY(write_rows(options, path, journal->rows, error)); /* now without a torn line */
  journal->appending = fopen(path, "a");
  if (!journal->appending)
    return FAIL(error, SUBDEG_IO_ERROR, "%s: cannot write: %s", path, strerror(errno));
  return SUBDEG_OK;
}

subdeg_status journal_find(const Journal *journal, const json_t *row, const char *name,
                           json_t **kept, subdeg_error *error) {
  *kept = journal->rows ? json_incref(json_object_get(journal->by_index, row_index_key(row).text))
                        : NULL;
  if (!*kept)
    return SUBDEG_OK;
  if (strcmp(json_text_at(row, "digest"), json_text_at(*kept, "digest")) != 0)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "%s: its row %lld is for another instance than '%s'; resume with the same inputs, "
                "in the same order",
                journal->options->resume, json_number_at(row, "index"), name);
  if (!json_equal(json_object_get(row, "settings"), json_object_get(*kept, "settings")))
    return FAIL(
        error, SUBDEG_BAD_INPUT,
        "%s: it was written with other solvers, encodings, start, heuristics or seed; see its "
        "\"settings\"",
        journal->options->resume);
  return SUBDEG_OK;
}

subdeg_status journal_append(Journal *journal, json_t *row, subdeg_error *error) {
  if (!journal->appending)
    return SUBDEG_OK;
  if (json_array_append(journal->rows, row) != 0)
    return FAIL_NO_MEMORY(error);
  TRY(write_json_line(journal->appending, row, error));
  if (fflush(journal->appending) != 0 || ferror(journal->appending))
    return FAIL(error, SUBDEG_IO_ERROR, "%s: cannot write: %s", journal->options->resume,
                strerror(errno));
  return SUBDEG_OK;
}

subdeg_status journal_commit(Journal *journal, subdeg_error *error) {
  return journal->appending
             ? write_rows(journal->options, journal->options->resume, journal->rows, error)
             : SUBDEG_OK;
}

void journal_free(Journal *journal) {
  if (journal->appending)
    fclose(journal->appending);
  json_decref(journal->rows);
  json_decref(journal->by_index);
}
