/* Tables in which each row names some students and some courses, and those students take those
 * courses. A table of marks takes one side from its header, and an adjacency list has a vertex in
 * place of the students. */
#include "formats/labels.h"
#include "formats/self_checks/markers.h"
#include "formats/self_checks/totals.h"
#include "formats/tables/cell_lists.h"
#include "formats/tables/enrolment_checks.h"

#include <string.h>

/* Where a row has its students, or its courses. */
typedef struct {
  const Columns *columns;
  const char *separator;
  bool are_students;
  bool are_titles; /* the names stand in the header, and the cells hold marks */
  Ints found;      /* in this row: students, or the codes of courses; see labels.h */
} RowSide;

typedef struct {
  TableReader *table;
  EnrolmentRows enrolled;
  Names course_texts;
  RowSide students, courses;
  int student_column, course_column; /* the first of each */
  int width;                         /* of a row; 0 for any */
  Text joined;
  long long empty_rows, first_empty_line;

  /* Of a table of marks */
  bool has_ticks;   /* so that F and N are no grades */
  Columns marked;   /* the columns of marks */
  int total_column; /* among those chosen, or -1 */
  ColumnSums sums;
} Enrolments;

static void enrolments_free(Enrolments *reader) {
  names_free(&reader->enrolled.students);
  ints_free(&reader->enrolled.student_of);
  ints_free(&reader->enrolled.course_of);
  names_free(&reader->course_texts);
  ints_free(&reader->students.found);
  ints_free(&reader->courses.found);
  text_free(&reader->joined);
  column_sums_free(&reader->sums);
}

static subdeg_status add_name(Enrolments *reader, RowSide *side, const char *name,
                              subdeg_error *error) {
  int number;
  TRY(side->are_students ? names_intern(&reader->enrolled.students, name, &number, error)
                         : label_code(&reader->course_texts, name, &number, error));
  ints_push(&side->found, number);
  return MEMORY_STATUS(side->found, error);
}

static subdeg_status read_cell(Enrolments *reader, RowSide *side, char *cell, bool may_split,
                               subdeg_error *error) {
  const char *empty_cells = reader->table->layout.empty_cells;
  if (is_empty_cell(cell, empty_cells))
    return SUBDEG_OK;
  if (!may_split || !side->separator || !*side->separator) {
    for (char *c = cell; reader->table->row.keeps_line_ends && (c = strchr(c, '\n'));)
      *c = ' ';
    return add_name(reader, side, cell, error);
  }
  const char *separator = open_list(&cell, side->separator);
  for (char *piece; (piece = next_piece(&cell, separator));)
    TRY(read_cell(reader, side, piece, false, error));
  return SUBDEG_OK;
}

/* Adds the name of a column of marks: its title, or without a header its number. */
static subdeg_status add_column_name(Enrolments *reader, RowSide *side, int column,
                                     subdeg_error *error) {
  const char *title = column_title(reader->table, column);
  char number[16];
  if (reader->table->survey.has_header)
    return *title ? add_name(reader, side, title, error)
                  : FAIL(error, SUBDEG_BAD_INPUT, "column %d has a mark but no title", column + 1);
  snprintf(number, sizeof number, "%d", column + 1);
  return add_name(reader, side, number, error);
}

static bool holds_totals(const Enrolments *reader, int column) {
  return column == reader->total_column || is_total_title(column_title(reader->table, column));
}

static subdeg_status read_mark(Enrolments *reader, RowSide *side, int column, subdeg_error *error) {
  EnrolmentRows *enrolled = &reader->enrolled;
  const char *cell = sheet_cell(&reader->table->row, column);
  bool is_blank =
      is_empty_cell(cell, NULL) || is_empty_cell(cell, reader->table->layout.empty_cells);
  if (holds_totals(reader, column))
    return SUBDEG_OK;
  enrolled->blanks += is_blank;
  enrolled->zeros += is_zero(cell) && !reader->has_ticks;
  if (is_blank || is_zero(cell) || (read_tick(cell) == TICK_NO && (reader->has_ticks || cell[1]))) {
    enrolled->unmarked++;
    return SUBDEG_OK;
  }
  return add_column_name(reader, side, column, error);
}

static subdeg_status read_role(Enrolments *reader, RowSide *side, const RowSide *other,
                               subdeg_error *error) {
  const Sheet *row = &reader->table->row;
  int width = side->are_titles ? max_int(row->count, reader->table->survey.top.count) : row->count;
  bool is_adjacency = reader->table->layout.format == FORMAT_ADJACENCY;
  side->found.count = 0;
  if (is_adjacency)
    width = sheet_width(row);
  for (int i = 0; i < side->columns->count; i++) {
    const ColumnRun *run = &side->columns->runs[i];
    for (int column = run->from; column <= run->to && (column < width || column == run->from);
         column++) {
      if (run->to > run->from && !are_several(other->columns) && has_column(other->columns, column))
        continue;
      bool goes_on = run->is_continued && column == run->to;
      if (side->are_titles) {
        TRY(read_mark(reader, side, column, error));
      } else if (goes_on || reader->joined.length) {
        if (!is_empty_cell(sheet_cell(row, column), reader->table->layout.empty_cells))
          text_printf(&reader->joined, "%s%s", reader->joined.length ? " " : "",
                      row->cells[column]);
        TRY(MEMORY_STATUS(reader->joined, error));
        if (goes_on)
          continue;
        TRY(read_cell(reader, side, reader->joined.at, true, error));
        text_clear(&reader->joined);
      } else if (column < width) {
        TRY(read_cell(reader, side, row->cells[column],
                      !is_adjacency || column != reader->course_column, error));
      }
    }
  }
  return SUBDEG_OK;
}

static subdeg_status enrol(EnrolmentRows *enrolled, int student, const Ints *courses,
                           subdeg_error *error) {
  if (enrolled->course_of.count + courses->count > MAX_STORED_PAIRS)
    return FAIL(error, SUBDEG_BAD_INPUT, "more enrolments than the limit of %lld",
                MAX_STORED_PAIRS);
  for (size_t i = 0; i < courses->count; i++) {
    ints_push(&enrolled->student_of, student);
    ints_push(&enrolled->course_of, courses->at[i]);
  }
  TRY(MEMORY_STATUS(enrolled->student_of, error));
  return MEMORY_STATUS(enrolled->course_of, error);
}

/* Exports repeat their header on each page, and end with a total. */
static bool is_header_or_total(const Enrolments *reader) {
  const TableReader *table = reader->table;
  const char *student = sheet_cell(&table->row, reader->student_column);
  const char *course = sheet_cell(&table->row, reader->course_column);
  return table->survey.has_header && table->layout.format != FORMAT_ADJACENCY &&
         (is_total_title(reader->students.are_titles ? course : student) ||
          (strcmp(course, column_title(table, reader->course_column)) == 0 && !is_decimal(course) &&
           strcmp(student, column_title(table, reader->student_column)) == 0));
}

static subdeg_status check_width(const Enrolments *reader, subdeg_error *error) {
  const Sheet *row = &reader->table->row;
  if (!reader->width || row->count == reader->width ||
      (row->count < reader->width && row->separator != ' '))
    return SUBDEG_OK;
  reader->table->draft->is_unclear |= reader->enrolled.rows == 0;
  if (reader->table->survey.has_header)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "the row has %d cell%s, but the header has %d; put a name that holds the separator "
                "in double quotes",
                COUNTED(row->count), reader->width);
  return FAIL(error, SUBDEG_BAD_INPUT, "the row has %d cell%s, and no option names its columns",
              COUNTED(row->count));
}

static subdeg_status read_neighbours(Enrolments *reader, subdeg_error *error) {
  const Sheet *row = &reader->table->row;
  const Ints *found = &reader->courses.found;
  if (is_empty_cell(sheet_cell(row, reader->course_column), reader->table->layout.empty_cells))
    return FAIL(error, SUBDEG_BAD_INPUT, "the row has neighbours but no vertex");
  char *vertex = row->cells[reader->course_column];
  size_t length = strlen(vertex);
  if (length > 1 && vertex[length - 1] == ':')
    vertex[length - 1] = '\0';
  const char *next = sheet_cell(row, reader->course_column + 1);
  if (strcmp(next, ":") == 0 || is_link(next))
    *row->cells[reader->course_column + 1] = '\0';
  TRY(read_role(reader, &reader->courses, &reader->students, error));
  for (size_t i = 0; i < found->count; i++)
    TRY(draft_add_conflict(reader->table->draft, found->at[0], found->at[i], error));
  return SUBDEG_OK;
}

static subdeg_status read_enrolments(Enrolments *reader, subdeg_error *error) {
  EnrolmentRows *enrolled = &reader->enrolled;
  const RowSide *students = &reader->students;
  const Ints *courses = &reader->courses.found;
  TRY(read_role(reader, &reader->students, &reader->courses, error));
  TRY(read_role(reader, &reader->courses, &reader->students, error));
  if (!courses->count && !reader->empty_rows++)
    reader->first_empty_line = reader->table->source->line;
  if (!students->columns->count)
    return enrolled->rows < MAX_EVENTS
               ? enrol(enrolled, enrolled->rows, courses, error)
               : FAIL(error, SUBDEG_BAD_INPUT, "more students than the limit of %d", MAX_EVENTS);
  for (size_t i = 0; i < students->found.count; i++)
    TRY(enrol(enrolled, students->found.at[i], courses, error));
  if (students->found.count || !courses->count)
    return SUBDEG_OK;
  if (are_several(students->columns) || (students->separator && *students->separator))
    return enrol(enrolled, -1, courses, error);
  return FAIL(error, SUBDEG_BAD_INPUT, "the row has a course but no student; %s",
              *sheet_cell(&reader->table->row, reader->student_column)
                  ? "see --empty-cells"
                  : "if cells are merged, fill them down");
}

static subdeg_status read_rows(Enrolments *reader, subdeg_error *error) {
  TableReader *table = reader->table;
  EnrolmentRows *enrolled = &reader->enrolled;
  for (;;) {
    TRY(sheet_next_record(&table->row, error));
    if (!table->row.count)
      return SUBDEG_OK;
    if (is_header_or_total(reader))
      continue;
    bool is_total = false;
    if (table->layout.format == FORMAT_MARKS)
      TRY(add_to_sums(&reader->sums, &table->row, &reader->marked, &is_total, error));
    if (is_total)
      continue;
    subdeg_status status = check_width(reader, error);
    if (status == SUBDEG_OK)
      status = table->layout.format == FORMAT_ADJACENCY ? read_neighbours(reader, error)
                                                        : read_enrolments(reader, error);
    TRY(source_locate(table->source, status, error));
    if (!enrolled->rows)
      enrolled->top_row_end = enrolled->course_of.count + table->draft->conflicts.count;
    enrolled->rows += enrolled->rows < MAX_EVENTS;
  }
}

/* Totals stand at either end of the marks. */
static subdeg_status find_total_column(Enrolments *reader, int width, subdeg_error *error) {
  Columns *marked = &reader->marked;
  int first = column_at(marked, 0), last = width - 1;
  while (last > first && !has_column(marked, last))
    last--;
  bool is_last, is_first;
  TRY(is_total_column(&reader->table->row, marked, last, &is_last, error));
  TRY(is_total_column(&reader->table->row, marked, first, &is_first, error));
  reader->total_column = is_last ? last : is_first ? first : -1;
  *marked = without_column(marked, reader->total_column);
  return SUBDEG_OK;
}

/* A course that nobody takes is one all the same. */
static subdeg_status read_titles(Enrolments *reader, subdeg_error *error) {
  const TableReader *table = reader->table;
  const Survey *survey = &table->survey;
  RowSide *titled = titles_students(&table->layout) ? &reader->students : &reader->courses;
  const Columns *other = titled->are_students ? &table->layout.courses : &table->layout.students;
  int width = survey->has_header ? survey->top.count : survey->profile.widest;
  titled->are_titles = reader->has_ticks = true;
  reader->marked = without_column(titled->columns, column_at(other, 0));
  TRY(find_total_column(reader, width, error));
  for (int column = 0; column < width; column++) {
    const ColumnProfile *cells = profile_column(&survey->profile, column);
    if (!has_column(titled->columns, column) || has_column(other, column) ||
        (survey->has_header && !*column_title(table, column)) || holds_totals(reader, column))
      continue;
    reader->has_ticks &= 2 * cells->ticks >= cells->filled;
    TRY(add_column_name(reader, titled, column, error));
  }
  return enrol(&reader->enrolled, -1, &reader->courses.found, error);
}

static int expected_width(const TableReader *table) {
  const TableLayout *layout = &table->layout;
  if (is_open_ended(&layout->courses) || is_open_ended(&layout->students))
    return 0;
  if (table->survey.has_header)
    return table->survey.top.count;
  bool is_chosen = (table->options->student_column && table->options->course_column) ||
                   layout->format != FORMAT_ENROLMENTS;
  return is_chosen ? 0 : 2;
}

subdeg_status read_enrolment_rows(TableReader *table, subdeg_error *error) {
  const TableLayout *layout = &table->layout;
  Draft *draft = table->draft;
  SCOPED(enrolments_free)
  Enrolments reader = {
      .table = table,
      .students = {&layout->students, layout->student_separator, .are_students = true},
      .courses = {&layout->courses, layout->course_separator, .are_students = false},
      .student_column = column_at(&layout->students, 0),
      .course_column = column_at(&layout->courses, 0),
      .width = expected_width(table)};
  EnrolmentRows *enrolled = &reader.enrolled;
  Ints *codes = layout->format == FORMAT_ADJACENCY ? &draft->conflicts : &enrolled->course_of;
  if (layout->format == FORMAT_MARKS)
    TRY(source_locate(table->source, read_titles(&reader, error), error));
  TRY(read_rows(&reader, error));
  if (!codes->count || !enrolled->rows)
    return SOURCE_FAIL(table->source, error, "the input holds no %s",
                       codes == &draft->conflicts ? "vertex" : "enrolment");
  TRY(source_locate(table->source, number_vertices(&reader.course_texts, codes, draft, error),
                    error));
  for (size_t i = 0; i < enrolled->course_of.count; i++)
    if (enrolled->student_of.at[i] >= 0)
      draft_add_member(draft, enrolled->student_of.at[i], enrolled->course_of.at[i]);
  TRY(MEMORY_STATUS(draft->memberships, error));
  if (reader.empty_rows)
    draft_warn(draft, "skipped %lld row%s without a course, the first in line %lld%s",
               COUNTED(reader.empty_rows), reader.first_empty_line,
               layout->empty_cells || layout->format == FORMAT_MARKS
                   ? ""
                   : "; NA and - are none, but see --empty-cells");
  return check_enrolments(table, enrolled, error);
}
