/* Puts a layout into words: as options, and as a description for people. */
#include "formats/tables/layout.h"

#include "formats/formats.h"
#include "formats/tables/cell_lists.h"

#include <string.h>

static void add_option(Text *words, const char *name, const char *value) {
  text_append(words, name, strlen(name) + 1);
  text_append(words, value, strlen(value) + 1);
}

static void add_column_option(Text *words, const char *name, const Columns *columns) {
  text_append(words, name, strlen(name) + 1);
  write_columns(columns, words);
  text_append(words, "", 1);
}

void write_layout_options(const TableLayout *layout, Text *words) {
  char number[24], separator[] = {layout->separator, '\0'};
  Columns counts = column_range(layout->count_column, layout->count_column);
  int width = layout->format == FORMAT_EDGES ? 1 : LAST_COLUMN;
  bool is_usual = layout->courses.count == 1 && !layout->courses.runs[0].from &&
                  layout->courses.runs[0].to == width;
  if (layout->format != FORMAT_ENROLMENTS) /* which the columns imply */
    add_option(words, "--input-format", format_name(layout->format));
  snprintf(number, sizeof number, "%lld", layout->skipped_lines);
  if (layout->skipped_lines)
    add_option(words, "--skip-lines", number);
  if (layout->separator)
    add_option(words, "--separator", word_of_separator(separator));
  bool is_header_usual =
      layout->format == FORMAT_MARKS
          ? layout->has_header
          : !is_table(layout->format) && !layout->has_header && !layout->has_row_names;
  if (!is_header_usual)
    add_option(words, "--header", layout->has_header ? "yes" : "no");
  if (layout->has_row_names)
    add_option(words, "--row-names", "yes");
  if (!is_table(layout->format))
    return;
  if (!lists_edges(layout->format)) {
    add_column_option(words, "--student-column", &layout->students);
    add_column_option(words, "--course-column", &layout->courses);
  } else if (!is_usual) {
    add_column_option(words, "--edge-columns", &layout->courses);
  }
  if (layout->count_column != COUNTS_UNKNOWN)
    add_column_option(words, "--count-column", &counts);
  if (layout->student_separator)
    add_option(words, "--student-separator", word_of_separator(layout->student_separator));
  if (layout->course_separator)
    add_option(words, "--course-separator", word_of_separator(layout->course_separator));
  if (layout->empty_cells && !layout->are_empty_cells_implied)
    add_option(words, "--empty-cells", *layout->empty_cells ? layout->empty_cells : "none");
}

static void describe_columns(const char *what, const Columns *columns, const char *separator,
                             const Sheet *header, Text *text) {
  int first = column_at(columns, 0), second = column_at(columns, 1);
  bool is_titled = *sheet_cell(header, first) && column_at(columns, 2) < 0 &&
                   (second < 0 || *sheet_cell(header, second));
  text_printf(text, "%s in ", what);
  if (!is_titled) {
    text_printf(text, second < 0 ? "column " : "columns ");
    write_columns(columns, text);
  } else {
    text_printf(text, "'%s'", header->cells[first]);
  }
  if (is_titled && second >= 0)
    text_printf(text, " %s '%s'", are_several(columns) ? "and" : "joined with",
                header->cells[second]);
  if (separator && *separator)
    text_printf(text, strcmp(separator, ANY_SEPARATOR) == 0 ? " (lists)" : " (split at '%s')",
                word_of_separator(separator));
}

void describe_layout(const TableLayout *layout, const Sheet *header, Text *text) {
  Columns counts = column_range(layout->count_column, layout->count_column);
  text_printf(text, "%s: ", format_name(layout->format));
  if (layout->students.count)
    describe_columns("students", &layout->students, layout->student_separator, header, text);
  text_printf(text, layout->students.count        ? ", "
                    : lists_edges(layout->format) ? ""
                                                  : "a student a row, ");
  describe_columns(layout->format == FORMAT_EDGES       ? "ends"
                   : layout->format == FORMAT_ADJACENCY ? "a vertex and its neighbours"
                                                        : "courses",
                   &layout->courses, layout->course_separator, header, text);
  if (counts.count)
    describe_columns(", clash counts", &counts, NULL, header, text);
  if (layout->is_bipartite)
    text_printf(text, ", a side each");
  if (layout->has_counts)
    text_printf(text, "; counts in the first line");
  else if (header->count)
    text_printf(text, "; header in line %lld", header->source->line);
  else
    text_printf(text, "; no header");
}

const char *column_role(const TableLayout *layout, int column) {
  bool is_student = has_column(&layout->students, column),
       is_course = has_column(&layout->courses, column);
  if (is_student && (!is_course || !are_several(&layout->students)))
    return layout->student_separator && *layout->student_separator ? "students" : "student";
  if (!is_course)
    return column == layout->count_column ? "count" : "";
  if (layout->format == FORMAT_ADJACENCY)
    return column == column_at(&layout->courses, 0) ? "vertex" : "neighbour";
  if (layout->format == FORMAT_EDGES)
    return "end";
  return layout->course_separator && *layout->course_separator ? "courses" : "course";
}
