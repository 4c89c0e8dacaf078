/* Looking for a header among the first rows of a file. */
#ifndef FORMATS_TITLES_TOP_ROWS_H
#define FORMATS_TITLES_TOP_ROWS_H

#include "base/text/sheet.h"

/* Moves `row` to the next of a file's first rows, comments among them. Its count is 0 after those,
 * and after bad input, which the reader will report. */
subdeg_status next_top_row(Sheet *row, int *rows, subdeg_error *error);

/* A row of titles could also be data, and so could the rows above it. It is no header if what
 * they hold in the two `columns` recurs below. `header` is that row, in a view of `source`. */
subdeg_status confirm_header(const Source *source, const Sheet *header, const int columns[2],
                             bool *is_header, subdeg_error *error);

#endif
