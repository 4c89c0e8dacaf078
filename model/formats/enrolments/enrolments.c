/* Enrolments as people export them: a student and a course on each row, or a row of courses for
 * each student. Courses conflict when they share a student. */
#include "model/formats/enrolments/columns.h"
#include "model/formats/formats.h"
#include "model/formats/labels.h"
#include "model/formats/tables/titles.h"

#include <string.h>

typedef struct {
  Sheet sheet;
  Draft *draft;
  Columns columns;
  int open_from; /* each cell from this column on is a course; -1 for none */
  Names students, course_texts;
  Ints student_of, course_of; /* by enrolment; the courses are codes, see labels.h */
  int rows;
  long long first_line, empty_rows, first_empty_line;
  size_t first_row_end; /* among the enrolments */
  bool has_split;
} Enrolments;

static void enrolments_free(Enrolments *table) {
  sheet_free(&table->sheet);
  columns_free(&table->columns);
  names_free(&table->students);
  names_free(&table->course_texts);
  ints_free(&table->student_of);
  ints_free(&table->course_of);
}

static subdeg_status enrol(Enrolments *table, int student, const char *course,
                           subdeg_error *error) {
  int code;
  if (!*course)
    return SUBDEG_OK;
  if (table->course_of.count >= MAX_STORED_PAIRS)
    return FAIL(error, SUBDEG_BAD_INPUT, "more enrolments than the limit of %lld",
                MAX_STORED_PAIRS);
  TRY(label_code(&table->course_texts, course, &code, error));
  ints_push(&table->student_of, student);
  ints_push(&table->course_of, code);
  TRY(MEMORY_STATUS(table->student_of, error));
  return MEMORY_STATUS(table->course_of, error);
}

static subdeg_status enrol_cell(Enrolments *table, int student, int column, subdeg_error *error) {
  if (column >= table->sheet.count || column == table->columns.student)
    return SUBDEG_OK;
  char *cell = table->sheet.cells[column];
  if (!table->columns.holds_lists || !strpbrk(cell, ";|,"))
    return enrol(table, student, cell, error);
  const char *separators = strpbrk(cell, ";|") ? ";|" : ",";
  table->has_split = true;
  for (const char *course; (course = next_field(&cell, separators));)
    TRY(enrol(table, student, course, error));
  return SUBDEG_OK;
}

/* Exports repeat their header on each page, and end with a total. */
static bool is_furniture(const Enrolments *table) {
  static const char *const totals[] = {"total", "totals", "total:", "grand total", NULL};
  const Columns *columns = &table->columns;
  if (!columns->header_line)
    return false;
  const char *student = sheet_cell(&table->sheet, columns->student);
  return is_one_of(student, totals) || (strcmp(student, columns->student_title.text) == 0 &&
                                        strcmp(sheet_cell(&table->sheet, columns->courses.at[0]),
                                               columns->course_title.text) == 0);
}

static subdeg_status check_width(const Enrolments *table, subdeg_error *error) {
  const Sheet *sheet = &table->sheet;
  int width = table->columns.width;
  if (!width || table->open_from >= 0 ||
      (sheet->count <= width && (sheet->count == width || sheet->separator != ' ')))
    return SUBDEG_OK;
  if (table->columns.header_line)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "the row has %d cell%s, but the header has %d; put a name that holds the separator "
                "in double quotes",
                COUNTED(sheet->count), width);
  return FAIL(error, SUBDEG_BAD_INPUT,
              "the row has %d cell%s; name two with --student-column and --course-column, or use "
              "--input-format student-rows",
              COUNTED(sheet->count));
}

static subdeg_status read_row(Enrolments *table, subdeg_error *error) {
  const Columns *columns = &table->columns;
  const char *name = sheet_cell(&table->sheet, columns->student);
  size_t before = table->course_of.count;
  int student = table->rows;
  TRY(check_width(table, error));
  if (*name)
    TRY(names_intern(&table->students, name, &student, error));
  else if (table->rows == MAX_EVENTS)
    return FAIL(error, SUBDEG_BAD_INPUT, "more students than the limit of %d", MAX_EVENTS);
  for (size_t i = 0; i < columns->courses.count; i++)
    TRY(enrol_cell(table, student, columns->courses.at[i], error));
  for (int column = table->open_from; column >= 0 && column < table->sheet.count; column++)
    TRY(enrol_cell(table, student, column, error));
  if (table->course_of.count == before && !table->empty_rows++)
    table->first_empty_line = table->sheet.source->line;
  if (table->course_of.count > before && columns->student >= 0 && !*name)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "the row has a course but no student; if cells are merged, fill them down");
  if (!table->first_row_end) {
    table->first_line = table->sheet.source->line;
    table->first_row_end = table->course_of.count;
  }
  table->rows += table->rows < MAX_EVENTS;
  return SUBDEG_OK;
}

static subdeg_status read_rows(Enrolments *table, YesOrNo header, subdeg_error *error) {
  Sheet *sheet = &table->sheet;
  sheet->separator = table->columns.separator;
  TRY(source_skip_through(sheet->source, table->columns.header_line, error));
  if (header == CHOICE_YES && !table->columns.header_line)
    TRY(sheet_next_record(sheet, error));
  for (;;) {
    TRY(sheet_next_record(sheet, error));
    if (!sheet->count)
      break;
    if (!is_furniture(table))
      TRY(source_locate(sheet->source, read_row(table, error), error));
  }
  return table->course_of.count ? SUBDEG_OK
                                : SOURCE_FAIL(sheet->source, error, "the input holds no enrolment");
}

static subdeg_status use_header(Enrolments *table, subdeg_error *error) {
  const Columns *columns = &table->columns;
  const char *path = table->sheet.source->name;
  if (*columns->rival_title.text)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "%s:%lld: the courses could be in '%s' or in '%s'; choose with --course-column",
                path, columns->header_line, columns->course_title.text, columns->rival_title.text);
  if (columns->has_student_lists)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "%s:%lld: '%s' could hold counts or lists; if it has one student a row, say so "
                "with --student-column",
                path, columns->header_line, columns->student_title.text);
  if (columns->courses.at[0] == columns->student)
    return FAIL(error, SUBDEG_BAD_INPUT, "%s:%lld: '%s' cannot hold both students and courses",
                path, columns->header_line, columns->student_title.text);
  if (columns->has_title_rows)
    draft_warn(table->draft, "took line %lld as a header, below a title", columns->header_line);
  if (columns->is_student_unsure)
    draft_warn(table->draft,
               "told students apart by '%s', and courses by '%s'; see --student-column",
               columns->student_title.text, columns->course_title.text);
  bool ends_with_courses = columns->courses.at[columns->courses.count - 1] == columns->width - 1;
  if (ends_with_courses && (columns->holds_lists || columns->courses.count > 1))
    table->open_from = columns->width;
  return SUBDEG_OK;
}

static subdeg_status use_numbered_columns(Enrolments *table, const ReadOptions *options,
                                          subdeg_error *error) {
  Columns *columns = &table->columns;
  int student = numbered_column(options->student_column),
      course = numbered_column(options->course_column);
  columns->student = student >= 0 ? student : course == 0;
  ints_push(&columns->courses, course >= 0 ? course : columns->student == 0);
  TRY(MEMORY_STATUS(columns->courses, error));
  if (columns->student == columns->courses.at[0] || is_no_column(options->student_column))
    return SOURCE_FAIL(
        table->sheet.source, error,
        "students and courses need a column each; or use --input-format student-rows");
  columns->width = student < 0 || course < 0 ? 2 : 0;
  if (student < 0 && course < 0)
    draft_warn(table->draft, "no header names the columns; took the first for students and the "
                             "second for courses (see --student-column and --course-column)");
  return SUBDEG_OK;
}

/* The courses in `course_of` are vertices by now. */
static subdeg_status warn_of_doubts(const Enrolments *table, const ReadOptions *options,
                                    subdeg_error *error) {
  Draft *draft = table->draft;
  SCOPED(ints_free) Ints is_later = {0};
  TRY(ints_reset(&is_later, (size_t)draft->courses, error));
  for (size_t i = table->first_row_end; i < table->course_of.count; i++)
    is_later.at[table->course_of.at[i]] = true;
  bool first_row_recurs = false;
  for (size_t i = 0; i < table->first_row_end; i++)
    first_row_recurs |= is_later.at[table->course_of.at[i]];
  if (!first_row_recurs && !table->columns.header_line && options->header == CHOICE_AUTO)
    draft_warn(
        draft,
        "read line %lld as a student, though no other takes its courses; --header yes skips it",
        table->first_line);
  if (table->empty_rows)
    draft_warn(draft, "skipped %lld row%s without a course, the first in line %lld",
               COUNTED(table->empty_rows), table->first_empty_line);
  if (table->has_split)
    draft_warn(draft, "split the cells of '%s' into several courses",
               table->columns.course_title.text);
  if (table->columns.student >= 0 && table->course_of.count == (size_t)table->students.count)
    draft_warn(draft, "no student takes two courses, so nothing conflicts; see --student-column");
  return warn_of_lookalikes(&table->students, "students", draft, error);
}

/* A column for each course, with ticks in it, would pass as the courses "0" and "1". */
static bool holds_only_ticks(const Enrolments *table) {
  static const char *const ticks[] = {"0", "1", "x", "y", "n", "yes", "no", "true", "false", NULL};
  const Draft *draft = table->draft;
  int course = 0;
  while (course < draft->courses && is_one_of(course_name(&draft->instance, course).text, ticks))
    course++;
  return course == draft->courses && course <= 2 &&
         (table->columns.courses.count > 1 || table->open_from >= 0);
}

static subdeg_status finish(Enrolments *table, const ReadOptions *options, subdeg_error *error) {
  TRY(source_locate(table->sheet.source,
                    number_vertices(&table->course_texts, &table->course_of, table->draft, error),
                    error));
  if (holds_only_ticks(table))
    return FAIL(
        error, SUBDEG_BAD_INPUT,
        "%s:%lld: the cells hold ticks, not courses; export a student and a course on each row",
        table->sheet.source->name, table->first_line);
  for (size_t i = 0; i < table->course_of.count; i++)
    draft_add_member(table->draft, table->student_of.at[i], table->course_of.at[i]);
  TRY(MEMORY_STATUS(table->draft->memberships, error));
  return warn_of_doubts(table, options, error);
}

static subdeg_status parse_enrolments(Source *source, const ReadOptions *options, Draft *draft,
                                      subdeg_error *error) {
  SCOPED(enrolments_free)
  Enrolments table = {.sheet.source = source, .draft = draft, .open_from = -1};
  TRY(find_columns(source, options, &table.columns, error));
  TRY(table.columns.header_line ? use_header(&table, error)
                                : use_numbered_columns(&table, options, error));
  TRY(read_rows(&table, options->header, error));
  return finish(&table, options, error);
}

/* A first column of students would pass for courses that no other column has. */
static subdeg_status check_first_column(const Enrolments *table, subdeg_error *error) {
  SCOPED(ints_free) Ints places = {0};
  TRY(ints_reset(&places, (size_t)table->draft->courses, error));
  int distinct = 0;
  for (size_t i = 0; i < table->course_of.count; i++) {
    bool is_first = i == 0 || table->student_of.at[i] != table->student_of.at[i - 1];
    int *place = &places.at[table->course_of.at[i]];
    distinct += !*place && is_first;
    if ((*place |= is_first ? 1 : 2) == 3)
      return SUBDEG_OK;
  }
  if (distinct == table->rows && distinct > 1)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "%s:%lld: the first column could hold students or courses; choose with "
                "--student-column 1 or none",
                table->sheet.source->name, table->first_line);
  draft_warn(table->draft,
             "read the first column as courses; if it holds students, use --student-column 1");
  return SUBDEG_OK;
}

static subdeg_status parse_student_rows(Source *source, const ReadOptions *options, Draft *draft,
                                        subdeg_error *error) {
  SCOPED(enrolments_free)
  Enrolments table = {.sheet.source = source, .draft = draft, .open_from = -1};
  Columns *columns = &table.columns;
  TRY(find_columns(source, options, columns, error));
  if (columns->header_line && !options->course_column) {
    TRY(use_header(&table, error));
  } else if (columns->header_line) {
    table.open_from = columns->courses.at[0] + 1;
  } else {
    columns->student = numbered_column(options->student_column);
    table.open_from = max_int(numbered_column(options->course_column), 0);
  }
  TRY(read_rows(&table, options->header, error));
  TRY(finish(&table, options, error));
  return columns->header_line || options->student_column || options->course_column
             ? SUBDEG_OK
             : check_first_column(&table, error);
}

static Look look_for_enrolments(const Preview *preview) {
  const ReadOptions *options = preview->options;
  if (options->student_column || options->course_column)
    return options->format ? LOOK_OTHER : LOOK_MARKED;
  SCOPED(columns_free) Columns columns = {0};
  if (find_columns(preview->source, options, &columns, NULL) == SUBDEG_NO_MEMORY)
    return LOOK_NO_MEMORY;
  /* Toronto's exams are numbers; other universities' .stu files pair students with codes. */
  const char *exam = preview->first + strcspn(preview->first, " \t\n");
  exam += strspn(exam, " \t");
  bool is_stu =
      format_from_word(split_file_name(preview->source->name).extension.text) == FORMAT_TORONTO;
  bool has_codes = is_stu && preview->first_words == 2 && exam[strspn(exam, "0123456789")] != '\n';
  if (options->format == FORMAT_STUDENT_ROWS)
    return LOOK_OTHER; /* which reads these headers too */
  return columns.header_line || has_codes ? LOOK_MARKED : LOOK_OTHER;
}

/* Without a header, only the user can tell them from edges with weights. */
static Look look_for_student_rows(const Preview *preview) {
  (void)preview;
  return LOOK_OTHER;
}

const Format ENROLMENTS_FORMAT = {.words = {"enrolments", "enrollments", "enrolment"},
                                  .parse = parse_enrolments,
                                  .look = look_for_enrolments};
const Format STUDENT_ROWS_FORMAT = {
    .words = {"student-rows"}, .parse = parse_student_rows, .look = look_for_student_rows};
