/* Which column of a table means what. Options and known titles give one, and the readers follow it.
 */
#ifndef FORMATS_TABLES_LAYOUT_H
#define FORMATS_TABLES_LAYOUT_H

#include "formats/read_options.h"
#include "formats/tables/columns.h"

typedef struct {
  InputFormat format;
  long long skipped_lines; /* title rows */
  char separator;          /* 0 for the likely one */
  bool has_header, has_row_names;
  bool has_counts;   /* the header counts the vertices and edges */
  bool has_links;    /* as in "u -- v" */
  bool is_bipartite; /* by a marker: the same label at either end names two vertices */
  Columns students;  /* none if each row is a student of its own */
  Columns courses; /* in an edge list its two ends; in an adjacency list, the vertex comes first */
  const char *student_separator, *course_separator; /* NULL for one name a cell */
  int count_column;             /* of clashes, where 0 is no conflict; else one of the two below */
  const char *empty_cells;      /* as for is_empty_cell */
  bool are_empty_cells_implied; /* by the file, so that no option need say so */
} TableLayout;

enum { COUNTS_UNKNOWN = -1, COUNTS_NONE = -2 };

static inline bool lists_edges(InputFormat format) {
  return format == FORMAT_EDGES || format == FORMAT_ADJACENCY;
}

static inline bool is_table(InputFormat format) {
  return lists_edges(format) || format == FORMAT_ENROLMENTS || format == FORMAT_STUDENT_ROWS ||
         format == FORMAT_COURSE_ROWS || format == FORMAT_MARKS;
}

/* In a table of marks, whether the header names the students and not the courses. */
static inline bool titles_students(const TableLayout *layout) {
  return are_several(&layout->students) && !are_several(&layout->courses);
}

/* Appends the options that give this layout. A zero byte ends each word. */
void write_layout_options(const TableLayout *layout, Text *words);

/* Appends it in words, with the titles from `header`, which may be empty. */
void describe_layout(const TableLayout *layout, const Sheet *header, Text *text);

/* Such as "student"; "" for a column that is not read. */
const char *column_role(const TableLayout *layout, int column);

#endif
