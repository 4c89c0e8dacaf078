/* Tables, written row by row in constant memory. Starts as {.out = ..., .format = ...}. */
#ifndef CLI_OUTPUT_TABLE_H
#define CLI_OUTPUT_TABLE_H

#include "base/memory.h"

#include <stdio.h>

/* In the order of --format. */
typedef enum { TABLE_PLAIN, TABLE_CSV, TABLE_MARKDOWN, TABLE_LATEX, TABLE_HTML } TableFormat;

enum { MAX_COLUMNS = 128 };

typedef struct {
  char title[48];
  bool is_text; /* left-aligned and escaped */
  int width;    /* may be set beforehand to a width that later rows will need */
} Column;

typedef struct {
  FILE *out;
  TableFormat format;
  Column columns[MAX_COLUMNS];
  int column_count, next_column;
  Text held; /* cells not yet written, each ended by NUL */
  int held_rows;
  bool has_head;
} Table;

/* The first row names the columns; each later row must add the same ones. */
void table_text(Table *table, const char *title, const char *text);
void table_printf(Table *table, const char *title, const char *format, ...) PRINTF_LIKE(3, 4);

/* A negative number is shown as missing. */
void table_number(Table *table, const char *title, long long number);

/* An aligned table holds its first rows back, to learn the widths. */
subdeg_status table_end_row(Table *table, subdeg_error *error);

/* Writes the rows held back. */
void table_flush(Table *table);
void table_finish(Table *table);
void table_free(Table *table);

#endif
