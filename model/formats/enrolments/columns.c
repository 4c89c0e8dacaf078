#include "model/formats/enrolments/columns.h"

#include "model/formats/tables/title_pairs.h"
#include "model/formats/tables/top_rows.h"
#include "model/text/words.h"

#include <limits.h>
#include <string.h>

int numbered_column(const char *choice) {
  long long number;
  return choice && parse_integer(choice, &number) && number >= 1 && number <= INT_MAX
             ? (int)number - 1
             : -1;
}

bool is_no_column(const char *choice) {
  return choice && strcmp(choice, "none") == 0;
}

static bool is_title_choice(const char *choice) {
  return choice && numbered_column(choice) < 0 && !is_no_column(choice);
}

static int chosen_column(const Sheet *row, const char *choice) {
  if (!is_title_choice(choice))
    return *sheet_cell(row, numbered_column(choice)) ? numbered_column(choice) : -1;
  for (int column = 0; column < row->count; column++)
    if (names_are_equal(row->cells[column], choice))
      return column;
  PlainTitle wanted = plain_title(choice);
  for (int column = 0; *wanted.text && column < row->count; column++)
    if (names_are_equal(plain_title(row->cells[column]).text, wanted.text))
      return column;
  return -1;
}

static void copy_title(Name *title, const Sheet *row, int column) {
  snprintf(title->text, sizeof title->text, "%s", sheet_cell(row, column));
}

/* "course 1", "course 2" and so on, or "course" several times. */
static void find_series(const Sheet *row, Ints *series) {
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
    if (title.noun == first.noun && title.precision == first.precision && !title.is_plural)
      ints_push(series, column);
  }
}

static void find_courses(const Sheet *row, const char *choice, Columns *columns) {
  int rival = -1;
  if (!choice)
    find_series(row, &columns->courses);
  if (!columns->courses.count) {
    int column = choice ? chosen_column(row, choice) : find_column(row, TITLE_COURSE, &rival);
    if (column >= 0)
      ints_push(&columns->courses, column);
    columns->holds_lists = read_title(sheet_cell(row, column)).is_plural;
  }
  copy_title(&columns->course_title, row, columns->courses.count ? columns->courses.at[0] : -1);
  copy_title(&columns->rival_title, row, rival);
}

static void find_student(const Sheet *row, const char *choice, Columns *columns) {
  columns->student = choice ? chosen_column(row, choice) : find_column(row, TITLE_STUDENT, NULL);
  if (!choice && columns->student < 0)
    columns->student = find_column(row, TITLE_PERSON, NULL);
  Title title = read_title(sheet_cell(row, columns->student));
  columns->is_student_unsure =
      !choice && (title.topic == TITLE_PERSON || title.precision == AS_NAME);
  columns->has_student_lists = !choice && title.is_plural && !columns->holds_lists;
  copy_title(&columns->student_title, row, columns->student);
}

/* Whether the titles are those of enrolments, and not of edges or of a timetable. */
static bool names_enrolments(const Sheet *row, const ReadOptions *options, const Columns *columns) {
  int ends[2];
  Title student = read_title(columns->student_title.text);
  bool has_numbers = false;
  for (int column = 0; column < row->count; column++)
    has_numbers |= is_decimal(row->cells[column]);
  if (options->student_column || options->course_column) {
    bool is_vouched_for = options->header == CHOICE_YES ||
                          is_title_choice(options->student_column) ||
                          is_title_choice(options->course_column) || !options->course_column ||
                          !options->student_column;
    Title course = read_title(columns->course_title.text);
    return (columns->student >= 0 || is_no_column(options->student_column)) &&
           (is_vouched_for ||
            (course.topic == TITLE_COURSE && !course.is_numbered && !has_numbers));
  }
  if (columns->courses.count > 2)
    return !has_numbers && (columns->student >= 0 || row->filled == (int)columns->courses.count);
  if (student.topic == TITLE_STUDENT && !student.is_plural)
    return !has_numbers || row->filled > 3; /* else an edge with a weight */
  return columns->student >= 0 && !has_numbers && !row->is_remark &&
         !read_title(columns->course_title.text).is_numbered &&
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
  if (!row->is_remark)
    return true;
  int width = cells_in_next_line(row);
  if (row->filled == width + 1 && !*plain_title(row->cells[0]).text) {
    memmove(row->cells, row->cells + 1, (size_t)--row->count * sizeof *row->cells);
    row->filled--;
  }
  return row->row_separator == ' '
             ? row->filled == 2 && width == 2
             : width >= 2 && (row->row_separator != '\t' || row->filled == width);
}

static subdeg_status try_header(const Source *source, Sheet *row, const ReadOptions *options,
                                Columns *columns, subdeg_error *error) {
  ints_free(&columns->courses);
  *columns = (Columns){0};
  if (!drop_comment_mark(row) || (row->is_remark && options->header == CHOICE_YES))
    return SUBDEG_OK;
  find_courses(row, options->course_column, columns);
  find_student(row, options->student_column, columns);
  TRY(MEMORY_STATUS(columns->courses, error));
  bool is_header = columns->courses.count && names_enrolments(row, options, columns);
  if (is_header && !options->course_column && !options->student_column) {
    int pair[] = {columns->student < 0 ? columns->courses.at[1] : columns->student,
                  columns->courses.at[0]};
    TRY(confirm_header(source, row, pair, &is_header, error));
  }
  columns->header_line = is_header ? row->source->line : 0;
  columns->separator = row->row_separator;
  columns->width = row->count;
  return SUBDEG_OK;
}

subdeg_status find_columns(const Source *source, const ReadOptions *options, Columns *columns,
                           subdeg_error *error) {
  SCOPED(source_close) Source view = {0};
  SCOPED(sheet_free) Sheet row = {.source = &view};
  TRY(source_copy_view(&view, source, error));
  for (int rows = 0, titles = 0; options->header != CHOICE_NO; titles += !row.is_remark) {
    TRY(next_top_row(&row, &rows, error));
    if (!row.count)
      break;
    /* A title in words, such as "Student course list", stands above rows of another kind. */
    if (row.row_separator == ' ' && likely_separator(source_peek(&view)) != ' ')
      continue;
    TRY(try_header(source, &row, options, columns, error));
    columns->has_title_rows = titles > 0;
    if (columns->header_line)
      return SUBDEG_OK;
  }
  ints_free(&columns->courses);
  *columns = (Columns){.separator = likely_separator(source_peek(source)), .student = -1};
  if (is_title_choice(options->student_column) || is_title_choice(options->course_column))
    return SOURCE_FAIL(source, error,
                       "no header among the first rows has a student column '%s' and a course "
                       "column '%s'; see --student-column and --course-column",
                       options->student_column ? options->student_column : "student",
                       options->course_column ? options->course_column : "course");
  return SUBDEG_OK;
}

void columns_free(Columns *columns) {
  ints_free(&columns->courses);
}
