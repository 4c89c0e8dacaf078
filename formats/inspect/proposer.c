/* Questions about the columns of a table that several proposers ask. */
#include "formats/inspect/proposer.h"

#include "base/text/words.h"
#include "formats/titles/titles.h"

#include <stdarg.h>

bool may_hold_names(const ColumnProfile *column) {
  return column->filled && 2 * column->measures <= column->filled && !holds_syntax(column) &&
         (column->ticks < column->filled || column->filled < 2);
}

static bool starts_with_row_numbers(const Survey *survey) {
  const ColumnProfile *first = &survey->profile.columns[0];
  const char *corner = survey->has_header ? sheet_cell(&survey->top, 0) : "none";
  bool is_untitled = !*corner || starts_with(corner, "Unnamed"); /* as pandas reads it back */
  return survey->profile.count > 2 &&
         (counts_rows(survey) || (is_untitled && is_all(first, first->integers)));
}

void group_columns(Proposer *proposer) {
  const ColumnProfile *columns = proposer->profile->columns;
  int *group = proposer->group;
  proposer->start = starts_with_row_numbers(proposer->survey);
  for (int column = 0; column < proposer->profile->count; column++) {
    group[column] = column;
    for (int earlier = proposer->start; earlier < column; earlier++) {
      if (group[earlier] == group[column] || !may_hold_names(&columns[earlier]) ||
          !may_hold_names(&columns[column]) || !share_values(&columns[earlier], &columns[column]))
        continue;
      int kept = min_int(group[earlier], group[column]),
          merged = max_int(group[earlier], group[column]);
      for (int member = merged; member <= column; member++)
        group[member] = group[member] == merged ? kept : group[member];
    }
  }
}

int group_size(const Proposer *proposer, int column) {
  int size = 0;
  for (int other = 0; other < proposer->profile->count; other++)
    size += proposer->group[other] == proposer->group[column];
  return size;
}

/* 1 if the column is given that role, -1 if another, and else 0. */
static int judge_role(const Proposer *proposer, int column, Topic role) {
  const Columns *chosen =
      role == TITLE_STUDENT ? &proposer->chosen.students : &proposer->chosen.courses;
  const char *title = sheet_cell(survey_header(proposer->survey), column);
  Topic topic = read_title(title).topic;
  if (chosen->count)
    return has_column(chosen, column) ? 1 : -1;
  if (topic == role || (!topic && mentions_topic(title, role)))
    return 1;
  return topic && topic != TITLE_PERSON ? -1 : 0;
}

int count_named_roles(const Proposer *proposer, int student, int course) {
  return judge_role(proposer, student, TITLE_STUDENT) + judge_role(proposer, course, TITLE_COURSE);
}

LayoutProposal new_proposal(const Proposer *proposer, InputFormat format, Columns students,
                            Columns courses, Shape shape) {
  LayoutProposal proposal = {
      .layout = proposer->cells, .strength = STRENGTH_EXPLAINS, .shape = shape};
  proposal.layout.format = format;
  proposal.layout.students = students;
  proposal.layout.courses = courses;
  return proposal;
}

void state_fact(LayoutProposal *proposal, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(proposal->fact.text, sizeof proposal->fact.text, format, arguments);
  va_end(arguments);
}

void propose(const Proposer *proposer, LayoutProposal proposal) {
  const TableLayout *layout = &proposal.layout;
  bool are_chosen = proposer->chosen.students.count || proposer->chosen.courses.count;
  int roles =
      count_named_roles(proposer, column_at(&layout->students, 0), column_at(&layout->courses, 0));
  if (!are_several(&layout->courses)) /* the title of either half of a name will do */
    roles = max_int(roles, count_named_roles(proposer, column_at(&layout->students, 0),
                                             column_at(&layout->courses, 1)));
  if (proposal.strength == STRENGTH_EXPLAINS && proposal.shape < SHAPE_SPLIT_NAMES &&
      !lists_edges(layout->format) && roles >= (are_chosen ? 1 : 2)) {
    Fact cells = proposal.fact;
    proposal.strength = STRENGTH_NAMED;
    state_fact(&proposal, "the %s say so, and %s", are_chosen ? "options" : "titles", cells.text);
  }
  add_proposal(proposer->proposals, &proposal);
}

void propose_if_symmetric(const Proposer *proposer, LayoutProposal proposal) {
  proposal.strength = STRENGTH_PROVED;
  proposal.shape = SHAPE_NEIGHBOURS;
  proposal.needs_symmetry = true;
  add_proposal(proposer->proposals, &proposal);
}

void propose_both_ways(const Proposer *proposer, LayoutProposal proposal,
                       InputFormat swapped_format, int names) {
  /* Students outnumber courses, but a row for each student is the custom, and a short sample of
   * such rows has more courses than students. */
  enum { STUDENTS_A_COURSE = 2 };
  LayoutProposal swapped = proposal;
  swapped.layout.format = swapped_format;
  swapped.layout.students = proposal.layout.courses;
  swapped.layout.courses = proposal.layout.students;
  swapped.layout.student_separator = proposal.layout.course_separator;
  swapped.layout.course_separator = NULL;
  int key = column_at(&proposal.layout.students, 0),
      listed = column_at(&proposal.layout.courses, 0);
  int lead = count_named_roles(proposer, key, listed) - count_named_roles(proposer, listed, key);
  bool are_rows_courses =
      key >= 0 && (lead ? lead < 0 : names / STUDENTS_A_COURSE >= proposer->profile->rows);
  propose(proposer, are_rows_courses ? swapped : proposal);
  if (key >= 0)
    propose(proposer, are_rows_courses ? proposal : swapped);
}
