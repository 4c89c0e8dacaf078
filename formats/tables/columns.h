/* A choice of columns, as options write it: "Ders", "3", "2,4", "2-5", "2-" for all from the second
 * on, "Subject+Number" for one name in two columns, or "none". Starts as {0}. */
#ifndef FORMATS_TABLES_COLUMNS_H
#define FORMATS_TABLES_COLUMNS_H

#include "base/text/sheet.h"

#include <limits.h>

/* More runs would allow more scattered choices, but every layout has room for all of them. */
enum { MOST_RUNS = 64, LAST_COLUMN = INT_MAX - 1 };

typedef struct {
  int from, to;      /* from 0, and inclusive */
  bool is_continued; /* the name in its last column goes on in the next run */
} ColumnRun;

typedef struct {
  ColumnRun runs[MOST_RUNS];
  int count;
} Columns;

/* Appends the columns `from` .. `to`, unless `from` is negative. False if there is no room. */
bool add_columns(Columns *columns, int from, int to);

/* False if `header` lacks a title that `choice` names. */
bool parse_columns(const char *choice, const Sheet *header, Columns *columns);

/* Appends the choice, by number. */
void write_columns(const Columns *columns, Text *text);

/* The column at that place in the choice, or -1. */
int column_at(const Columns *columns, int place);
bool has_column(const Columns *columns, int column);

/* The others, as far as there is room for their runs. */
Columns without_column(const Columns *columns, int column);

/* Whether a row gives more than one name. */
bool are_several(const Columns *columns);

static inline bool is_open_ended(const Columns *columns) {
  return columns->count && columns->runs[columns->count - 1].to == LAST_COLUMN;
}

static inline Columns column_range(int from, int to) {
  Columns columns = {.count = 0};
  add_columns(&columns, from, to);
  return columns;
}

#endif
