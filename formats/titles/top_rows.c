/* Steps through the rows at the top of a file that could be its header. */
#include "formats/titles/top_rows.h"

#include "base/names.h"
#include "base/text/words.h"

#include <string.h>

/* How far down a header may stand, below title rows. Further down, a match is likelier data. */
enum { MOST_TITLE_ROWS = 30 };

subdeg_status next_top_row(Sheet *row, int *rows, subdeg_error *error) {
  subdeg_status status = sheet_next_row(row, NULL);
  if (status != SUBDEG_OK || ++*rows > MOST_TITLE_ROWS)
    row->count = 0;
  return status == SUBDEG_NO_MEMORY ? FAIL_NO_MEMORY(error) : SUBDEG_OK;
}

static bool repeats_header(const Sheet *row, const Sheet *header, const int columns[2]) {
  return strcmp(sheet_cell(row, columns[0]), header->cells[columns[0]]) == 0 &&
         strcmp(sheet_cell(row, columns[1]), header->cells[columns[1]]) == 0;
}

/* Collects the words of a row that has the header's shape. `is_data` if one is there already. */
static subdeg_status collect_words(const Sheet *row, const int columns[2], Names *words,
                                   bool *is_data) {
  const char *left = sheet_cell(row, columns[0]), *right = sheet_cell(row, columns[1]);
  *is_data |= is_decimal(left) && is_decimal(right);
  for (int i = 0, number; i < 2 && *left && *right; i++) {
    const char *word = i ? right : left;
    *is_data |= names_find(words, word) >= 0;
    if (!is_decimal(word))
      TRY(names_intern(words, word, &number, NULL));
  }
  return SUBDEG_OK;
}

static subdeg_status find_recurrence(Sheet *row, const Sheet *header, const int columns[2],
                                     bool *recurs) {
  SCOPED(names_free) Names above = {0};
  int rows_above = 0, rows_below = 0;
  while (!*recurs) {
    TRY(sheet_next_record(row, NULL));
    long long place = row->source->line - header->source->line;
    if (!row->count)
      break;
    rows_above += place < 0;
    rows_below += place > 0;
    /* In a wide table, a title may well be a value too. */
    if (place <= 0 && row->count == header->count && (place < 0 || row->count == 2))
      TRY(collect_words(row, columns, &above, recurs));
    for (int i = 0; i < 2 && place > 0 && !repeats_header(row, header, columns); i++)
      *recurs |= names_find(&above, sheet_cell(row, columns[i])) >= 0;
  }
  *recurs |= rows_above && !rows_below;
  return SUBDEG_OK;
}

subdeg_status confirm_header(const Source *source, const Sheet *header, const int columns[2],
                             bool *is_header, subdeg_error *error) {
  SCOPED(source_close) Source view = {0};
  SCOPED(sheet_free) Sheet row = {.source = &view, .separator = header->row_separator};
  bool recurs = false;
  TRY(source_copy_view(&view, source, error));
  if (find_recurrence(&row, header, columns, &recurs) == SUBDEG_NO_MEMORY)
    return FAIL_NO_MEMORY(error);
  *is_header = !recurs;
  return SUBDEG_OK;
}
