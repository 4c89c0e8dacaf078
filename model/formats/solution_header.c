#include "model/formats/solution_header.h"

#include "model/formats/tables/titles.h"
#include "model/formats/tables/top_rows.h"
#include "model/text/words.h"

#include <string.h>

/* "event" names one exactly, where "course" beside it may name several. */
static int find_event_column(const Sheet *row) {
  int rival, column = find_column(row, TITLE_COURSE, &rival);
  if (rival >= 0 && strcmp(read_title(row->cells[rival]).noun, "event") == 0)
    return rival;
  if (column < 0)
    column = find_column(row, TITLE_VERTEX, NULL);
  return column < 0 ? find_column(row, TITLE_PERSON, NULL) : column;
}

static SolutionHeader read_header(const Sheet *row) {
  SolutionHeader header = {row->source->line,
                           row->row_separator,
                           row->count,
                           find_event_column(row),
                           find_column(row, TITLE_DAY, NULL),
                           find_column(row, TITLE_SLOT, NULL),
                           find_column(row, TITLE_ROOM, NULL)};
  for (int column = 0; header.day >= 0 && column < row->count; column++)
    if (strcmp(read_title(row->cells[column]).noun, "period") == 0)
      header.slot =
          column; /* within the day, where a "slot" beside it may count straight through */
  int known = (header.day >= 0) + (header.slot >= 0) + (header.room >= 0);
  /* One column more, under any title, can only be the event. */
  for (int column = 0; header.event < 0 && row->filled == known + 1 && column < row->count;
       column++)
    if (*row->cells[column] && column != header.day && column != header.slot &&
        column != header.room)
      header.event = column;
  return header;
}

subdeg_status find_solution_header(const Source *source, SolutionHeader *header,
                                   subdeg_error *error) {
  SCOPED(source_close) Source view = {0};
  SCOPED(sheet_free) Sheet row = {.source = &view};
  TRY(source_copy_view(&view, source, error));
  *header = (SolutionHeader){0};
  for (int rows = 0;;) {
    TRY(next_top_row(&row, &rows, error));
    if (!row.count)
      break;
    SolutionHeader found = read_header(&row);
    bool has_number = false; /* as a row has that places an event named "slot" */
    for (int column = 0; column < row.count; column++)
      has_number |= is_decimal(row.cells[column]);
    if (!has_number && !row.is_remark && found.slot >= 0 && (found.event >= 0 || found.room >= 0))
      *header = found; /* the last counts, as a title may read "Exam period" */
  }
  return SUBDEG_OK;
}
