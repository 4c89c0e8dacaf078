/* Refuses a table of enrolments, or warns of it, where its cells speak against the reading. */
#include "formats/tables/enrolment_checks.h"

#include "formats/labels.h"
#include "formats/tables/cell_lists.h"
#include "formats/titles/titles.h"

#include <string.h>
#include <strings.h>

static const ColumnProfile *first_cells(const TableReader *table, const Columns *columns) {
  return profile_column(&table->survey.profile, column_at(columns, 0));
}

static subdeg_status find_conflict(const Draft *draft, bool *has_conflict, subdeg_error *error) {
  SCOPED(ints_free) Ints taken = {0}; /* by student: a course, plus one */
  const Ints *pairs = &draft->memberships;
  TRY(ints_reset(&taken, (size_t)draft->groups, error));
  *has_conflict = false;
  for (size_t i = 0; i < pairs->count && !*has_conflict; i += 2) {
    *has_conflict = taken.at[pairs->at[i]] && taken.at[pairs->at[i]] != pairs->at[i + 1] + 1;
    taken.at[pairs->at[i]] = pairs->at[i + 1] + 1;
  }
  for (size_t i = 0; i < draft->conflicts.count && !*has_conflict; i += 2)
    *has_conflict = draft->conflicts.at[i] != draft->conflicts.at[i + 1];
  return SUBDEG_OK;
}

/* Whoever ticks cells keeps to one sign for it. So X beside Y, and no sign for "no", are names. */
static bool mixes_signs_for_yes(const ColumnProfile *cells) {
  bool are_different = false;
  for (int i = 0; i < cells->values.count; i++) {
    const char *value = names_at(&cells->values, i);
    if (read_tick(value) != TICK_YES)
      return false;
    are_different |= strcasecmp(value, names_at(&cells->values, 0)) != 0;
  }
  return are_different;
}

/* A column for each course, with ticks in it, would pass as the courses "0" and "1". */
static subdeg_status check_ticks(const TableReader *table, subdeg_error *error) {
  const TableLayout *layout = &table->layout;
  const Profile *profile = &table->survey.profile;
  bool titles_say_names = table->is_titled && !are_several(&layout->courses);
  int ticked = 0, example = -1;
  for (int column = profile->count - 1; column >= 0; column--) {
    const ColumnProfile *cells = &profile->columns[column];
    if (titles_say_names && mixes_signs_for_yes(cells))
      continue;
    if (*column_role(layout, column) && cells->filled > 1 &&
        cells->ticks >= cells->filled - !table->survey.has_header && cells->ticks > 1 &&
        cells->values.count <= 3) {
      ticked++;
      example = column;
    }
  }
  if ((ticked > 1 || (ticked && table->draft->courses <= 2)) && are_several(&layout->courses) &&
      layout->format != FORMAT_ADJACENCY)
    return refuse_table(table, top_line(table) + table->survey.has_header, error,
                        "the cells hold ticks, not courses");
  if (ticked)
    DRAFT_WARN_IMPLAUSIBLE(
        table->draft,
        "column %d holds only ticks such as 0 and 1, and these became names; see "
        "--input-format marks",
        example + 1);
  return SUBDEG_OK;
}

/* Collects the different cells that a profiled row has in the columns of marks, and counts all. */
static subdeg_status collect_marks(const TableReader *table, const Columns *named, int row,
                                   Names *different, int *filled, subdeg_error *error) {
  const Profile *profile = &table->survey.profile;
  *filled = 0;
  for (int column = 0, number; column < profile->count; column++) {
    const char *cell = profile_cell(&profile->columns[column], (size_t)row);
    if (!*cell || !*column_role(&table->layout, column) || has_column(named, column))
      continue;
    TRY(names_intern(different, cell, &number, error));
    ++*filled;
  }
  return SUBDEG_OK;
}

/* A title above the header has gaps, and so passes for the first row of a table without a header.
 * The header would then be a student who takes every course. It shows as a row that is fuller than
 * all above it, and whose cells mostly differ. */
static subdeg_status check_for_lower_header(const TableReader *table, const Columns *named,
                                            subdeg_error *error) {
  int rows = table->survey.profile.rows, most_filled = 0;
  bool may_be_header = false;
  if (table->survey.has_header || table->options->header)
    return SUBDEG_OK;
  for (int below_top = 0, filled; below_top < rows; below_top++) {
    SCOPED(names_free) Names different = {0};
    int row = (below_top + rows - 1) % rows; /* the top row was profiled last */
    TRY(collect_marks(table, named, row, &different, &filled, error));
    if (filled > most_filled)
      may_be_header = below_top > 0 && filled > 1 && 2 * different.count > filled;
    most_filled = max_int(most_filled, filled);
  }
  if (may_be_header)
    return refuse_table(table, top_line(table), error,
                        "this row could be a title above the header, or hold marks; choose with "
                        "--skip-lines or --header no");
  return SUBDEG_OK;
}

/* Marks need gaps, and names in the column that says whose they are. */
static subdeg_status check_marks(const TableReader *table, const EnrolmentRows *enrolled,
                                 subdeg_error *error) {
  const TableLayout *layout = &table->layout;
  const Columns *named = titles_students(layout) ? &layout->courses : &layout->students;
  const ColumnProfile *names = first_cells(table, named);
  if (!enrolled->unmarked)
    return refuse_table(table, top_line(table), error,
                        "every cell is a mark; --empty-cells names the word for none");
  TRY(check_for_lower_header(table, named, error));
  if (enrolled->zeros && enrolled->blanks)
    draft_warn(table->draft, "took 0 for no mark, as a blank is, in %lld cell%s",
               COUNTED(enrolled->zeros));
  if (names->filled > 2 && names->ticks == names->filled)
    DRAFT_WARN_IMPLAUSIBLE(table->draft, "column %d holds only ticks, and these became names",
                           column_at(named, 0) + 1);
  for (int column = 0; column < table->survey.profile.count; column++) {
    const ColumnProfile *cells = &table->survey.profile.columns[column];
    if (*column_role(layout, column) && !has_column(named, column) &&
        cells->filled == table->survey.profile.rows && cells->filled > 2 && !cells->numbers &&
        !cells->ticks && !layout->empty_cells &&
        cells->values.text.length > 4 * (size_t)cells->values.count) {
      DRAFT_WARN_IMPLAUSIBLE(table->draft,
                             "took the words under '%s' for marks; see --course-column",
                             column_title(table, column));
      break;
    }
  }
  return SUBDEG_OK;
}

/* `what` is "course" or "student". `sign` is the least that counts as one of lists. */
static subdeg_status check_lists(const TableReader *table, const Names *names, const char *what,
                                 const char *separator, ListSign sign, subdeg_error *error) {
  FoundList list;
  if (separator && !*separator)
    return SUBDEG_OK;
  TRY(find_list(names, sign, &list, error));
  if (list.separator && separator && strcmp(separator, ANY_SEPARATOR) != 0)
    DRAFT_WARN_IMPLAUSIBLE(table->draft, "'%s' still looks like a list of %ss", list.example, what);
  else if (list.separator)
    return refuse_table(table, line_with(table, list.example), error,
                        "'%.60s' could be one %s or a list; --%s-separator splits it, or keeps it "
                        "whole with 'none'",
                        list.example, what, what);
  for (int i = 0; !list.separator && i < names->count && *what == 'c'; i++)
    if (strpbrk(names_at(names, i), ";|")) {
      draft_warn(table->draft, "took '%s' for one course; see --course-separator",
                 names_at(names, i));
      break;
    }
  return SUBDEG_OK;
}

/* A header that passed for a row brings names of its own. */
static subdeg_status check_top_row(const TableReader *table, const EnrolmentRows *enrolled,
                                   subdeg_error *error) {
  const Ints *courses =
      table->layout.format == FORMAT_ADJACENCY ? &table->draft->conflicts : &enrolled->course_of;
  Likeness likeness = table->survey.likeness;
  SCOPED(ints_free) Ints is_later = {0};
  if (table->survey.has_header || likeness == LIKE_THE_REST ||
      (table->options->header && likeness != UNLIKE_THE_REST))
    return SUBDEG_OK;
  TRY(ints_reset(&is_later, (size_t)table->draft->courses, error));
  for (size_t i = enrolled->top_row_end; i < courses->count; i++)
    is_later.at[courses->at[i]] = true;
  for (size_t i = 0; i < enrolled->top_row_end; i++)
    if (is_later.at[courses->at[i]])
      return SUBDEG_OK;
  if (!table->options->header && likeness == UNLIKE_THE_REST)
    return refuse_table(table, top_line(table), error,
                        "this row could be a header; choose with --header yes or no");
  draft_warn(table->draft,
             "read line %lld as data, though none of its courses recurs; --header yes skips it",
             top_line(table));
  return SUBDEG_OK;
}

/* Columns that all hold courses have names in common. */
static subdeg_status check_columns(const TableReader *table, subdeg_error *error) {
  const TableLayout *layout = &table->layout;
  const Profile *profile = &table->survey.profile;
  const ColumnProfile *students = first_cells(table, &layout->students);
  int first = column_at(&layout->courses, 0), apart = -1;
  if (!are_several(&layout->courses) || layout->format == FORMAT_ADJACENCY ||
      layout->course_separator || table->is_titled || profile->rows < 2)
    return SUBDEG_OK;
  for (int column = profile->count - 1; column >= 0; column--) {
    const ColumnProfile *cells = &profile->columns[column];
    bool is_apart = has_column(&layout->courses, column) &&
                    !has_column(&layout->students, column) && cells->filled == profile->rows;
    for (int other = 0; is_apart && other < profile->count; other++)
      is_apart = other == column || !has_column(&layout->courses, other) ||
                 !share_values(cells, &profile->columns[other]);
    apart = is_apart ? column : apart;
  }
  bool is_open = layout->format == FORMAT_STUDENT_ROWS && !table->options->student_column &&
                 !table->options->course_column;
  if (is_open && apart == first && is_key(profile, &profile->columns[apart]))
    return refuse_table(
        table, top_line(table), error,
        "the first column could hold students or courses; choose with --student-column 1 or none");
  if (is_open)
    draft_warn(table->draft,
               "read the first column as courses; if it holds students, use --student-column 1");
  if (apart < 0 || profile->rows < 3)
    return SUBDEG_OK;
  draft_warn(table->draft, "column %d has little in common with the other columns of courses",
             apart + 1);
  table->draft->is_implausible |= !is_key(profile, students);
  return SUBDEG_OK;
}

/* Rows of students would pass for a bipartite graph. */
static subdeg_status check_neighbours(const TableReader *table, const EnrolmentRows *enrolled,
                                      subdeg_error *error) {
  const Ints *pairs = &table->draft->conflicts;
  SCOPED(ints_free) Ints has_row = {0};
  bool is_neighbour_a_row = false;
  TRY(ints_reset(&has_row, (size_t)table->draft->courses, error));
  for (size_t i = 0; i < pairs->count; i += 2)
    has_row.at[pairs->at[i]] = true;
  for (size_t i = 0; i < pairs->count; i += 2)
    is_neighbour_a_row |= pairs->at[i] != pairs->at[i + 1] && has_row.at[pairs->at[i + 1]];
  if (pairs->count && !is_neighbour_a_row && enrolled->rows > 1)
    DRAFT_WARN_IMPLAUSIBLE(table->draft,
                           "no neighbour has a row of its own; if the rows are students or "
                           "their courses, see 'subdeg inspect'");
  return SUBDEG_OK;
}

/* Under "exam 1" and "exam 2" may stand marks, which repeat within a row as no course does. */
static subdeg_status check_series(const TableReader *table, const EnrolmentRows *enrolled,
                                  subdeg_error *error) {
  const Draft *draft = table->draft;
  long long number;
  bool has_repeat = false, has_fraction = false;
  if (!table->is_titled || table->options->course_column || !are_several(&table->layout.courses) ||
      table->layout.course_separator)
    return SUBDEG_OK;
  for (int course = 0; course < draft->courses; course++) {
    Name name = course_name(&draft->instance, course);
    bool is_grade =
        *name.text >= 'A' && *name.text <= 'F' && !name.text[1 + strspn(name.text + 1, "+-*")];
    if (!is_grade && (!is_real_number(name.text) || strtol(name.text, NULL, 10) > 100))
      return SUBDEG_OK;
    has_fraction |=
        !is_grade && !parse_integer(name.text, &number) && !is_zero(strpbrk(name.text, ".,eE"));
  }
  for (size_t i = 1; i < enrolled->course_of.count; i++)
    has_repeat |= enrolled->student_of.at[i] == enrolled->student_of.at[i - 1] &&
                  enrolled->course_of.at[i] == enrolled->course_of.at[i - 1];
  if (has_repeat || has_fraction ||
      (draft->courses > enrolled->rows &&
       strtol(course_name(&draft->instance, draft->courses - 1).text, NULL, 10) >
           2L * draft->courses))
    return refuse_table(table, top_line(table), error,
                        "the cells under these titles could be courses or marks");
  return SUBDEG_OK;
}

/* A known title may stand above half of a course's name, its credits, or the student's class. */
static subdeg_status check_course_title(const TableReader *table, subdeg_error *error) {
  const Profile *profile = &table->survey.profile;
  const ColumnProfile *students = first_cells(table, &table->layout.students),
                      *courses = first_cells(table, &table->layout.courses);
  int course = column_at(&table->layout.courses, 0), pairs = 0, other_pairs;
  const char *title = column_title(table, course);
  bool is_chosen = !table->is_titled || table->options->course_column;
  if (column_at(&table->layout.courses, 1) >= 0 && !is_open_ended(&table->layout.courses))
    return SUBDEG_OK;
  bool may_be_other =
      !is_chosen && read_title(title).precision == AS_NOUN && !table->layout.course_separator;
  if (may_be_other)
    TRY(count_pairs(&students->cells, &courses->cells, &pairs, NULL, error));
  /* A class or a degree has about one value for each student, on several rows. */
  may_be_other &= is_all(courses, courses->numbers) ||
                  (5LL * pairs < 6LL * students->values.count && 3LL * pairs < 2LL * profile->rows);
  for (int column = 0; column < profile->count; column++) {
    const ColumnProfile *other = &profile->columns[column];
    bool completes;
    if (*column_role(&table->layout, column))
      continue;
    TRY(column == course - 1
            ? starts_name(profile, survey_header(&table->survey),
                          column_at(&table->layout.students, 0), course, &completes, error)
            : completes_name(profile, survey_header(&table->survey), course, column, &completes,
                             error));
    if (completes && is_chosen)
      draft_warn(table->draft,
                 "column %d may complete the courses' names; --course-column %d+%d joins the two",
                 column + 1, min_int(course, column) + 1, max_int(course, column) + 1);
    else if (completes)
      return refuse_table(table, top_line(table), error,
                          "a course could be '%s' alone, or together with '%s'", title,
                          column_title(table, column));
    if (!may_be_other || other->numbers || other->measures ||
        2 * other->values.count > profile->rows)
      continue;
    TRY(count_pairs(&students->cells, &other->cells, &other_pairs, NULL, error));
    if (other_pairs > pairs && other_pairs == profile->rows)
      return refuse_table(table, top_line(table), error,
                          "the courses could be in '%s' or in '%s'; choose with --course-column",
                          title, column_title(table, column));
  }
  return SUBDEG_OK;
}

/* An instance without conflicts is more often a wrong reading than a wish. */
static subdeg_status check_no_conflict(const TableReader *table, subdeg_error *error) {
  const ReadOptions *options = table->options;
  int unread = 0;
  for (int column = 0; column < table->survey.profile.count; column++)
    unread += !*column_role(&table->layout, column) &&
              table->survey.profile.columns[column].values.count > 1;
  if (unread && table->is_titled && !options->student_column && !options->course_column)
    return refuse_table(
        table, top_line(table), error,
        "by these titles no student takes two courses, so other columns may be meant");
  DRAFT_WARN_IMPLAUSIBLE(table->draft,
                         "%s, so nothing conflicts; 'subdeg inspect' shows other readings",
                         table->layout.format == FORMAT_ADJACENCY ? "no vertex has a neighbour"
                                                                  : "no student takes two courses");
  return SUBDEG_OK;
}

subdeg_status check_enrolments(const TableReader *table, const EnrolmentRows *enrolled,
                               subdeg_error *error) {
  const TableLayout *layout = &table->layout;
  const Names *students = &enrolled->students;
  Draft *draft = table->draft;
  bool has_conflict;
  TRY(find_conflict(draft, &has_conflict, error));
  if (layout->format == FORMAT_MARKS) {
    TRY(check_marks(table, enrolled, error));
  } else {
    /* Then the cells of the students could be class lists, so a weaker sign of lists counts. */
    bool is_course_a_row =
        draft->courses == enrolled->rows && 4LL * students->count > 3LL * enrolled->rows;
    TRY(check_ticks(table, error));
    TRY(check_lists(table, &draft->instance.labels, "course", layout->course_separator,
                    has_conflict ? PIECES_ARE_NAMES : PIECES_RECUR, error));
    TRY(check_lists(table, students, "student", layout->student_separator,
                    !is_course_a_row ? PIECES_ARE_SURE_NAMES
                    : has_conflict   ? PIECES_MIX
                                     : PIECES_RECUR,
                    error));
    TRY(check_top_row(table, enrolled, error));
    TRY(check_columns(table, error));
    TRY(check_neighbours(table, enrolled, error));
    TRY(check_series(table, enrolled, error));
    TRY(check_course_title(table, error));
  }
  if (!has_conflict)
    TRY(check_no_conflict(table, error));
  return warn_of_lookalikes(students, "students", draft, error);
}
