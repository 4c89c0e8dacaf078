/* From options and titles to a layout. */
#include "formats/self_checks/markers.h"
#include "formats/tables/cell_lists.h"
#include "formats/tables/known_header.h"
#include "formats/tables/table.h"
#include "formats/titles/titles.h"

#include <stdarg.h>
#include <string.h>

subdeg_status refuse_table(const TableReader *table, long long line, subdeg_error *error,
                           const char *format, ...) {
  char cause[sizeof error->message];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(cause, sizeof cause, format, arguments);
  va_end(arguments);
  table->draft->is_unclear = true;
  return FAIL(error, SUBDEG_BAD_INPUT, "%s:%lld: %s", table->source->name, line, cause);
}

long long line_with(const TableReader *table, const char *text) {
  const char *rest = source_peek(&table->survey.view), *found = strstr(rest, text);
  long long line = top_line(table) + (found != NULL);
  for (; found && rest < found; rest++)
    line += *rest == '\n' || (*rest == '\r' && rest[1] != '\n');
  return line;
}

void table_reader_free(TableReader *table) {
  survey_free(&table->survey);
  sheet_free(&table->row);
}

/* A column whose title says that it counts clashes, or COUNTS_UNKNOWN. */
static int find_count_column(const TableReader *table) {
  static const char *const words[] = {"clash",   "conflict", "shared", "common",
                                      "overlap", "students", NULL};
  static const char *const counts[] = {"count", "counts", "clashcount", "studentcount", NULL};
  for (int column = 0; column < survey_header(&table->survey)->count; column++) {
    const ColumnProfile *cells = profile_column(&table->survey.profile, column);
    const char *title = column_title(table, column);
    bool has_counts =
        2 * max_int(cells->numbers, cells->ticks) > cells->filled && !strcasestr(title, "id");
    if (!has_column(&table->layout.courses, column) && cells->filled &&
        (is_one_of(plain_title(title).text, counts) || (has_counts && mentions(title, words))))
      return column;
  }
  return COUNTS_UNKNOWN;
}

/* Programs leave no cell of a bare edge list empty, and "NA" may stand among "NL" and "NO". */
static bool may_name_vertex_na(const TableReader *table) {
  const Survey *survey = &table->survey;
  if (!survey->has_header && (survey->top.separator == ' ' || survey->top.separator == '\t'))
    return true;
  const Names *names =
      &profile_column(&survey->profile, column_at(&table->layout.courses, 0))->values;
  int codes = 0;
  for (int i = 0; i < names->count; i++)
    codes += strlen(names_at(names, i)) == 2 &&
             strspn(names_at(names, i), "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == 2;
  return 2 * codes > names->count &&
         read_title(column_title(table, column_at(&table->layout.courses, 0))).topic !=
             TITLE_COURSE;
}

/* Whether the second column has only links, and the third the other end. A lone dash is also an
 * empty cell, so the profile does not show it. */
static bool has_links(const Survey *survey) {
  const Names *values = &survey->profile.columns[1].values;
  for (int i = 0; i < values->count; i++)
    if (!is_link(names_at(values, i)))
      return false;
  return survey->top.count > 2 && is_link(survey->top.cells[1]);
}

static subdeg_status choose_edge_columns(TableReader *table, subdeg_error *error) {
  const ReadOptions *options = table->options;
  const Sheet *header = survey_header(&table->survey);
  TableLayout *layout = &table->layout;
  Columns counts = {.count = 0};
  bool has_index_column = layout->has_row_names || (header->count > 2 && !*header->cells[0]);
  int first = has_index_column ? 1 : 0;
  find_edge_columns(header, options, layout);
  table->is_titled = layout->courses.count && !options->edge_columns;
  layout->is_bipartite = layout->format == FORMAT_EDGES && has_bipartite_marker(table->source);
  layout->has_links =
      layout->format == FORMAT_EDGES && !layout->courses.count && has_links(&table->survey);
  if (layout->has_links)
    layout->courses = (Columns){.runs = {{.from = 0, .to = 0}, {.from = 2, .to = 2}}, .count = 2};
  if (!layout->courses.count)
    add_columns(&layout->courses, first, layout->format == FORMAT_EDGES ? first + 1 : LAST_COLUMN);
  if (column_at(&layout->courses, 1) < 0 ||
      (layout->format == FORMAT_EDGES && column_at(&layout->courses, 2) >= 0) ||
      !are_several(&layout->courses))
    return refuse_table(table, top_line(table), error,
                        "--edge-columns needs two columns, as in 2,3");
  if (layout->format == FORMAT_EDGES && layout->course_separator && *layout->course_separator) {
    if (!table->is_titled && !options->format && !options->edge_columns)
      return refuse_table(table, top_line(table), error,
                          "no title says whose courses these lists are");
    layout->format = FORMAT_ADJACENCY;
  }
  if (options->count_column && parse_columns(options->count_column, header, &counts))
    layout->count_column = counts.count ? column_at(&counts, 0) : COUNTS_NONE;
  else if (layout->format == FORMAT_EDGES)
    layout->count_column = find_count_column(table);
  if (has_column(&layout->courses, layout->count_column))
    return refuse_table(table, top_line(table), error,
                        "column %d cannot hold both names and counts", layout->count_column + 1);
  layout->are_empty_cells_implied = !options->empty_cells;
  if (!options->empty_cells && may_name_vertex_na(table))
    layout->empty_cells = "";
  return SUBDEG_OK;
}

/* Refuses known titles that leave a choice open. `rival` is another column of courses, or -1. */
static subdeg_status check_titles(const TableReader *table, int rival, subdeg_error *error) {
  const TableLayout *layout = &table->layout;
  const char *student = column_title(table, column_at(&layout->students, 0));
  const char *course = column_title(table, column_at(&layout->courses, 0));
  Title title = read_title(student);
  if (rival >= 0)
    return refuse_table(table, top_line(table), error,
                        "the courses could be in '%s' or in '%s'; choose with --course-column",
                        course, column_title(table, rival));
  if (table->options->student_column)
    return SUBDEG_OK;
  if (title.is_plural && !layout->course_separator && !layout->student_separator)
    return refuse_table(table, top_line(table), error,
                        "'%s' could hold counts, lists or one student a row", student);
  for (int column = 0; !layout->students.count && column < table->survey.top.count; column++)
    if (*column_title(table, column) && !has_column(&layout->courses, column))
      return refuse_table(table, top_line(table), error,
                          "no title says which column holds the students");
  if (title.topic == TITLE_PERSON || (title.topic && title.precision == AS_NAME))
    draft_warn(table->draft,
               "told students apart by '%s', and courses by '%s'; see --student-column", student,
               course);
  return SUBDEG_OK;
}

/* Where neither options nor titles speak, the format says which side takes the other columns. */
static void fill_in_columns(TableReader *table) {
  TableLayout *layout = &table->layout;
  const ColumnProfile *first = profile_column(&table->survey.profile, layout->has_row_names);
  InputFormat format = layout->format;
  bool skips_row_names =
      layout->has_row_names && (format != FORMAT_MARKS || first->ticks < first->filled);
  int start = skips_row_names ? 1 : 0;
  if (format == FORMAT_COURSE_ROWS && !layout->courses.count)
    layout->courses = column_range(start, start);
  int course = column_at(&layout->courses, 0), student = column_at(&layout->students, 0);
  bool starts_with_marks = format == FORMAT_MARKS && !layout->has_row_names &&
                           (first->ticks == first->filled || holds_marks(&table->survey, 0)) &&
                           (!table->survey.has_header || *column_title(table, 0));
  bool needs_student = format != FORMAT_STUDENT_ROWS && !starts_with_marks;
  if (!table->options->student_column && needs_student) {
    student = course == start ? start + 1 : start;
    bool takes_rest = format == FORMAT_COURSE_ROWS ||
                      (format == FORMAT_MARKS && course == start && !are_several(&layout->courses));
    layout->students =
        takes_rest ? column_range(course + 1, LAST_COLUMN) : column_range(student, student);
  }
  if (course >= 0)
    return;
  int first_unused = student == start ? start + 1 : start;
  if (format == FORMAT_ENROLMENTS)
    layout->courses = column_range(first_unused, first_unused);
  else
    layout->courses =
        column_range(format == FORMAT_MARKS ? student + 1 : first_unused, LAST_COLUMN);
}

/* Lets the choice go on to the end of each row. */
static void open_last_run(Columns *columns) {
  if (columns->count && !(columns->count > 1 && columns->runs[columns->count - 2].is_continued))
    columns->runs[columns->count - 1].to = LAST_COLUMN;
}

/* Whether each cell is a list as Python prints it, and one has several names. */
static bool holds_printed_lists(const ColumnProfile *column) {
  bool has_several = false;
  for (int i = 0; i < column->values.count; i++) {
    if (!is_in_brackets(names_at(&column->values, i)))
      return false;
    has_several |= strchr(names_at(&column->values, i), ',') != NULL;
  }
  return has_several;
}

/* A title such as "courses", or brackets, may say that the cells hold lists. A list or a series in
 * the last column may run on beyond the header. */
static void choose_lists(TableReader *table) {
  const ReadOptions *options = table->options;
  TableLayout *layout = &table->layout;
  InputFormat format = layout->format;
  int course = column_at(&layout->courses, 0);
  Title title = read_title(column_title(table, course));
  if (!layout->course_separator && format != FORMAT_MARKS) {
    if (title.is_plural && title.topic == TITLE_COURSE && !layout->student_separator)
      layout->course_separator = ANY_SEPARATOR;
    else if (holds_printed_lists(profile_column(&table->survey.profile, course)))
      layout->course_separator = ",";
  }
  bool is_last = has_column(&layout->courses, survey_header(&table->survey)->count - 1);
  bool has_lists = layout->course_separator && !options->course_separator;
  bool is_series = are_several(&layout->courses) && !options->course_column;
  bool option_names_start =
      format == FORMAT_STUDENT_ROWS && options->course_column && !are_several(&layout->courses);
  if (option_names_start || (is_last && (has_lists || is_series)))
    open_last_run(&layout->courses);
  if (format == FORMAT_COURSE_ROWS && !are_several(&layout->students))
    open_last_run(&layout->students);
}

static subdeg_status choose_enrolment_columns(TableReader *table, subdeg_error *error) {
  const ReadOptions *options = table->options;
  const Sheet *header = survey_header(&table->survey);
  TableLayout *layout = &table->layout;
  InputFormat format = layout->format;
  int rival = -1;
  find_enrolment_columns(header, options, layout, &rival);
  table->is_titled =
      table->survey.has_known_titles &&
      (format == FORMAT_ENROLMENTS || (format == FORMAT_STUDENT_ROWS && layout->courses.count));
  if (table->is_titled &&
      (!layout->courses.count || (options->course_column && !options->student_column &&
                                  !layout->students.count && format == FORMAT_ENROLMENTS)))
    return refuse_table(table, top_line(table), error, "no title says which column holds the %s",
                        layout->courses.count ? "students" : "courses");
  if (!table->is_titled) {
    /* Only the columns that the user chose stay. */
    if (!options->student_column)
      layout->students.count = 0;
    if (!options->course_column)
      layout->courses.count = 0;
    fill_in_columns(table);
  }
  int course = column_at(&layout->courses, 0);
  if (table->survey.has_title_rows && !table->survey.has_known_titles &&
      names_find(&profile_column(&table->survey.profile, course)->values,
                 column_title(table, course)) >= 0)
    return refuse_table(table, top_line(table), error,
                        "this row is no header, and those above it lack the chosen columns");
  choose_lists(table);
  bool is_one_course = !are_several(&layout->courses) && !layout->course_separator;
  if (is_one_course && !layout->students.count && !table->survey.has_header)
    return refuse_table(table, top_line(table), error, "students and courses need a column each");
  if (course == column_at(&layout->students, 0) && !is_open_ended(&layout->courses) &&
      !is_open_ended(&layout->students))
    return refuse_table(table, top_line(table), error,
                        "column %d cannot hold both students and courses", course + 1);
  if (format == FORMAT_ENROLMENTS && !table->is_titled && !options->student_column &&
      !options->course_column)
    draft_warn(table->draft, "no header names the columns; took the first for students and the "
                             "second for courses (see --student-column and --course-column)");
  return table->is_titled ? check_titles(table, rival, error) : SUBDEG_OK;
}

static subdeg_status check_options(const TableReader *table, subdeg_error *error) {
  const ReadOptions *options = table->options;
  const char *const choices[] = {options->student_column, options->course_column,
                                 options->edge_columns, options->count_column};
  bool is_for_edges = lists_edges(table->layout.format);
  SCOPED(text_free) Text titles = {0};
  Columns unused;
  if (is_for_edges ? options->student_separator != NULL
                   : options->edge_columns || options->count_column)
    return SOURCE_FAIL(table->source, error, "%s not apply to %s",
                       is_for_edges ? "--student-separator does"
                                    : "--edge-columns and --count-column do",
                       format_name(table->layout.format));
  if (table->survey.has_known_titles || !options_name_titles(options))
    return SUBDEG_OK;
  static const char *const kinds[] = {"a student column", "a course column", "the edge columns",
                                      "a count column"};
  for (size_t i = 0; i < COUNT_OF(choices); i++)
    if (choices[i] && !parse_columns(choices[i], &(Sheet){0}, &unused))
      text_printf(&titles, "%s%s '%s'", titles.length ? " and " : "", kinds[i], choices[i]);
  TRY(MEMORY_STATUS(titles, error));
  return refuse_table(table, 1, error, "no header among the first rows has %s", titles.at);
}

static const char *chosen_separator(const char *word) {
  return word ? separator_of_word(word) : NULL;
}

subdeg_status choose_layout(TableReader *table, subdeg_error *error) {
  const ReadOptions *options = table->options;
  Survey *survey = &table->survey;
  InputFormat format = table->draft->instance.format;
  TRY(survey_table(table->source, options, format, survey, error));
  bool is_commented = survey->has_header && survey->top.is_remark && format != FORMAT_MARKS;
  table->layout = (TableLayout){
      .format = format,
      .skipped_lines = survey->has_title_rows ? top_line(table) - 1 : options->skipped_lines,
      .separator = options->separator ? survey->top.separator : '\0',
      .has_header = survey->has_header,
      .has_row_names = survey->has_row_names,
      .student_separator = chosen_separator(options->student_separator),
      .course_separator = chosen_separator(options->course_separator),
      .count_column = COUNTS_UNKNOWN,
      .empty_cells = options->empty_cells && strcmp(options->empty_cells, "none") == 0
                         ? ""
                         : options->empty_cells};
  if (is_commented) { /* which --header yes would pass over */
    table->layout.skipped_lines = top_line(table);
    table->layout.has_header = false;
  }
  TRY(check_options(table, error));

  return lists_edges(format) ? choose_edge_columns(table, error)
                             : choose_enrolment_columns(table, error);
}
