/* The first rows of a table as aligned columns, so that people can see how it splits. */
#ifndef FORMATS_INSPECT_ROW_PICTURE_H
#define FORMATS_INSPECT_ROW_PICTURE_H

#include "formats/tables/table.h"

typedef struct {
  int rows, width; /* at most; the width is in characters */
} PictureSize;

/* Appends lines: the columns' numbers, their roles if `table` is not NULL, and the rows. */
subdeg_status picture_rows(const Source *file, const ReadOptions *options, const TableReader *table,
                           PictureSize size, Text *picture, subdeg_error *error);

#endif
