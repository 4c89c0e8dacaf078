/* Reads, checks, sorts and writes files of rows. */
#include "cli/batch/results_file.h"

#include "base/text/words.h"
#include "cli/output/console.h"
#include "cli/output/output_file.h"

#include <string.h>
#include <sys/stat.h>

subdeg_status check_row(const json_t *row, const RowKind *kind, subdeg_error *error) {
  TRY(document_check_version(row, kind->format, kind->newest_version, error));
  if (json_number_at(row, "index") < 0 || !json_is_string(json_object_get(row, "instance")) ||
      !json_is_string(json_object_get(row, "digest")))
    return FAIL(error, SUBDEG_BAD_INPUT, "the row lacks \"index\", \"instance\" or \"digest\"");
  return kind->check ? kind->check(row, error) : SUBDEG_OK;
}

/* Every row starts alike, and a torn one may end even within that start. */
static bool could_start_row(const char *line) {
  static const char start[] = "{\"instance\":";
  return starts_with(line, start) || starts_with(start, line);
}

subdeg_status visit_rows(const char *path, bool may_be_torn, RowVisitor *visit, void *argument,
                         subdeg_error *error) {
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
    TRY(source_locate(&source, visit(row, argument, error), error));
  }
}

typedef struct {
  const RowKind *kinds;
  json_t *rows;
} RowCollection;

/* The first row of all decides the kind. One of no known kind is refused as not being the first. */
static subdeg_status collect_row(json_t *row, void *argument, subdeg_error *error) {
  const RowCollection *collection = argument;
  const RowKind *kind = collection->kinds;
  const json_t *first =
      json_array_size(collection->rows) ? json_array_get(collection->rows, 0) : row;
  for (const RowKind *other = kind; other->format; other++)
    if (strcmp(other->format, json_text_at(first, "format")) == 0)
      kind = other;
  TRY(check_row(row, kind, error));
  return json_array_append(collection->rows, row) == 0 ? SUBDEG_OK : FAIL_NO_MEMORY(error);
}

subdeg_status read_rows(const char *path, const RowKind *kinds, json_t *rows, subdeg_error *error) {
  return visit_rows(path, false, collect_row, &(RowCollection){kinds, rows}, error);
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

static int compare_places(const void *left, const void *right) {
  const RowPlace *a = left, *b = right;
  if (a->index != b->index)
    return a->index < b->index ? -1 : 1;
  return a->position < b->position ? -1 : 1;
}

void sort_places(RowPlace *places, size_t count) {
  if (count > 1)
    qsort(places, count, sizeof(RowPlace), compare_places);
}

subdeg_status write_rows(const Options *options, const char *path, const json_t *rows,
                         subdeg_error *error) {
  SCOPED(pool_free) Pool scratch = {0};
  SCOPED(output_discard) OutputFile file = {0};
  size_t count = json_array_size(rows);
  RowPlace *places = POOL_ARRAY(&scratch, RowPlace, count);
  TRY(MEMORY_STATUS(scratch, error));
  for (size_t i = 0; i < count; i++)
    places[i] = (RowPlace){json_number_at(json_array_get(rows, i), "index"), (long long)i};
  sort_places(places, count);
  TRY(output_open(&file, options, path, error));
  for (size_t i = 0; i < count; i++)
    TRY(write_json_line(file.stream, json_array_get(rows, (size_t)places[i].position), error));
  return output_commit(&file, error);
}

Name row_index_key(const json_t *row) {
  Name key;
  snprintf(key.text, sizeof key.text, "%lld", json_number_at(row, "index"));
  return key;
}
