/* Proposes tables with a column for each course, and marks in it: ticks, two words, or grades. */
#include "formats/inspect/proposer.h"
#include "formats/titles/titles.h"

#include <string.h>

static int count_columns(const Profile *profile, const Columns *columns) {
  int count = 0;
  for (int column = 0; column < profile->count; column++)
    count += has_column(columns, column);
  return count;
}

/* The column that says whose a row is, or -1. One that mostly repeats holds years or classes,
 * unless its title says otherwise. */
static int find_owner(const Proposer *proposer, const Columns *marked) {
  const Profile *profile = proposer->profile;
  int owner = -1;
  for (int column = profile->count - 1; column >= 0; column--) {
    const ColumnProfile *cells = &profile->columns[column];
    if (has_column(marked, column) || !is_nearly_all(cells->filled + 1, profile->rows) ||
        !cells->filled)
      continue;
    if (count_named_roles(proposer, column, -1) > count_named_roles(proposer, -1, -1))
      return column;
    bool is_mostly_new = 4LL * cells->values.count > 3LL * profile->rows;
    if (is_key(profile, cells) ? column < column_at(marked, 0) || !cells->numbers
                               : is_mostly_new && column == 0 && owner < 0)
      owner = column;
  }
  return owner;
}

/* Columns that may hold marks of one kind. */
typedef struct {
  Columns columns;
  const char *kind;        /* in words */
  const char *empty_cells; /* the word for no mark, or NULL */
  bool can_be_names;       /* as words and grades can, and ticks cannot */
} Marks;

/* An export may have columns of yes and no beside its students and courses, or beside the ends of
 * its edges. Then those two tell the rows apart, and no single column does. */
static subdeg_status has_pairs_beside(const Proposer *proposer, const Columns *marked,
                                      bool *has_pairs, subdeg_error *error) {
  const Profile *profile = proposer->profile;
  Columns others = {.count = 0};
  *has_pairs = false;
  for (int column = proposer->start; column < profile->count; column++) {
    if (has_column(marked, column))
      continue;
    if (is_key(profile, &profile->columns[column]))
      return SUBDEG_OK;
    add_columns(&others, column, column);
  }
  for (int i = 0, pairs; !*has_pairs && column_at(&others, i + 1) >= 0; i++) {
    TRY(count_pairs(&profile->columns[column_at(&others, i)].cells,
                    &profile->columns[column_at(&others, i + 1)].cells, &pairs, NULL, error));
    *has_pairs = is_nearly_all(pairs, profile->rows);
  }
  return SUBDEG_OK;
}

/* Numbers among the marks would be left unexplained. */
static bool has_numbers_between(const Profile *profile, const Columns *marked) {
  for (int run = 1; run < marked->count; run++)
    for (int column = marked->runs[run - 1].to + 1; column < marked->runs[run].from; column++)
      if (profile->columns[column].numbers)
        return true;
  return false;
}

/* Whether the rows have the names of the columns, as in a matrix. Numbers may do so by chance. */
static bool are_rows_named_as_columns(const Survey *survey, const Columns *marked, int owner) {
  const ColumnProfile *names = profile_column(&survey->profile, owner);
  for (int column = 0; column < survey->top.count; column++)
    if (has_column(marked, column) && names_find(&names->values, survey->top.cells[column]) < 0)
      return false;
  return survey->has_header && !names->numbers;
}

static subdeg_status propose_marked(const Proposer *proposer, Marks marks, bool *are_proved,
                                    subdeg_error *error) {
  const Survey *survey = proposer->survey;
  const Profile *profile = proposer->profile;
  Columns *marked = &marks.columns;
  int count = count_columns(profile, marked), owner = find_owner(proposer, marked);
  int courses = count + profile->widest - profile->count;
  bool has_pairs;
  if (count < 2 || survey->has_header == top_has_marks(survey, column_at(marked, 0)))
    return SUBDEG_OK;
  if (are_rows_named_as_columns(survey, marked, owner)) {
    *are_proved |= !marks.can_be_names; /* to be entries, which only the matrix explains */
    return SUBDEG_OK;
  }
  if (has_column(marked, profile->count - 1))
    marked->runs[marked->count - 1].to = LAST_COLUMN;
  TRY(has_pairs_beside(proposer, marked, &has_pairs, error));
  bool fills_table = !has_pairs && !has_numbers_between(profile, marked) &&
                     (2 * count > profile->count || (count > 2 && owner >= proposer->start));
  LayoutProposal proposal = new_proposal(proposer, FORMAT_MARKS, one_column(owner), *marked,
                                         fills_table ? SHAPE_MARKS : SHAPE_SOME_MARKS);
  if (survey->has_header && !proposal.layout.has_header) { /* it starts as a comment does */
    proposal.layout.has_header = true;
    proposal.layout.skipped_lines--;
  }
  proposal.layout.empty_cells = marks.empty_cells;
  if (fills_table && !marks.can_be_names) {
    proposal.strength = STRENGTH_PROVED;
    *are_proved = true;
  }
  state_fact(&proposal, "%d columns hold only %s", courses, marks.kind);
  propose_both_ways(proposer, proposal, FORMAT_MARKS, courses);
  return SUBDEG_OK;
}

/* A stray cell, such as #VALUE!, does not make a column among the marks something else. */
static bool holds_marks_and_strays(const Survey *survey, int column) {
  const ColumnProfile *cells = &survey->profile.columns[column];
  if (3LL * cells->ticks <= 2LL * cells->filled)
    return false;
  for (int beside = column - 1; beside <= column + 1; beside += 2)
    if (holds_marks(survey, beside) && share_values(cells, &survey->profile.columns[beside]))
      return true;
  return false;
}

/* An empty column after the first of the marks is a course that nobody takes. */
static Marks find_ticks(const Proposer *proposer) {
  const Survey *survey = proposer->survey;
  const Profile *profile = proposer->profile;
  Columns ticked = {.count = 0};
  int width = min_int(max_int(profile->count, survey->top.count), PROFILED_COLUMNS);
  for (int column = 0; column < width; column++) {
    const char *title = sheet_cell(survey_header(survey), column);
    bool is_empty = !profile->columns[column].filled;
    bool starts_marks = column > 0 && !read_title(title).topic && holds_marks(survey, column + 1) &&
                        is_key(profile, &profile->columns[column - 1]);
    if (column < proposer->start || (survey->has_header && !*title))
      continue;
    if (is_empty ? ticked.count || starts_marks
                 : holds_marks(survey, column) || holds_marks_and_strays(survey, column))
      add_columns(&ticked, column, column);
  }
  return (Marks){ticked, "marks such as 0, 1 or x", .can_be_names = false};
}

/* Two words of any language, of which the commoner one is likelier to mean no. */
static Marks find_words(const Proposer *proposer, const char **rarer) {
  const Profile *profile = proposer->profile;
  char(*words)[32] = proposer->proposals->words;
  Columns worded = {.count = 0};
  long long lead = 0; /* of the first word */
  for (int column = proposer->start; column < profile->count; column++) {
    const ColumnProfile *cells = &profile->columns[column];
    bool has_two_words = cells->values.count == 2 && !cells->ticks && column > 0;
    for (int i = 0; i < 2 && has_two_words && !*words[i]; i++)
      snprintf(words[i], sizeof words[i], "%s", names_at(&cells->values, i));
    int first = names_find(&cells->values, words[0]);
    int known = (first >= 0) + (names_find(&cells->values, words[1]) >= 0);
    if (!known || known < cells->values.count || cells->filled < profile->rows)
      continue;
    add_columns(&worded, column, column);
    for (int row = 0; row < profile->rows; row++)
      lead += cells->cells.at[row] == first ? 1 : -1;
  }
  *rarer = words[lead >= 0];
  return (Marks){worded, "the same two words", words[lead < 0], .can_be_names = true};
}

/* Whether rows have gaps before their last cells. Lists of courses have none. */
static bool has_gaps(const Profile *profile, const Columns *columns) {
  int gaps = 0, zeros = 0;
  for (int column = 1; column < profile->count; column++) {
    const ColumnProfile *cells = &profile->columns[column], *before = cells - 1;
    if (!has_column(columns, column))
      continue;
    zeros += cells->zeros;
    for (size_t row = 0; row < cells->cells.count; row++)
      gaps += *profile_cell(cells, row) && !*profile_cell(before, row);
  }
  /* A vertex or a course named 0 is in a row once at most. */
  return gaps || zeros > profile->rows;
}

/* Up to 99.99, or two letters such as B+. */
static bool may_hold_grades(const ColumnProfile *column) {
  size_t bytes = column->numbers == column->filled ? sizeof "99.99" : sizeof "B+";
  return column->values.text.length <= bytes * (size_t)column->values.count;
}

static Marks find_grades(const Proposer *proposer) {
  const Profile *profile = proposer->profile;
  Columns graded = {.count = 0};
  for (int column = 1; column < profile->count; column++) {
    const ColumnProfile *cells = &profile->columns[column];
    bool is_taken_by_all = cells->numbers == profile->rows && !is_key(profile, cells);
    if (may_hold_grades(cells) &&
        (graded.count || cells->filled < profile->rows || cells->zeros || is_taken_by_all))
      add_columns(&graded, column, column);
  }
  if (!has_gaps(profile, &graded))
    graded.count = 0;
  return (Marks){graded, "grades or counts, with gaps", .can_be_names = true};
}

subdeg_status propose_marks(const Proposer *proposer, bool *are_proved, subdeg_error *error) {
  const char *rarer;
  *are_proved = false;
  TRY(propose_marked(proposer, find_ticks(proposer), are_proved, error));
  if (!is_key(proposer->profile, &proposer->profile->columns[0]))
    return SUBDEG_OK;
  Marks words = find_words(proposer, &rarer);
  TRY(propose_marked(proposer, words, are_proved, error));
  words.empty_cells = rarer;
  TRY(propose_marked(proposer, words, are_proved, error));
  return propose_marked(proposer, find_grades(proposer), are_proved, error);
}
