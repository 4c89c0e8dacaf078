#include "model/formats/inspect/proposals.h"

#include "model/formats/tables/cell_lists.h"
#include "model/formats/tables/survey.h"
#include "model/formats/titles/titles.h"
#include "model/formats/titles/top_rows.h"
#include "model/text/words.h"

#include <string.h>

typedef struct {
  Proposals *proposals;
  Layout chosen; /* the columns that the user's options point to */
  Survey survey;
  const Profile *profile;
  Layout base;
  double handicap; /* of a less likely header or separator */
  int start;       /* the first column that is no index */
} Proposer;

static void proposer_free(Proposer *proposer) {
  survey_free(&proposer->survey);
}

static void keep(Proposals *proposals, const Layout *layout, double score) {
  int place = proposals->count;
  proposals->count += proposals->count < MOST_PROPOSALS;
  for (; place > 0 && proposals->at[place - 1].score < score; place--)
    if (place < MOST_PROPOSALS)
      proposals->at[place] = proposals->at[place - 1];
  if (place < MOST_PROPOSALS)
    proposals->at[place] = (Proposal){*layout, score};
}

static Layout layout_of(const Proposer *proposer, InputFormat format, Columns students,
                        Columns courses) {
  Layout layout = proposer->base;
  layout.format = format;
  layout.students = students;
  layout.courses = courses;
  return layout;
}

static void propose(Proposer *proposer, InputFormat format, Columns students, Columns courses,
                    double score) {
  Layout layout = layout_of(proposer, format, students, courses);
  keep(proposer->proposals, &layout, score - proposer->handicap);
}

static Columns one(int column) {
  return column_range(column, column);
}

static bool may_hold_names(const ColumnProfile *column) {
  return column->filled && 2 * column->measures <= column->filled &&
         (column->ticks < column->filled || column->filled < 2);
}

/* What the user and the titles, as far as we know them, say for these roles. */
static double title_score(const Proposer *proposer, int student, int course) {
  const Sheet *header = survey_header(&proposer->survey);
  const char *left = sheet_cell(header, student), *right = sheet_cell(header, course);
  Title who = read_title(left), what = read_title(right);
  return 2 * (has_column(&proposer->chosen.students, student) +
              has_column(&proposer->chosen.courses, course)) +
         (who.topic == TITLE_STUDENT) + mentions_topic(left, TITLE_STUDENT) +
         0.5 * (who.topic == TITLE_PERSON) + (what.topic == TITLE_COURSE) +
         mentions_topic(right, TITLE_COURSE) - (who.topic >= TITLE_COURSE) -
         (what.topic && what.topic != TITLE_COURSE && what.topic != TITLE_PERSON);
}

/* A student and a course tell the rows apart, students outnumber courses, and few take dozens. */
static double pair_score(const Proposer *proposer, int student, int courses, int pairs) {
  const ColumnProfile *students = &proposer->profile->columns[student];
  int count = students->values.count, rows = proposer->profile->rows;
  return 4.0 * pairs / rows + 0.5 * (count >= courses) - 2 * (pairs <= courses) -
         1.5 * (pairs > 20LL * count) - 0.7 * (courses <= 2) - (4LL * courses > 3LL * pairs) -
         3 * (students->filled < rows) - 0.002 * student;
}

static subdeg_status propose_joined(Proposer *proposer, int student, int course, int pairs,
                                    double bonus, subdeg_error *error) {
  const Profile *profile = proposer->profile;
  for (int other = 0; other < profile->count; other++) {
    SCOPED(ints_free) Ints joined = {0};
    int names, triples;
    bool completes;
    if (other == student || other == course)
      continue;
    TRY(completes_name(profile, survey_header(&proposer->survey), course, other, &completes,
                       error));
    if (!completes && (other != course + 1 || pairs == profile->rows ||
                       !may_hold_names(&profile->columns[other])))
      continue;
    TRY(count_pairs(&profile->columns[course].cells, &profile->columns[other].cells, &names,
                    &joined, error));
    TRY(count_pairs(&profile->columns[student].cells, &joined, &triples, NULL, error));
    bool starts = false;
    if (other == course + 1)
      TRY(starts_name(profile, survey_header(&proposer->survey), student, other, &starts, error));
    double lead = title_score(proposer, student, other) - title_score(proposer, student, course);
    Columns both = {{{course, course, true}, {other, other, false}}, 2};
    if (completes || triples > pairs)
      propose(proposer, FORMAT_ENROLMENTS, one(student), both,
              pair_score(proposer, student, names, triples) + bonus + (completes ? 1 : -0.8) +
                  (starts && lead > 0 ? lead : 0));
  }
  return SUBDEG_OK;
}

static subdeg_status propose_pairs(Proposer *proposer, subdeg_error *error) {
  const Profile *profile = proposer->profile;
  int pairs[PROFILED_COLUMNS][PROFILED_COLUMNS] = {{0}};
  int twin[PROFILED_COLUMNS]; /* an earlier column that tells the rows apart alike, or -1 */
  bool is_described[PROFILED_COLUMNS] = {false}; /* by another, as a student is by a name */
  for (int b = 0; b < profile->count; b++) {
    const ColumnProfile *right = &profile->columns[b];
    twin[b] = -1;
    for (int a = 0; a < b && right->values.count > 1; a++) {
      const ColumnProfile *left = &profile->columns[a];
      if (is_key(profile, left) || is_key(profile, right))
        pairs[a][b] = left->values.count > 1 ? min_int(left->filled, right->filled) : 0;
      else if (left->values.count > 1)
        TRY(count_pairs(&left->cells, &right->cells, &pairs[a][b], NULL, error));
      pairs[b][a] = pairs[a][b];
      is_described[a] |= pairs[a][b] == left->values.count;
      is_described[b] |= pairs[a][b] == right->values.count;
      if (pairs[a][b] == left->values.count && pairs[a][b] == right->values.count && twin[b] < 0 &&
          may_hold_names(left))
        twin[b] = a;
    }
  }
  for (int student = 0; student < profile->count; student++)
    for (int course = 0; course < profile->count; course++) {
      const ColumnProfile *students = &profile->columns[student],
                          *courses = &profile->columns[course];
      int count = pairs[student][course];
      if (!count || is_key(profile, students) || !may_hold_names(students) ||
          !may_hold_names(courses) ||
          (twin[student] >= 0 &&
           title_score(proposer, student, course) <= title_score(proposer, twin[student], course)))
        continue;
      double bonus = title_score(proposer, student, course) +
                     0.3 * (is_described[student] + is_described[course]) - 0.001 * course -
                     0.4 * (twin[course] >= 0) - 0.1 * is_all(courses, courses->numbers) -
                     2 * (!students->numbers && share_values(students, courses)) -
                     0.6 * (courses->values.text.length <= 3 * (size_t)courses->values.count &&
                            !courses->with_digits);
      double score = pair_score(proposer, student, courses->values.count, count) + bonus;
      if (count > students->values.count)
        propose(proposer, FORMAT_ENROLMENTS, one(student), one(course), score);
      if (!is_key(profile, courses) &&
          (students->values.count >= courses->values.count || profile->count <= 4))
        TRY(propose_joined(proposer, student, course, count, bonus, error));
    }
  return SUBDEG_OK;
}

static subdeg_status propose_lists(Proposer *proposer, int column, subdeg_error *error) {
  static const double scores[] = {[PIECES_RECUR] = 3, [PIECES_MIX] = 4, [PIECES_ARE_NAMES] = 6};
  const Profile *profile = proposer->profile;
  FoundList list = {NULL, NULL};
  int sign = PIECES_ARE_NAMES + 1, partners = 0;
  while (!list.separator && sign-- > PIECES_RECUR && may_hold_names(&profile->columns[column]))
    TRY(find_list(&profile->columns[column].values, (ListSign)sign, &list, error));
  for (int other = -1; list.separator && other < profile->count && partners < 3; other++) {
    const ColumnProfile *cells = profile_column(profile, other);
    bool is_sure = sign == PIECES_ARE_NAMES, is_row_a_name = is_key(profile, cells);
    if (other == column ||
        (other >= 0 && (!may_hold_names(cells) || !(is_sure || is_row_a_name))) ||
        (other < 0 && !is_sure))
      continue;
    double score = scores[sign] - 0.1 * partners - proposer->handicap -
                   (other < 0                 ? 2
                    : other < proposer->start ? 0.5
                                              : 0);
    partners += other >= 0;
    Layout layout = layout_of(proposer, FORMAT_ENROLMENTS, one(other), one(column));
    layout.course_separator = list.separator;
    keep(proposer->proposals, &layout, score + title_score(proposer, other, column));
    if (other < 0)
      continue;
    Name piece;
    char *rest = piece.text;
    snprintf(piece.text, sizeof piece.text, "%s", list.example);
    const char *marks = open_list(&rest, list.separator), *first = next_piece(&rest, marks),
               *second = next_piece(&rest, marks);
    if (first && second &&
        (names_find(&cells->values, first) >= 0 || names_find(&cells->values, second) >= 0)) {
      layout.format = FORMAT_ADJACENCY;
      layout.students.count = 0;
      layout.courses = one(other);
      add_columns(&layout.courses, column, column);
      keep(proposer->proposals, &layout,
           score + (is_decimal(first) && strlen(first) < 3 ? -0.5 : 5));
    }
    layout = layout_of(proposer, FORMAT_ENROLMENTS, one(column), one(other));
    layout.student_separator = list.separator;
    keep(proposer->proposals, &layout, score - 0.05 + title_score(proposer, column, other));
  }
  return SUBDEG_OK;
}

static void propose_edges(Proposer *proposer, int left, int right, double score) {
  const Profile *profile = proposer->profile;
  Columns ends = one(left);
  add_columns(&ends, right, right);
  Layout layout = layout_of(proposer, FORMAT_EDGES, one(-1), ends);
  for (int column = right + 1; column < min_int(profile->count, right + 4); column++) {
    const ColumnProfile *cells = &profile->columns[column];
    layout.count_column = column;
    if (is_all(cells, cells->integers) && cells->zeros)
      keep(proposer->proposals, &layout, score + 0.5 - proposer->handicap);
  }
  propose(proposer, FORMAT_EDGES, one(-1), ends, score);
}

/* Rows of several courses, students or neighbours, from the column `from` on. */
static void propose_rows(Proposer *proposer, int from, int to, double score) {
  const Profile *profile = proposer->profile;
  Columns several = column_range(from, to + 1 >= profile->count ? LAST_COLUMN : to);
  int key = from > proposer->start ? proposer->start : to + 1 < profile->count ? to + 1 : from - 1;
  if (key < 0)
    return;
  bool is_open = is_open_ended(&several);
  double repeats = is_key(profile, &profile->columns[key]) ? 0 : 1.5;
  propose(proposer, is_open ? FORMAT_STUDENT_ROWS : FORMAT_ENROLMENTS, one(key), several,
          score - repeats + title_score(proposer, key, from));
  propose(proposer, is_open ? FORMAT_COURSE_ROWS : FORMAT_ENROLMENTS, several, one(key),
          score - repeats - 0.05 + title_score(proposer, from, key));
}

/* Whether the values look alike, though none need be in both. */
static bool have_one_form(const ColumnProfile *column, const ColumnProfile *other) {
  if (!column->filled || !other->filled)
    return true;
  size_t bytes = column->values.text.length / (size_t)column->values.count,
         others = other->values.text.length / (size_t)other->values.count;
  return !column->numbers == !other->numbers && !column->with_digits == !other->with_digits &&
         !column->measures == !other->measures && bytes < 2 * others && others < 2 * bytes;
}

/* Whether rows end at different columns, and all after the first look alike. */
static bool has_lists_in_rows(const Proposer *proposer) {
  const Profile *profile = proposer->profile;
  int start = proposer->start, shorter = 0;
  for (int column = start + 2; column < profile->count; column++) {
    if (!have_one_form(&profile->columns[start + 1], &profile->columns[column]))
      return false;
    shorter += profile->columns[column].filled < profile->rows;
  }
  return shorter && is_key(profile, profile_column(profile, start));
}

/* Columns that hold the same names hold the same kind of thing. Numbers may agree by chance. */
static void propose_alike(Proposer *proposer) {
  const Profile *profile = proposer->profile;
  int start = proposer->start, lowest[PROFILED_COLUMNS], highest[PROFILED_COLUMNS];
  bool is_start_shared = false, is_uneven = profile->narrowest < profile->widest;
  for (int b = 0; b < profile->count; b++) {
    lowest[b] = highest[b] = b;
    for (int a = start; a < b; a++) {
      const ColumnProfile *left = &profile->columns[a], *right = &profile->columns[b];
      if (!may_hold_names(left) || !may_hold_names(right) || !share_values(left, right))
        continue;
      if (b < start + 6)
        propose_edges(proposer, a, b,
                      (!left->numbers               ? 6.2
                       : profile->count > start + 4 ? 3
                                                    : 4.2) -
                          0.3 * (b - 1 - start) - is_uneven);
      is_start_shared |= a == start;
      if (a > start && lowest[b] == b)
        highest[lowest[b] = lowest[a]] = b;
    }
  }
  double plain = profile_column(profile, start + 1)->numbers ? 3 + 3 * is_uneven : 6.5;
  for (int from = start + 1; from < profile->count; from++)
    if (lowest[from] == from && highest[from] > from && !has_lists_in_rows(proposer))
      propose_rows(
          proposer, from, highest[from],
          (profile->columns[from].numbers ? 4.0 + is_uneven : 6.5) - 1.5 * is_start_shared -
              1.5 * (is_uneven && (from > start + 1 || highest[from] + 1 < profile->count)));
  if (is_start_shared && (profile->widest > start + 2 || is_uneven)) {
    for (int column = start + 1; column < profile->count; column++)
      if (!have_one_form(&profile->columns[column], &profile->columns[start]))
        plain = 2; /* weights or notes, more likely */
    bool is_start_key = is_key(profile, &profile->columns[start]);
    propose(proposer, FORMAT_ADJACENCY, one(-1), column_range(start, LAST_COLUMN),
            plain + (is_start_key ? 0.6 : -1));
    propose(proposer, FORMAT_STUDENT_ROWS, one(-1), column_range(start, LAST_COLUMN), plain - 0.3);
  }
  int from = start + 1; /* past a name beside the student's number */
  while (from + 2 < profile->count && lowest[from] == highest[from] &&
         is_key(profile, &profile->columns[from]) && profile->rows > 3)
    from++;
  if (profile->widest > from + 1 && is_key(profile, profile_column(profile, start)))
    propose_rows(proposer, from, profile->count, 3.5 + is_uneven);
  if (has_lists_in_rows(proposer))
    propose_rows(proposer, start + 1, profile->count,
                 is_start_shared && !profile->columns[start].numbers ? 5 : 6.3);
  if (profile->count > start + 1 &&
      !share_values(&profile->columns[start], &profile->columns[start + 1]))
    propose_edges(proposer, start, start + 1, profile->count > start + 3 ? 0.5 : 2.5);
}

static void propose_marked(Proposer *proposer, Columns marked, const char *empty_cells,
                           double score) {
  int key = 0;
  while (key < proposer->profile->count && has_column(&marked, key))
    key++;
  key += key < proposer->start && key + 1 < column_at(&marked, 0);
  key = key < proposer->profile->count ? key : -1;
  Layout layout = layout_of(proposer, FORMAT_MARKS, one(key), marked);
  layout.empty_cells = empty_cells ? empty_cells : layout.empty_cells;
  if (has_column(&marked, proposer->profile->count - 1))
    layout.courses.runs[marked.count - 1].to = LAST_COLUMN;
  keep(proposer->proposals, &layout, score + title_score(proposer, key, -1));
  layout.students = layout.courses;
  layout.courses = one(key);
  if (key >= 0)
    keep(proposer->proposals, &layout, score - 0.05 + title_score(proposer, -1, key));
}

/* Whether no row has a gap between its cells, as a table of marks would. */
static bool is_packed(const Profile *profile) {
  for (int column = 1; column < profile->count; column++) {
    const Ints *cells = &profile->columns[column].cells,
               *before = &profile->columns[column - 1].cells;
    for (size_t row = 0; row < cells->count; row++)
      if (cells->at[row] >= 0 && (row >= before->count || before->at[row] < 0))
        return false;
  }
  return !profile->columns[profile->count - 1].zeros;
}

static void propose_marks(Proposer *proposer) {
  const Profile *profile = proposer->profile;
  Columns ticked = {.count = 0}, graded = ticked, worded = ticked;
  char(*words)[32] = proposer->proposals->words;
  long long lead = 0; /* of the first word; the commoner one is likelier to mean no */
  for (int column = 0; column < profile->count; column++) {
    const ColumnProfile *cells = &profile->columns[column];
    bool is_short = cells->values.text.length <=
                    (cells->numbers == cells->filled ? 6 : 3) * (size_t)cells->values.count;
    if (cells->ticks == cells->filled && *sheet_cell(&proposer->survey.top, column))
      add_columns(&ticked, column, column);
    if (column > proposer->start && is_short &&
        (graded.count || cells->filled < profile->rows || cells->zeros))
      add_columns(&graded, column, column);
    for (int i = 0; i < 2 && cells->values.count == 2 && !cells->ticks &&
                    column > proposer->start && !*words[i];
         i++)
      snprintf(words[i], sizeof words[i], "%s", names_at(&cells->values, i));
    int known =
        (names_find(&cells->values, words[0]) >= 0) + (names_find(&cells->values, words[1]) >= 0);
    if (!known || known < cells->values.count || cells->filled < profile->rows)
      continue;
    add_columns(&worded, column, column);
    for (int row = 0, first = names_find(&cells->values, words[0]); row < profile->rows; row++)
      lead += cells->cells.at[row] == first ? 1 : -1;
  }
  for (int column = proposer->start + 1; column < column_at(&graded, 0); column++)
    if (profile->columns[column].numbers == profile->rows &&
        !is_key(profile, &profile->columns[column]))
      graded.runs[0].from = min_int(graded.runs[0].from, column); /* a course that all take */
  bool is_row_a_name = is_key(profile, profile_column(profile, proposer->start));
  if (are_several(&ticked))
    propose_marked(proposer, ticked, NULL, column_at(&ticked, profile->count / 2 - 1) >= 0 ? 8 : 3);
  if (are_several(&graded) && is_row_a_name)
    propose_marked(proposer, graded, NULL, is_packed(profile) ? 2 : 6.6);
  for (int i = 0; i < 2 && are_several(&worded) && is_row_a_name; i++)
    propose_marked(proposer, worded, words[i], 7 + 0.2 * ((lead < 0) == i));
}

/* Title rows are narrower than the header below them. Gives the last such line, or 0. */
static subdeg_status find_title_rows(const Source *source, char separator, long long *line,
                                     subdeg_error *error) {
  SCOPED(source_close) Source view = {0};
  SCOPED(sheet_free) Sheet row = {.source = &view, .separator = separator};
  int widest = 0, rows = 0, later = 0, alike = 0, above = 0;
  TRY(source_copy_view(&view, source, error));
  *line = 0;
  for (;;) {
    TRY(next_top_row(&row, &rows, error));
    if (!row.count)
      break;
    if (row.is_remark)
      continue;
    if (row.count > widest) {
      bool lacks_one_title =
          above == 1 && widest > 1 && row.count == widest + 1; /* as R's header does */
      *line = widest && !lacks_one_title ? view.line - 1 : 0;
      later = alike = 0;
    }
    widest = max_int(widest, row.count);
    later++;
    above++;
    alike += row.count == widest;
  }
  *line = later > 1 && 4 * alike >= 3 * later ? *line : 0;
  return SUBDEG_OK;
}

static subdeg_status propose_for(const Source *source, const ReadOptions *given,
                                 ReadOptions options, double handicap, Proposals *proposals,
                                 subdeg_error *error) {
  SCOPED(proposer_free) Proposer proposer = {.proposals = proposals, .handicap = handicap};
  Survey *survey = &proposer.survey;
  TRY(survey_table(source, &options, FORMAT_ENROLMENTS, survey, error));
  if (!survey->has_header && !options.header) { /* it may have one all the same */
    double against = survey->likeness == LIKE_THE_REST                    ? 3
                     : survey->likeness == UNLIKE_THE_REST                ? -3
                     : strpbrk(sheet_cell(&survey->top, 0), "0123456789") ? 1
                                                                          : -1;
    options.header = CHOICE_YES;
    TRY(propose_for(source, given, options, handicap + (against > 0 ? against : 0), proposals,
                    error));
    proposer.handicap += (against < 0 ? -against : 0) + 2 * (options.skipped_lines > 0);
  }
  if (may_have_row_names(survey) && !options.row_names) {
    options.row_names = CHOICE_YES;
    TRY(propose_for(source, given, options, handicap, proposals, error));
    proposer.handicap += 0.5;
  }
  proposer.profile = &survey->profile;
  if (given->student_column)
    parse_columns(given->student_column, survey_header(survey), &proposer.chosen.students);
  if (given->course_column)
    parse_columns(given->course_column, survey_header(survey), &proposer.chosen.courses);
  bool is_commented = survey->has_header && survey->top.is_remark;
  proposer.base = (Layout){.skipped_lines = survey->has_title_rows || is_commented
                                                ? survey->view.line - !is_commented
                                                : options.skipped_lines,
                           .separator = options.separator ? survey->top.separator : '\0',
                           .has_header = survey->has_header && !is_commented,
                           .has_row_names = survey->has_row_names,
                           .count_column = COUNTS_UNKNOWN};
  const char *corner = survey->has_header ? sheet_cell(&survey->top, 0) : "none";
  proposer.start = survey->profile.count > 2 && (!*corner || starts_with(corner, "Unnamed")) &&
                   is_all(&survey->profile.columns[0], survey->profile.columns[0].integers);
  TRY(propose_pairs(&proposer, error));
  for (int column = 0; column < survey->profile.count; column++)
    TRY(propose_lists(&proposer, column, error));
  propose_alike(&proposer);
  if (survey->has_header)
    propose_marks(&proposer);
  return SUBDEG_OK;
}

subdeg_status propose_layouts(const Source *source, const ReadOptions *options,
                              Proposals *proposals, subdeg_error *error) {
  ReadOptions plain = {.separator = options->separator,
                       .header = options->header,
                       .row_names = options->row_names,
                       .skipped_lines = options->skipped_lines,
                       .empty_cells = options->empty_cells};
  char rival[] = {options->separator ? '\0' : rival_separator(source_peek(source)), '\0'};
  long long titles;
  TRY(find_title_rows(source, table_separator(source, options), &titles, error));
  TRY(propose_for(source, options, plain, titles ? 1 : 0, proposals, error));
  plain.separator = rival;
  if (*rival)
    TRY(propose_for(source, options, plain, 1, proposals, error));
  if (!titles || titles > INT_MAX)
    return SUBDEG_OK;
  SCOPED(source_close) Source view = {0};
  TRY(source_copy_view(&view, source, error));
  TRY(source_drop_lines(&view, titles, error));
  plain.separator = options->separator;
  plain.skipped_lines = (int)titles;
  return propose_for(&view, options, plain, 0, proposals, error);
}
