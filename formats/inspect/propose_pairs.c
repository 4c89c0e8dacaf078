/* Proposes tables with a student and a course on each row. */
#include "formats/inspect/proposer.h"
#include "formats/titles/titles.h"

/* A wide table has thousands of pairs of columns. More than these would crowd out other layouts. */
enum { MOST_PAIRS = 8 };

typedef struct {
  int student, course;
  int second_half;         /* the column that completes the course's name, or -1 */
  int courses, enrolments; /* different ones */
  bool needs_both_halves;  /* as "MATH" and "101" do; see completes_name */
} Pair;

typedef struct {
  const Proposer *proposer;
  int pairs[PROFILED_COLUMNS][PROFILED_COLUMNS]; /* of values, the different ones in two columns */
  bool is_described[PROFILED_COLUMNS];           /* by another, as a student is by a name */
  int twin[PROFILED_COLUMNS]; /* an earlier column that tells the rows apart alike, or -1 */
  Pair best[MOST_PAIRS];
  int count;
} PairSearch;

static subdeg_status compare_columns(PairSearch *search, subdeg_error *error) {
  const Profile *profile = search->proposer->profile;
  for (int b = 0; b < profile->count; b++) {
    const ColumnProfile *right = &profile->columns[b];
    search->twin[b] = -1;
    for (int a = 0; a < b; a++) {
      const ColumnProfile *left = &profile->columns[a];
      int pairs = min_int(left->filled, right->filled);
      if (left->values.count < 2 || right->values.count < 2)
        continue;
      if (!is_key(profile, left) && !is_key(profile, right)) {
        TRY(count_pairs(&left->cells, &right->cells, &pairs, NULL, error));
        search->is_described[a] |= pairs == left->values.count;
        search->is_described[b] |= pairs == right->values.count;
      }
      search->pairs[a][b] = search->pairs[b][a] = pairs;
      if (pairs == left->values.count && pairs == right->values.count && search->twin[b] < 0 &&
          a >= search->proposer->start && may_hold_names(left))
        search->twin[b] = a;
    }
  }
  return SUBDEG_OK;
}

/* Whether two more columns have its names, as "course 2" and "course 3" would. Years and credits
 * share a few numbers with the students, but have far fewer. */
static bool is_in_a_series(const Proposer *proposer, int column) {
  const ColumnProfile *columns = proposer->profile->columns;
  int members = 0;
  for (int other = 0; other < proposer->profile->count; other++)
    members += proposer->group[other] == proposer->group[column] &&
               (2 * columns[other].values.count >= columns[column].values.count ||
                columns[other].filled < columns[column].filled);
  return members > 2;
}

static Shape shape_of(const Proposer *proposer, const Pair *pair) {
  /* On average. With more, the "students" are likelier courses, years or classes. */
  enum { MOST_COURSES_A_STUDENT = 20 };
  const Profile *profile = proposer->profile;
  const ColumnProfile *students = &profile->columns[pair->student];
  bool are_one_kind =
      is_in_a_series(proposer, pair->student) || is_in_a_series(proposer, pair->course) ||
      (proposer->group[pair->student] == proposer->group[pair->course] && !students->numbers);
  if (are_one_kind || students->filled < profile->rows ||
      !is_nearly_all(pair->enrolments, profile->columns[pair->course].filled) ||
      pair->enrolments / MOST_COURSES_A_STUDENT > students->values.count)
    return SHAPE_REPEATED_PAIRS;
  return is_nearly_all(pair->courses, pair->enrolments) ? SHAPE_COURSE_A_ROW : SHAPE_PAIRS;
}

static int count_roles(const Proposer *proposer, const Pair *pair) {
  return max_int(count_named_roles(proposer, pair->student, pair->course),
                 count_named_roles(proposer, pair->student,
                                   pair->second_half < 0 ? pair->course : pair->second_half));
}

/* Whether the values have no digits, and that many letters at most on average, as grades do. */
static bool holds_letters(const ColumnProfile *column, size_t most) {
  return !column->with_digits &&
         column->values.text.length <= (most + 1) * (size_t)column->values.count;
}

enum { QUESTIONS = 13 }; /* as many as rank_of asks */

typedef struct {
  int answer[QUESTIONS];
} PairRank;

/* The first question that two pairs answer differently decides between them; more is better. */
static PairRank rank_of(const PairSearch *search, const Pair *pair) {
  const Proposer *proposer = search->proposer;
  const Profile *profile = proposer->profile;
  const ColumnProfile *students = &profile->columns[pair->student],
                      *courses = &profile->columns[pair->course];
  const char *title = sheet_cell(survey_header(proposer->survey), pair->student);
  Shape shape = shape_of(proposer, pair);
  return (PairRank){{
      count_roles(proposer, pair),
      -(int)shape,
      shape == SHAPE_REPEATED_PAIRS ? pair->enrolments : 0,
      /* Is a name joined only where it needs both halves, and always there? */
      pair->needs_both_halves ? 1 : -(pair->second_half >= 0),
      pair->courses > 2,
      read_title(title).topic == TITLE_PERSON,
      /* Do students outnumber courses? A small sample may fall short by a fifth. */
      5LL * students->values.count >= 4LL * pair->courses,
      search->is_described[pair->student],
      search->is_described[pair->course],
      !holds_letters(courses, 2) && !holds_letters(students, 2),
      /* Numbers that are not the only choice could be marks or credits. */
      profile->count - proposer->start == 2 || !is_all(courses, courses->numbers),
      pair->enrolments,
      search->twin[pair->course] < 0,
  }};
}

static bool is_better(const PairSearch *search, const Pair *pair, const Pair *other) {
  PairRank own = rank_of(search, pair), others = rank_of(search, other);
  for (int question = 0; question < QUESTIONS; question++)
    if (own.answer[question] != others.answer[question])
      return own.answer[question] > others.answer[question];
  return false;
}

static void keep_if_good(PairSearch *search, Pair pair) {
  int place = search->count;
  search->count += search->count < MOST_PAIRS;
  for (; place > 0 && is_better(search, &pair, &search->best[place - 1]); place--)
    if (place < MOST_PAIRS)
      search->best[place] = search->best[place - 1];
  if (place < MOST_PAIRS)
    search->best[place] = pair;
}

/* Tries the course's column together with each that could complete its names. */
static subdeg_status try_second_halves(PairSearch *search, Pair pair, subdeg_error *error) {
  const Profile *profile = search->proposer->profile;
  const Sheet *header = survey_header(search->proposer->survey);
  for (int other = 0; other < profile->count; other++) {
    SCOPED(ints_free) Ints names = {0};
    Pair joined = {.student = pair.student, .course = pair.course, .second_half = other};
    if (other == pair.student || other == pair.course)
      continue;
    TRY(completes_name(profile, header, pair.course, other, &joined.needs_both_halves, error));
    /* A grade, or the student's own faculty, may stand before a course's number too. */
    joined.needs_both_halves &= pair.enrolments > profile->columns[pair.student].values.count &&
                                !holds_letters(&profile->columns[pair.course], 1);
    bool may_tell_rows_apart = other == pair.course + 1 && pair.enrolments < profile->rows &&
                               may_hold_names(&profile->columns[other]);
    if (!joined.needs_both_halves && !may_tell_rows_apart)
      continue;
    TRY(count_pairs(&profile->columns[pair.course].cells, &profile->columns[other].cells,
                    &joined.courses, &names, error));
    TRY(count_pairs(&profile->columns[pair.student].cells, &names, &joined.enrolments, NULL,
                    error));
    if (joined.needs_both_halves || joined.enrolments > pair.enrolments)
      keep_if_good(search, joined);
  }
  return SUBDEG_OK;
}

static subdeg_status try_pair(PairSearch *search, int student, int course, subdeg_error *error) {
  const Proposer *proposer = search->proposer;
  const Profile *profile = proposer->profile;
  const ColumnProfile *students = &profile->columns[student], *courses = &profile->columns[course];
  Pair pair = {student, course, .second_half = -1, .courses = courses->values.count,
               .enrolments = search->pairs[student][course]};
  int twin = search->twin[student];
  if (!pair.enrolments || is_key(profile, students) || !may_hold_names(students) ||
      !may_hold_names(courses) ||
      (twin >= 0 &&
       count_named_roles(proposer, student, course) <= count_named_roles(proposer, twin, course)))
    return SUBDEG_OK;
  if (pair.enrolments > students->values.count)
    keep_if_good(search, pair);
  /* Trying each third column takes too long where a wide table has the roles the wrong way. */
  bool is_worth_joining =
      !is_key(profile, courses) && (students->values.count >= pair.courses || profile->count <= 4);
  return is_worth_joining ? try_second_halves(search, pair, error) : SUBDEG_OK;
}

static void propose_pair(const Proposer *proposer, const Pair *pair) {
  Columns courses = one_column(pair->course);
  if (pair->second_half >= 0)
    courses = (Columns){
        {{pair->course, pair->course, true}, {pair->second_half, pair->second_half, false}}, 2};
  LayoutProposal proposal = new_proposal(proposer, FORMAT_ENROLMENTS, one_column(pair->student),
                                         courses, shape_of(proposer, pair));
  state_fact(&proposal, "%d student%s and %d course%s tell %d of the %d rows apart",
             COUNTED(proposer->profile->columns[pair->student].values.count),
             COUNTED(pair->courses), pair->enrolments, proposer->profile->rows);
  propose(proposer, proposal);
}

/* Two columns may be enrolments although each student takes one course. */
static void propose_single_courses(const Proposer *proposer) {
  const Profile *profile = proposer->profile;
  for (int student = 0; profile->count == 2 && student < 2; student++) {
    const ColumnProfile *students = &profile->columns[student],
                        *courses = &profile->columns[!student];
    if (!is_key(profile, students) || is_key(profile, courses) || !may_hold_names(courses) ||
        group_size(proposer, student) > 1)
      continue;
    LayoutProposal proposal = new_proposal(proposer, FORMAT_ENROLMENTS, one_column(student),
                                           one_column(!student), SHAPE_PAIRS);
    proposal.strength = STRENGTH_NO_CONFLICTS;
    state_fact(&proposal, "each row has a student of its own");
    propose(proposer, proposal);
  }
}

subdeg_status propose_pairs(const Proposer *proposer, subdeg_error *error) {
  const Profile *profile = proposer->profile;
  PairSearch search = {.proposer = proposer};
  /* Without a header, nothing explains the cells by which some rows are longer. */
  if (!proposer->survey->has_header && profile->narrowest < profile->widest &&
      proposer->survey->top.separator == ' ')
    return SUBDEG_OK;
  TRY(compare_columns(&search, error));
  for (int student = proposer->start; student < profile->count; student++)
    for (int course = proposer->start; course < profile->count; course++)
      TRY(try_pair(&search, student, course, error));
  for (int i = 0; i < search.count; i++)
    propose_pair(proposer, &search.best[i]);
  propose_single_courses(proposer);
  return SUBDEG_OK;
}
