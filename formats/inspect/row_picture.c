/* Draws the first rows of a table as aligned text. */
#include "formats/inspect/row_picture.h"

#include "base/text/unicode.h"

#include <string.h>

/* Enough to recognise a table, and little enough for a screen. */
enum { MOST_ROWS = 8, MOST_COLUMNS = 32, WIDEST_CELL = 18 };

typedef struct { /* a character takes up to four bytes */
  char cells[MOST_ROWS][MOST_COLUMNS][4 * WIDEST_CELL + 8];
  int widths[MOST_ROWS][MOST_COLUMNS], column_widths[MOST_COLUMNS];
  int rows, columns;
} Picture;

static void put_cell(Picture *picture, int row, int column, const char *text) {
  int width;
  size_t length = fit_to_width(text, WIDEST_CELL, 4 * WIDEST_CELL, &width);
  snprintf(picture->cells[row][column], sizeof picture->cells[row][column], "%.*s%s", (int)length,
           text, text[length] ? ".." : "");
  picture->widths[row][column] = width + (text[length] ? 2 : 0);
  picture->column_widths[column] =
      max_int(picture->column_widths[column], picture->widths[row][column]);
}

static void put_row(Picture *picture, const Sheet *row) {
  for (int column = 0; column < min_int(row->count, MOST_COLUMNS); column++)
    put_cell(picture, picture->rows, column, row->cells[column]);
  picture->columns = max_int(picture->columns, row->count);
  picture->rows++;
}

subdeg_status picture_rows(const Source *file, const ReadOptions *options, const TableReader *table,
                           PictureSize size, Text *text, subdeg_error *error) {
  SCOPED(source_close) Source view = {0};
  SCOPED(sheet_free) Sheet row = {.source = &view};
  Picture picture = {.rows = table ? 2 : 1};
  int last_row = min_int(picture.rows + size.rows, MOST_ROWS), shown = 0;
  TRY(source_copy_view(&view, file, error));
  subdeg_status status =
      source_drop_lines(&view, table ? top_line(table) : options->skipped_lines, NULL);
  row.separator = table_separator(&view, options);
  if (table) {
    row = sheet_like(&table->survey.top, &view);
    put_row(&picture, &table->survey.top);
  }
  while (picture.rows < last_row && status == SUBDEG_OK &&
         (status = sheet_next_record(&row, NULL)) == SUBDEG_OK && row.count)
    put_row(&picture, &row);
  if (status == SUBDEG_NO_MEMORY)
    return FAIL_NO_MEMORY(error);
  for (int width = 0; shown < min_int(picture.columns, MOST_COLUMNS); shown++) {
    char number[16];
    snprintf(number, sizeof number, "(%d)", shown + 1);
    put_cell(&picture, 0, shown, number);
    if (table && *column_role(&table->layout, shown)) {
      snprintf(number, sizeof number, "[%s]", column_role(&table->layout, shown));
      put_cell(&picture, 1, shown, number);
    }
    if ((width += picture.column_widths[shown] + 3) > size.width)
      break;
  }
  for (int i = 0; shown && i < picture.rows; i++) {
    for (int column = 0; column < shown; column++)
      text_printf(text, "%s%s%*s", column ? " | " : "  ", picture.cells[i][column],
                  column + 1 < picture.columns
                      ? picture.column_widths[column] - picture.widths[i][column]
                      : 0,
                  "");
    text_printf(text, shown == picture.columns ? "\n" : i ? " |\n" : " | .. %d\n", picture.columns);
  }
  return MEMORY_STATUS(*text, error);
}
