/* Proposes tables in which several columns hold one kind of thing: the ends of an edge, a vertex
 * and its neighbours, a student's courses, or a course's students. */
#include "formats/inspect/proposer.h"

/* How far beyond its ends an edge's other columns usually go. In a wider table, two columns with
 * the same names are as likely first and last names, or two departments. */
enum { MOST_EDGE_ATTRIBUTES = 3 };

static void propose_edges(const Proposer *proposer, int left, int right, Shape shape) {
  const Profile *profile = proposer->profile;
  Columns ends = one_column(left);
  add_columns(&ends, right, right);
  LayoutProposal plain = new_proposal(proposer, FORMAT_EDGES, one_column(-1), ends, shape);
  state_fact(&plain, "%scolumns %d and %d have %s in common",
             proposer->start && left ? "column 1 numbers the rows, and " : "", left + 1, right + 1,
             share_values(&profile->columns[left], &profile->columns[right]) ? "names"
                                                                             : "few names or none");
  for (int column = right + 1; column < min_int(profile->count, right + 1 + MOST_EDGE_ATTRIBUTES);
       column++) {
    const ColumnProfile *cells = &profile->columns[column];
    LayoutProposal counted = plain;
    counted.layout.count_column = column;
    if (is_all(cells, cells->integers) && cells->zeros && left >= proposer->start)
      propose(proposer, counted);
  }
  propose(proposer, plain);
}

/* Whether a third column has the names of these two. Weights may have some by chance, but each row
 * has one, and they are fewer or now and then equal an end. */
static bool has_third_end(const Proposer *proposer, int left, int right) {
  const ColumnProfile *columns = proposer->profile->columns;
  for (int column = right + 1; column < proposer->profile->count; column++) {
    const ColumnProfile *cells = &columns[column];
    if (proposer->group[column] != proposer->group[left])
      continue;
    bool may_be_weights =
        cells->numbers == proposer->profile->rows &&
        (2 * cells->values.count < columns[right].values.count || cells->zeros ||
         count_loops(cells, &columns[left]) || count_loops(cells, &columns[right]));
    if (!may_be_weights)
      return true;
  }
  return false;
}

/* In an export, a student's number may also be a year or a mark, and a first name a last name. The
 * ends of edges have about as many names as each other, and most of them in common. */
static bool may_share_by_chance(const Proposer *proposer, int left, int right) {
  enum { MOST_NAMES_FOR_ONE = 3 }; /* at one end, for each at the other */
  const Profile *profile = proposer->profile;
  const Names *few = &profile->columns[left].values, *many = &profile->columns[right].values;
  bool has_text_beside = false;
  int shared = 0;
  for (int column = proposer->start; column < profile->count; column++)
    has_text_beside |= column != left && column != right && !profile->columns[column].numbers;
  if (!has_text_beside)
    return false;
  if (few->count > many->count) {
    many = few;
    few = &profile->columns[right].values;
  }
  for (int i = 0; i < few->count; i++)
    shared += names_find(many, names_at(few, i)) >= 0;
  return 2 * shared < few->count || many->count / MOST_NAMES_FOR_ONE >= few->count;
}

/* Students and courses that are both numbered from 1 also share names, but then some student takes
 * the course of that number. */
static bool are_like_ends(const Proposer *proposer, int left, int right) {
  const Profile *profile = proposer->profile;
  const ColumnProfile *first = &profile->columns[left], *second = &profile->columns[right];
  int loops = count_loops(first, second);
  return profile->count <= proposer->start + 2 + MOST_EDGE_ATTRIBUTES &&
         (first->numbers ? left == proposer->start && !loops
                         : is_nearly_all(profile->rows - loops, profile->rows)) &&
         is_nearly_all(second->filled, profile->rows) && !has_third_end(proposer, left, right) &&
         !may_share_by_chance(proposer, left, right);
}

static void propose_ends(const Proposer *proposer) {
  const Profile *profile = proposer->profile;
  int start = proposer->start;
  bool starts_with_pair = false;
  for (int right = start + 1; right < min_int(profile->count, start + 3 + MOST_EDGE_ATTRIBUTES);
       right++) {
    int left = proposer->group[right], earlier_members = 0;
    for (int column = left; column < right; column++)
      earlier_members += proposer->group[column] == left;
    if (earlier_members != 1)
      continue;
    starts_with_pair |= right == start + 1;
    propose_edges(proposer, left, right,
                  are_like_ends(proposer, left, right) ? SHAPE_EDGES : SHAPE_ANY_EDGES);
  }
  if (!starts_with_pair && profile->count > start + 1)
    propose_edges(proposer, start, start + 1, SHAPE_ANY_EDGES);
  if (start) /* those numbers could be vertices all the same */
    propose_edges(proposer, 0, 1, SHAPE_ANY_EDGES);
}

static subdeg_status count_names(const Profile *profile, const Columns *columns, int *count,
                                 subdeg_error *error) {
  SCOPED(names_free) Names names = {0};
  for (int column = 0; column < profile->count; column++) {
    const Names *values = &profile->columns[column].values;
    for (int i = 0, number; has_column(columns, column) && i < values->count; i++)
      TRY(names_intern(&names, names_at(values, i), &number, error));
  }
  *count = names.count;
  return SUBDEG_OK;
}

/* The column outside `from` .. `to` that says whose a row is, or -1. */
static int find_owner(const Profile *profile, int from, int to) {
  for (int column = 0; column < profile->count; column++)
    if ((column < from || column > to) && is_key(profile, &profile->columns[column]))
      return column;
  return from ? 0 : -1;
}

/* The columns `from` .. `to` list the courses of a student, or the students of a course. */
static subdeg_status propose_series(const Proposer *proposer, int from, int to, Shape shape,
                                    subdeg_error *error) {
  const Profile *profile = proposer->profile;
  bool is_open = to + 1 >= profile->count;
  Columns series = column_range(from, is_open ? LAST_COLUMN : to);
  int owner = find_owner(profile, from, to), names;
  TRY(count_names(profile, &series, &names, error));
  LayoutProposal proposal =
      new_proposal(proposer, is_open ? FORMAT_STUDENT_ROWS : FORMAT_ENROLMENTS, one_column(owner),
                   series, shape);
  state_fact(&proposal, "columns %d to %d %s", from + 1, is_open ? profile->widest : to + 1,
             shape == SHAPE_ROWS ? "hold the same kind of name" : "can all hold names");
  /* An owner that repeats may be a year or a class, so each row may be a student of its own. */
  if (owner >= 0 && !is_key(profile, &profile->columns[owner]) && shape == SHAPE_ROWS) {
    LayoutProposal unowned = proposal;
    unowned.layout.students.count = 0;
    bool is_mostly_new = 2 * profile->columns[owner].values.count > profile->rows;
    unowned.shape = is_mostly_new ? SHAPE_UNRELATED_ROWS : SHAPE_ROWS;
    propose(proposer, unowned);
  }
  propose_both_ways(proposer, proposal, is_open ? FORMAT_COURSE_ROWS : FORMAT_ENROLMENTS, names);
  return SUBDEG_OK;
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

/* Whether all columns from that one on have its form. */
static bool ends_in_one_form(const Profile *profile, int from) {
  for (int column = from + 1; column < profile->count; column++)
    if (!have_one_form(&profile->columns[from], &profile->columns[column]))
      return false;
  return true;
}

/* A group's columns, and those of the same form beside them that share no name by chance: the last
 * of a long row, or the first if the rows are sorted. */
static subdeg_status propose_group(const Proposer *proposer, int first, subdeg_error *error) {
  const Profile *profile = proposer->profile;
  const ColumnProfile *columns = profile->columns;
  int from = first, to = first;
  for (int column = first; column < profile->count; column++)
    if (proposer->group[column] == first ||
        (column == to + 1 && columns[column].filled < profile->rows &&
         have_one_form(&columns[first], &columns[column])))
      to = column;
  while (from > 0 && !is_key(profile, &columns[from - 1]) && columns[from - 1].with_digits &&
         !columns[from - 1].numbers && have_one_form(&columns[first], &columns[from - 1]))
    from--;
  /* Numbered students have names in common with numbered courses. */
  bool starts_with_owner = !from && is_key(profile, &columns[0]) && columns[0].numbers && to > 1;
  if (starts_with_owner)
    TRY(propose_series(proposer, 1, to, SHAPE_ROWS, error));
  /* Further columns of names, before or among these, would be left unexplained. */
  bool is_alone = from > 0 || to + 1 == profile->count || !ends_in_one_form(profile, from);
  return propose_series(proposer, from, is_alone ? to : profile->count - 1, SHAPE_ROWS, error);
}

static void propose_adjacency(const Proposer *proposer, int vertex) {
  const Profile *profile = proposer->profile;
  const ColumnProfile *vertices = profile_column(profile, vertex);
  LayoutProposal proposal = new_proposal(proposer, FORMAT_ADJACENCY, one_column(-1),
                                         column_range(vertex, LAST_COLUMN), SHAPE_ANY_EDGES);
  int loops = 0;
  bool is_listed = false;
  if (!is_key(profile, vertices) || profile->count < vertex + 2)
    return;
  propose_if_symmetric(proposer, proposal);
  for (int column = vertex + 1; column < profile->count; column++) {
    loops += count_loops(vertices, &profile->columns[column]);
    is_listed |= share_values(vertices, &profile->columns[column]);
  }
  if (!loops && vertex >= proposer->start && ends_in_one_form(profile, vertex))
    proposal.shape = SHAPE_ROWS;
  state_fact(&proposal, "column %d never repeats, and the others hold its names", vertex + 1);
  if (is_listed)
    propose(proposer, proposal);
}

subdeg_status propose_rows(const Proposer *proposer, subdeg_error *error) {
  const Profile *profile = proposer->profile;
  const ColumnProfile *columns = profile->columns;
  propose_ends(proposer);
  for (int vertex = 0; vertex <= proposer->start; vertex++)
    propose_adjacency(proposer, vertex);
  bool has_owners = profile->count > 2 && is_key(profile, &columns[0]);
  bool is_ragged = profile->narrowest < profile->widest || columns[2].filled < profile->rows;
  if (has_owners && is_ragged && ends_in_one_form(profile, 1) &&
      (columns[0].numbers || group_size(proposer, 0) == 1))
    TRY(propose_series(proposer, 1, profile->count - 1, SHAPE_ROWS, error));
  for (int column = proposer->start; column < profile->count; column++)
    if (proposer->group[column] == column && group_size(proposer, column) > 1 && profile->count > 2)
      TRY(propose_group(proposer, column, error));
  int from = 1; /* past a name beside the student's number */
  while (from + 2 < profile->count && group_size(proposer, from) == 1 &&
         is_key(profile, &columns[from]) && profile->rows > 3)
    from++;
  if (has_owners && ends_in_one_form(profile, from) && may_hold_names(&columns[from]))
    TRY(propose_series(proposer, from, profile->count - 1, SHAPE_UNRELATED_ROWS, error));
  if (is_ragged && profile->count > 2 && ends_in_one_form(profile, 0) &&
      may_hold_names(&columns[0]))
    TRY(propose_series(proposer, 0, profile->count - 1, SHAPE_UNRELATED_ROWS, error));
  return SUBDEG_OK;
}
