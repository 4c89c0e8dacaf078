/* Gives the columns their roles by the titles in a header. */
#include "formats/tables/known_header.h"

#include "base/text/words.h"
#include "formats/titles/title_pairs.h"
#include "formats/titles/top_rows.h"

#include <string.h>

static bool has_choices(const Sheet *row, const ReadOptions *options) {
  const char *choices[] = {options->student_column, options->course_column, options->edge_columns,
                           options->count_column};
  Columns unused;
  for (size_t i = 0; i < COUNT_OF(choices); i++)
    if (choices[i] && !parse_columns(choices[i], row, &unused))
      return false;
  return true;
}

bool options_name_titles(const ReadOptions *options) {
  return !has_choices(&(Sheet){0}, options);
}

/* "course 1", "course 2" and so on, or "course" several times. */
static void find_series(const Sheet *row, Columns *series) {
  Title first = {.noun = NULL}, previous = first;
  for (int column = 0; column < row->count; column++) {
    Title title = read_title(row->cells[column]);
    if (title.topic != TITLE_COURSE)
      continue;
    bool repeats = title.noun == previous.noun && title.precision == previous.precision;
    if ((title.is_numbered || repeats) && (!first.noun || title.precision > first.precision))
      first = title;
    previous = title;
  }
  for (int column = 0; first.noun && column < row->count; column++) {
    Title title = read_title(row->cells[column]);
    if (title.noun == first.noun && title.precision == first.precision && !title.is_plural &&
        !add_columns(series, column, column)) {
      series->count = 0; /* no part of the series may pass for all of it */
      return;
    }
  }
}

bool find_enrolment_columns(const Sheet *header, const ReadOptions *options, TableLayout *layout,
                            int *rival) {
  int course = find_column(header, TITLE_COURSE, rival);
  int student = find_column(header, TITLE_STUDENT, NULL);
  student = student < 0 ? find_column(header, TITLE_PERSON, NULL) : student;
  layout->students = column_range(student, student);
  layout->courses.count = 0;
  find_series(header, &layout->courses);
  if (rival && (layout->courses.count || options->course_column))
    *rival = -1;
  if (!layout->courses.count)
    add_columns(&layout->courses, course, course);
  return (!options->student_column ||
          parse_columns(options->student_column, header, &layout->students)) &&
         (!options->course_column ||
          parse_columns(options->course_column, header, &layout->courses));
}

bool find_edge_columns(const Sheet *header, const ReadOptions *options, TableLayout *layout) {
  int ends[2];
  if (options->edge_columns)
    return parse_columns(options->edge_columns, header, &layout->courses);
  layout->courses.count = 0;
  if (layout->format == FORMAT_EDGES && find_titled_columns(header->cells, header->count, ends))
    for (int end = 0; end < 2; end++)
      add_columns(&layout->courses, ends[end], ends[end]);
  return true;
}

static bool has_numbers(const Sheet *row) {
  for (int column = 0; column < row->count; column++)
    if (is_decimal(row->cells[column]))
      return true;
  return false;
}

/* Whether the titles are those of enrolments, and not of edges or of a timetable. */
static bool names_enrolments(const Sheet *row, const ReadOptions *options,
                             const TableLayout *layout) {
  int ends[2];
  Title student = read_title(sheet_cell(row, column_at(&layout->students, 0)));
  Title course = read_title(sheet_cell(row, column_at(&layout->courses, 0)));
  bool is_student_there = *sheet_cell(row, column_at(&layout->students, 0)) ||
                          (options->student_column && !layout->students.count);
  if (options->student_column && options->course_column)
    return is_student_there && course.topic == TITLE_COURSE && !course.is_numbered &&
           !has_numbers(row) && options->header == CHOICE_AUTO;
  if (options->student_column || options->course_column)
    return is_student_there && column_at(&layout->courses, 0) < row->count;
  if (column_at(&layout->courses, 2) >= 0)
    return !has_numbers(row);
  if (student.topic == TITLE_STUDENT && !student.is_plural)
    return !has_numbers(row) || row->filled > 3; /* else an edge with a weight */
  return is_student_there && !has_numbers(row) && !row->is_remark && !course.is_numbered &&
         !find_titled_columns(row->cells, row->count, ends) &&
         find_column(row, TITLE_SLOT, NULL) < 0 && find_column(row, TITLE_COUNT, NULL) < 0;
}

static int cells_in_next_line(const Sheet *row) {
  const char *line = source_peek(row->source);
  char marks[] = {row->row_separator, row->row_separator == ' ' ? '\t' : '\0', '\0'};
  int cells = 0;
  for (line += strspn(line, " \r\n"); *line && !strchr("\r\n", *line); line++)
    cells +=
        !strchr(marks, *line) && (!line[1] || strchr("\r\n", line[1]) || strchr(marks, line[1]));
  return cells;
}

/* A header may be a comment, as in "# student course", but a sentence is none. */
static bool drop_comment_mark(Sheet *row) {
  int width = cells_in_next_line(row);
  if (row->filled == width + 1 && !*plain_title(row->cells[0]).text) {
    memmove(row->cells, row->cells + 1, (size_t)--row->count * sizeof *row->cells);
    row->filled--;
  }
  return row->row_separator == ' '
             ? row->filled == 2 && width == 2
             : width >= 2 && (row->row_separator != '\t' || row->filled == width);
}

/* `is_first` unless title rows stand above this one. */
static subdeg_status try_row(const Source *source, Sheet *row, const ReadOptions *options,
                             InputFormat format, bool is_first, bool *is_header,
                             subdeg_error *error) {
  TableLayout layout = {.format = format};
  bool is_chosen = options->student_column || options->course_column || options->edge_columns;
  *is_header = false;
  if (row->is_remark &&
      (lists_edges(format) || options->header == CHOICE_YES || !drop_comment_mark(row)))
    return SUBDEG_OK;
  if (options_name_titles(options)) {
    *is_header = has_choices(row, options);
  } else if (format == FORMAT_EDGES && !is_chosen) {
    /* Two such words alone at the top could be an edge, so the rows below must decide. */
    *is_header = (!is_first || row->count > 2) && find_edge_columns(row, options, &layout) &&
                 layout.courses.count;
    is_chosen = is_first;
  } else if (format == FORMAT_ENROLMENTS || format == FORMAT_STUDENT_ROWS) {
    *is_header = find_enrolment_columns(row, options, &layout, NULL) && layout.courses.count &&
                 names_enrolments(row, options, &layout);
  }
  if (!*is_header || is_chosen || !layout.courses.count)
    return SUBDEG_OK;
  int pair[] = {layout.students.count ? column_at(&layout.students, 0)
                                      : column_at(&layout.courses, 1),
                column_at(&layout.courses, 0)};
  return confirm_header(source, row, pair, is_header, error);
}

subdeg_status find_known_header(const Source *source, const ReadOptions *options,
                                InputFormat format, Sheet *row, bool *has_title_rows,
                                subdeg_error *error) {
  bool is_header = false;
  *has_title_rows = false;
  for (int rows = 0; options->header != CHOICE_NO; *has_title_rows |= !row->is_remark) {
    TRY(next_top_row(row, &rows, error));
    if (!row->count)
      break;
    TRY(try_row(source, row, options, format, !*has_title_rows, &is_header, error));
    if (is_header)
      return SUBDEG_OK;
  }
  *has_title_rows = false;
  row->count = 0;
  return SUBDEG_OK;
}
