/* Adds up rows and columns, to find those that hold totals. */
#include "formats/self_checks/totals.h"

#include "base/text/words.h"
#include "formats/tables/profile.h"

#include <math.h>
#include <string.h>

bool is_total_title(const char *title) {
  static const char *const totals[] = {"total", "totals", "total:", "grand total", NULL};
  return (lower_case(*title) == 't' || lower_case(*title) == 'g') && is_one_of(title, totals);
}

/* A tick counts as 1, and any other text as 0. */
static double value_of(const char *cell) {
  if (!*cell || (is_decimal_digit(*cell) && !cell[1]))
    return *cell ? *cell - '0' : 0;
  return is_decimal_digit(*cell) ? strtod(cell, NULL) : read_tick(cell) == TICK_YES;
}

static bool is_about(double value, double sum) {
  const double rounding = 1e-9;
  return fabs(value - sum) <= rounding * sum;
}

/* False if the row does not add up. A row of totals may leave out the grand total. */
static bool row_adds_up(const Sheet *row, const Columns *entries, int total, int *telling_rows) {
  double sum = 0;
  int summands = 0;
  for (int column = 0; column < row->count; column++) {
    double value =
        column != total && has_column(entries, column) ? value_of(row->cells[column]) : 0;
    sum += value;
    summands += value > 0;
  }
  if (!*sheet_cell(row, total) && sheet_is_at_last_row(row))
    return true;
  *telling_rows += summands > 1;
  return is_about(value_of(sheet_cell(row, total)), sum);
}

subdeg_status is_total_column(const Sheet *row, const Columns *entries, int column, bool *adds_up,
                              subdeg_error *error) {
  /* A course that each student takes beside one other adds up too, so sums of one entry tell
   * nothing. In a matrix, the row of that course has several. */
  enum { FEWEST_TELLING_ROWS = 2 };
  SCOPED(source_close) Source view = {0};
  SCOPED(sheet_free) Sheet later = sheet_like(row, &view);
  int telling_rows = 0;
  *adds_up = !row->count || row_adds_up(row, entries, column, &telling_rows);
  if (*adds_up)
    TRY(source_copy_view(&view, row->source, error));
  while (*adds_up) {
    TRY(sheet_next_valid_record(&later, error));
    if (!later.count)
      break;
    *adds_up = row_adds_up(&later, entries, column, &telling_rows);
  }
  *adds_up &= telling_rows >= FEWEST_TELLING_ROWS;
  return SUBDEG_OK;
}

/* A student's row could equal sums that are all 0 or 1. */
static bool equals_sums(const ColumnSums *sums, const Sheet *row, const Columns *entries) {
  bool has_true_sum = false;
  for (int column = 0; column < sums->columns; column++) {
    if (!has_column(entries, column))
      continue;
    if (!is_about(value_of(sheet_cell(row, column)), sums->by_column[column]))
      return false;
    has_true_sum |= sums->by_column[column] > 1;
  }
  return has_true_sum && sums->rows > 1;
}

subdeg_status add_to_sums(ColumnSums *sums, const Sheet *row, const Columns *entries,
                          bool *is_total, subdeg_error *error) {
  if (row->count > sums->columns) {
    double *grown = array_grow(sums->by_column, &sums->capacity, (size_t)row->count, sizeof *grown);
    if (!grown)
      return FAIL_NO_MEMORY(error);
    sums->by_column = grown;
    while (sums->columns < row->count)
      grown[sums->columns++] = 0;
  }
  /* A note may follow the totals. Among the first rows, one may equal those above it by chance. */
  enum { FEWEST_ROWS_ABOVE = 4 };
  *is_total = (sums->rows >= FEWEST_ROWS_ABOVE || sheet_is_at_last_row(row)) &&
              equals_sums(sums, row, entries);
  for (int column = 0; column < row->count; column++)
    sums->by_column[column] += value_of(row->cells[column]);
  sums->rows++;
  return SUBDEG_OK;
}

void column_sums_free(ColumnSums *sums) {
  free(sums->by_column);
}
