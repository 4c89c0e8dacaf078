/* Rows of cells, as spreadsheets and databases export them. Starts as {.source = ...}. */
#ifndef BASE_TEXT_SHEET_H
#define BASE_TEXT_SHEET_H

#include "base/text/separators.h"
#include "base/text/source.h"

typedef struct {
  Source *source;
  char separator;     /* a space stands for any run of blanks; 0 lets each row choose its own */
  char row_separator; /* the one that split this row */
  char **cells;       /* trimmed and unquoted; they last until the next row */
  int count;          /* up to the last cell that is not empty; 0 at the end of the input */
  int filled;         /* cells that are not empty */
  bool is_remark;     /* the row starts as a comment does */
  bool starts_quoted;
  bool is_edge_list;    /* every remark is a comment */
  bool may_align;       /* with tabs as the separator, a row may use any blanks, or several */
  bool keeps_line_ends; /* within quotes; else they are spaces */
  size_t capacity;      /* of `cells` */
  Text joined;          /* a row that spans several lines */
} Sheet;

/* A sheet that splits the rows of `source` in the same way. */
static inline Sheet sheet_like(const Sheet *sheet, Source *source) {
  return (Sheet){.source = source,
                 .separator = sheet->separator,
                 .is_edge_list = sheet->is_edge_list,
                 .may_align = sheet->may_align};
}

/* Moves to the next row that is not empty. A quoted cell may span lines. */
subdeg_status sheet_next_row(Sheet *sheet, subdeg_error *error);

/* The same, but passes over comments: all remarks but rows such as "#12,Logic". */
subdeg_status sheet_next_record(Sheet *sheet, subdeg_error *error);

/* The same for a look ahead: bad input ends the rows, and is left for the reader to report. */
subdeg_status sheet_next_valid_record(Sheet *sheet, subdeg_error *error);

/* Whether no further cell is in view. */
bool sheet_is_at_last_row(const Sheet *sheet);

static inline const char *sheet_cell(const Sheet *sheet, int column) {
  return column >= 0 && column < sheet->count ? sheet->cells[column] : "";
}

/* The cells before a comment, or before attributes such as {'weight': 2}. */
int sheet_width(const Sheet *sheet);

/* Puts an empty cell before the others. */
subdeg_status sheet_shift(Sheet *sheet, subdeg_error *error);

/* True for "", and for the `words` between commas; NULL stands for NA, - and their like. */
bool is_empty_cell(const char *cell, const char *words);

/* Appends the cells from `column` on that are not empty, with spaces between them. */
void sheet_join(const Sheet *sheet, int column, Text *text);

void sheet_free(Sheet *sheet);

#endif
