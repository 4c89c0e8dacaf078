/* Totals beside and below a matrix or a table of marks. They show by adding up, whatever their
 * title, and are neither a course nor a student. */
#ifndef FORMATS_SELF_CHECKS_TOTALS_H
#define FORMATS_SELF_CHECKS_TOTALS_H

#include "formats/tables/columns.h"

/* Such as "Total", which needs no sum to bear it out. */
bool is_total_title(const char *title);

/* Whether `column`, one of the `entries`, holds the sum of the others: in `row`, unless that is
 * empty, and in the rows that its source has in view. */
subdeg_status is_total_column(const Sheet *row, const Columns *entries, int column, bool *adds_up,
                              subdeg_error *error);

/* Of the rows so far. Starts as {0}. */
typedef struct {
  double *by_column;
  size_t capacity;
  int columns;
  long long rows;
} ColumnSums;

/* Adds the row to the sums. It `is_total` if its `entries` equal those of the rows above. */
subdeg_status add_to_sums(ColumnSums *sums, const Sheet *row, const Columns *entries,
                          bool *is_total, subdeg_error *error);
void column_sums_free(ColumnSums *sums);

#endif
