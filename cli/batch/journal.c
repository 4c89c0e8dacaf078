/* Appends rows as they finish, finds those of earlier runs, and sorts the file at the end. */
#include "cli/batch/journal.h"

#include "cli/output/console.h"
#include "cli/output/json_line.h"
#include "cli/output/output_file.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static subdeg_status fail_to(const Journal *journal, const char *act, subdeg_error *error) {
  return FAIL(error, SUBDEG_IO_ERROR, "%s: cannot %s: %s", journal->options->resume, act,
              errno ? strerror(errno) : "it has changed during the run");
}

static subdeg_status add_row(Journal *journal, const json_t *row, subdeg_error *error) {
  SCOPED(text_free) Text line = {0};
  RowPlace *places =
      array_grow(journal->places, &journal->capacity, journal->count + 1, sizeof(RowPlace));
  if (!places)
    return FAIL_NO_MEMORY(error);
  journal->places = places;
  append_json(&line, row);
  text_append(&line, "\n", 1);
  TRY(MEMORY_STATUS(line, error));
  RowPlace place = {.index = json_number_at(row, "index"), .position = journal->length};
  journal->is_out_of_order |= journal->count && place.index < places[journal->count - 1].index;
  places[journal->count++] = place;
  journal->length += (long long)fwrite(line.at, 1, line.length, journal->appending);
  return SUBDEG_OK;
}

static subdeg_status keep_row(json_t *row, void *argument, subdeg_error *error) {
  Journal *journal = argument;
  TRY(check_row(row, &journal->kind, error));
  return add_row(journal, row, error);
}

/* Writes the file anew: as plain UTF-8, and without a torn line. */
static subdeg_status rewrite_earlier_rows(Journal *journal, subdeg_error *error) {
  const char *path = journal->options->resume;
  SCOPED(output_discard) OutputFile file = {0};
  TRY(output_open(&file, journal->options, path, error));
  journal->appending = file.stream;
  subdeg_status status =
      access(path, F_OK) == 0 ? visit_rows(path, true, keep_row, journal, error) : SUBDEG_OK;
  journal->appending = NULL;
  TRY(status);
  return output_commit(&file, error);
}

subdeg_status journal_open(Journal *journal, const Options *options, RowKind kind,
                           subdeg_error *error) {
  *journal = (Journal){.options = options, .kind = kind};
  if (is_standard_output(options->resume))
    return FAIL(error, SUBDEG_BAD_INPUT, "--resume needs a file");
  TRY(rewrite_earlier_rows(journal, error));
  journal->kept = journal->count;
  sort_places(journal->places, journal->count);
  journal->appending = fopen(options->resume, "ae");
  if (!journal->appending)
    return fail_to(journal, "write", error);
  journal->reading = fopen(options->resume, "re");
  return journal->reading ? SUBDEG_OK : fail_to(journal, "read", error);
}

/* Fills a text that is empty or was filled here. */
static subdeg_status read_line_at(const Journal *journal, RowPlace place, Text *line,
                                  subdeg_error *error) {
  errno = 0;
  if (fseeko(journal->reading, (off_t)place.position, SEEK_SET) != 0)
    return fail_to(journal, "read", error);
  ssize_t length = getline(&line->at, &line->capacity, journal->reading);
  if (length <= 0 || line->at[length - 1] != '\n')
    return fail_to(journal, "read", error);
  line->length = (size_t)length;
  return SUBDEG_OK;
}

/* Of several rows with this index, the last counts. */
static const RowPlace *find_place(const Journal *journal, long long index) {
  size_t low = 0, high = journal->kept;
  while (low < high) {
    size_t middle = low + (high - low) / 2;
    if (journal->places[middle].index <= index)
      low = middle + 1;
    else
      high = middle;
  }
  /* `low` now counts the rows whose index is no larger. */
  const RowPlace *last = low ? &journal->places[low - 1] : NULL;
  return last && last->index == index ? last : NULL;
}

subdeg_status journal_find(const Journal *journal, const json_t *identity, const char *name,
                           json_t **kept, subdeg_error *error) {
  SCOPED(text_free) Text line = {0};
  const RowPlace *place = find_place(journal, json_number_at(identity, "index"));
  *kept = NULL;
  if (!place)
    return SUBDEG_OK;
  TRY(read_line_at(journal, *place, &line, error));
  *kept = json_loads(line.at, 0, NULL);
  if (!*kept)
    return fail_to(journal, "read", error);
  if (strcmp(json_text_at(identity, "digest"), json_text_at(*kept, "digest")) != 0)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "%s: its row %lld is for another instance than '%s'; resume with the same inputs, "
                "in the same order",
                journal->options->resume, json_number_at(identity, "index"), name);
  if (!json_equal(json_object_get(identity, "settings"), json_object_get(*kept, "settings")))
    return FAIL(
        error, SUBDEG_BAD_INPUT,
        "%s: it was written with other solvers, encodings, start, heuristics or seed; see its "
        "\"settings\"",
        journal->options->resume);
  return SUBDEG_OK;
}

subdeg_status journal_append(Journal *journal, const json_t *row, subdeg_error *error) {
  if (!journal->appending)
    return SUBDEG_OK;
  TRY(add_row(journal, row, error));
  if (fflush(journal->appending) != 0 || ferror(journal->appending))
    return fail_to(journal, "write", error);
  return SUBDEG_OK;
}

subdeg_status journal_commit(Journal *journal, subdeg_error *error) {
  SCOPED(output_discard) OutputFile file = {0};
  SCOPED(text_free) Text line = {0};
  if (journal->appending)
    fsync(fileno(journal->appending));
  if (!journal->is_out_of_order)
    return SUBDEG_OK;
  TRY(output_open(&file, journal->options, journal->options->resume, error));
  if (!file.temporary.length) /* a device, which keeps nothing */
    return SUBDEG_OK;
  sort_places(journal->places, journal->count);
  for (size_t i = 0; i < journal->count; i++) {
    TRY(read_line_at(journal, journal->places[i], &line, error));
    fwrite(line.at, 1, line.length, file.stream);
  }
  return output_commit(&file, error);
}

void journal_free(Journal *journal) {
  if (journal->appending)
    fclose(journal->appending);
  if (journal->reading)
    fclose(journal->reading);
  free(journal->places);
}
