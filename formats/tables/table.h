/* Reading a table has three steps: a survey of its cells, a layout, and the rows. */
#ifndef FORMATS_TABLES_TABLE_H
#define FORMATS_TABLES_TABLE_H

#include "formats/formats.h"
#include "formats/tables/layout.h"
#include "formats/tables/survey.h"

/* Starts with its first three fields. */
typedef struct {
  Source *source;
  const ReadOptions *options;
  Draft *draft; /* whose format is the one to read */
  Survey survey;
  TableLayout layout;
  bool is_titled; /* known titles, and not their places, say what the columns hold */
  Sheet row;      /* the one being read */
} TableReader;

void table_reader_free(TableReader *table);

/* The first two steps, which leave the source unread. */
subdeg_status choose_layout(TableReader *table, subdeg_error *error);

/* All three. The layout may still learn from the rows that its header is a line of counts. */
subdeg_status read_table(TableReader *table, subdeg_error *error);

/* The third, from the first row below the header. */
subdeg_status read_edge_rows(TableReader *table, subdeg_error *error);
subdeg_status read_enrolment_rows(TableReader *table, subdeg_error *error);

/* Refuses the table for a doubt about that line, which options can settle. */
subdeg_status refuse_table(const TableReader *table, long long line, subdeg_error *error,
                           const char *format, ...) PRINTF_LIKE(4, 5);

/* The first line in view below the top row that holds `text`, or else that row's. */
long long line_with(const TableReader *table, const char *text);

static inline const char *column_title(const TableReader *table, int column) {
  return sheet_cell(survey_header(&table->survey), column);
}

static inline long long top_line(const TableReader *table) {
  return table->survey.view.line ? table->survey.view.line : 1;
}

#endif
