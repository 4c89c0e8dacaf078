/* The fast path of an edge list: rows of two plain numbers, taken straight from the buffer. */
#ifndef FORMATS_TABLES_PLAIN_ROWS_H
#define FORMATS_TABLES_PLAIN_ROWS_H

#include "base/text/source.h"

/* Appends the codes of such rows (see labels.h), adds to `loops`, and stops before any other line.
 * A space as `separator` also stands for a tab. */
subdeg_status read_plain_rows(Source *source, char separator, Ints *codes, long long *loops,
                              subdeg_error *error);

#endif
