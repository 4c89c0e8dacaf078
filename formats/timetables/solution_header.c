/* Looks among the first rows of a timetable for titles of an event or room, and of a slot. */
#include "formats/timetables/solution_header.h"

#include "base/text/words.h"
#include "formats/titles/titles.h"
#include "formats/titles/top_rows.h"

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

/* A "period" beside a day lies within that day. */
static int find_running_slot_column(const Sheet *row) {
  for (int column = 0; column < row->count; column++) {
    Title title = read_title(row->cells[column]);
    if (title.topic == TITLE_SLOT && strcmp(title.noun, "period") != 0)
      return column;
  }
  return -1;
}

static SolutionHeader read_header(const Sheet *row) {
  SlotColumns when = find_slot_columns(row);
  SolutionHeader header = {.line = row->source->line,
                           .separator = row->row_separator,
                           .count = row->count,
                           .event = find_event_column(row),
                           .room = find_column(row, TITLE_ROOM, NULL),
                           .when = when,
                           .running_slot = find_running_slot_column(row)};
  int others = 0, other = -1;
  for (int column = 0; column < row->count; column++)
    if (*row->cells[column] && column != when.day && column != when.date && column != when.slot &&
        column != when.time && column != header.room) {
      others++;
      other = column;
    }
  if (header.event < 0 && others == 1) /* under any title, it can only be the event */
    header.event = other;
  return header;
}

/* As "course room day period" does, where a comma in the course's name has made two cells of it. */
static bool ends_in_two_numbers(const char *cell) {
  const char *end = cell + strlen(cell);
  for (int number = 0; number < 2; number++) {
    const char *digits = end;
    while (digits > cell && is_decimal_digit(digits[-1]))
      digits--;
    if (digits == end || digits == cell || digits[-1] != ' ')
      return false;
    end = digits - 1;
  }
  return true;
}

subdeg_status find_solution_header(const Source *source, SolutionHeader *header,
                                   subdeg_error *error) {
  SCOPED(source_close) Source view = {0};
  SCOPED(sheet_free) Sheet row = {.source = &view};
  TRY(source_copy_view(&view, source, error));
  *header = (SolutionHeader){0};
  int rows = 0;
  for (;;) {
    TRY(next_top_row(&row, &rows, error));
    if (!row.count)
      break;
    SolutionHeader found = read_header(&row);
    bool has_number = false; /* as a row has that places an event named "slot" */
    for (int column = 0; column < row.count; column++)
      has_number |= is_decimal(row.cells[column]) || ends_in_two_numbers(row.cells[column]);
    if (!has_number && !row.is_remark && has_slot_column(found.when) &&
        (found.event >= 0 || found.room >= 0))
      *header = found; /* the last counts, as a title may read "Exam period" */
  }
  return SUBDEG_OK;
}
