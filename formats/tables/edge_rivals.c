/* Looks for another reading that proves itself, before a table is taken as an edge list. */
#include "formats/tables/edge_rivals.h"

#include "base/text/words.h"
#include "formats/graphs/neighbour_rows.h"
#include "formats/self_checks/markers.h"
#include "formats/tables/edge_sides.h"

#include <string.h>

/* Shorter edge lists count their rows, or are symmetric, by chance: a triangle may be both. */
enum { FEWEST_TELLING_ROWS = 4 };

/* A value with syntax that only this end has, or NULL. At both ends it would be an odd name. */
static const char *find_syntax(const ColumnProfile *end, const ColumnProfile *other) {
  const char *example = NULL;
  for (int i = 0; holds_syntax(end) && i < end->values.count; i++) {
    const char *value = names_at(&end->values, i);
    if (has_syntax(value) && names_find(&other->values, value) >= 0)
      return NULL;
    example = !example && has_syntax(value) ? value : example;
  }
  return example;
}

static subdeg_status check_names(const TableReader *table, subdeg_error *error) {
  const Profile *profile = &table->survey.profile;
  const ColumnProfile *left = profile_column(profile, column_at(&table->layout.courses, 0)),
                      *right = profile_column(profile, column_at(&table->layout.courses, 1));
  const char *example = find_syntax(left, right);
  example = example ? example : find_syntax(right, left);
  NamedBy needed = example ? NAMED_BY_OPTION : NAMED_BY_FILE; /* "user:1" may be a name */
  example = example ? example : find_joined_cells(left, right);
  if (!example)
    return SUBDEG_OK;
  char cause[128];
  snprintf(cause, sizeof cause, "'%.60s' is not just the name of a vertex", example);
  return object_to_edges(table, needed, line_with(table, example), cause, error);
}

/* Two bare columns of 0 and 1 give a single edge both ways if one row has 1 twice, and one has
 * both.
 */
static bool is_one_edge_either_way(const Survey *survey) {
  const Profile *profile = &survey->profile;
  bool has_two_ones = false, has_both = false;
  for (size_t row = 0; row < (size_t)profile->rows; row++) {
    const char *left = profile_cell(&profile->columns[0], row),
               *right = profile_cell(&profile->columns[1], row);
    has_two_ones |= read_tick(left) == TICK_YES && read_tick(right) == TICK_YES;
    has_both |= strcmp(left, right) != 0;
  }
  return !survey->has_header && profile->count == 2 && has_two_ones && has_both;
}

/* Whether the second end holds marks, and so does the first or a further column. */
static bool has_marks_at_ends(const TableReader *table) {
  const Survey *survey = &table->survey;
  const Profile *profile = &survey->profile;
  const ColumnProfile *first = &profile->columns[0], *second = &profile->columns[1];
  int marked = 0;
  for (int column = 1; column < profile->count; column++)
    marked += holds_marks(survey, column);
  if (profile->rows < 2 || !holds_marks(survey, 1) ||
      second->ticks < max_int(2, second->filled - 1))
    return false;
  if (is_all(first, first->ticks) && first->zeros + second->zeros && profile->rows > 2)
    return !is_one_edge_either_way(survey);
  /* "5 1 1" and "5 0 1" are edges with a weight, at the vertices 0 and 1. */
  bool are_both_bits = first->values.count <= 2 && second->ticks == second->filled;
  bool may_be_weighted_edges = !survey->has_header && first->numbers && !are_both_bits &&
                               !(second->zeros && profile->columns[2].zeros);
  return marked > 2 || (marked == 2 && !may_be_weighted_edges);
}

/* The neighbours in a regular graph fill as many columns as edges with weights do. */
static subdeg_status check_symmetry(const TableReader *table, subdeg_error *error) {
  const Survey *survey = &table->survey;
  const Profile *profile = &survey->profile;
  const Source *rows = survey->top.count == 1 ? &survey->view : table->source; /* below a count */
  InputFormat format = FORMAT_AUTO;
  if (profile->rows + survey->top_repeats >= FEWEST_TELLING_ROWS)
    TRY(find_symmetric_format(rows, table->options, table->source->at_end, &format, error));
  if (!format || (format == FORMAT_ADJACENCY && profile->widest == 2)) /* which is the same graph */
    return SUBDEG_OK;
  char cause[128];
  snprintf(cause, sizeof cause, "as neighbours, the rows are symmetric; see --input-format %s",
           format_name(format));
  return object_to_edges(table, NAMED_BY_OPTION, top_line(table), cause, error);
}

/* The rows that have a larger whole number in `right` than in `left`. */
static int count_ascents(const ColumnProfile *left, const ColumnProfile *right) {
  int ascents = 0;
  long long low, high;
  for (size_t row = 0; row < left->cells.count; row++)
    ascents += parse_integer(profile_cell(left, row), &low) &&
               parse_integer(profile_cell(right, row), &high) && low < high;
  return ascents;
}

/* A path or a tree with weights may list its vertices in order too. So a column that counts the
 * rows is taken for their numbers only if the next two columns make as much sense without it. */
static subdeg_status has_row_numbers(const Survey *survey, bool *is_numbered, subdeg_error *error) {
  const Profile *profile = &survey->profile;
  const ColumnProfile *numbers = &profile->columns[0], *left = &profile->columns[1],
                      *right = &profile->columns[2];
  int pairs;
  *is_numbered = false;
  if (survey->has_header || !counts_rows(survey) || right->filled < profile->rows ||
      right->measures)
    return SUBDEG_OK;
  *is_numbered = count_loops(numbers, left) > 0;
  if (*is_numbered || profile->rows < FEWEST_TELLING_ROWS)
    return SUBDEG_OK;
  TRY(count_pairs(&left->cells, &right->cells, &pairs, NULL, error));
  if (!is_nearly_all(pairs - count_loops(left, right), profile->rows))
    return SUBDEG_OK;
  if (!share_values(left, right)) {
    bool may_be_enrolments = left->values.count > 1 && !is_key(profile, left);
    *is_numbered = may_be_enrolments && !share_values(numbers, left);
    return SUBDEG_OK;
  }
  int rows = profile->rows;
  bool is_tree = count_ascents(numbers, left) == rows || count_ascents(left, numbers) == rows;
  bool is_path_or_cycle =
      is_key(profile, left) && (is_tree || count_ascents(numbers, left) == rows - 1);
  bool is_as_pandas_writes = survey->top.separator != ' ' && is_zero(survey->top.cells[0]);
  /* Weights seldom keep above the second end. In a cycle, the last edge does not either. */
  int ascents = count_ascents(left, right);
  if (is_path_or_cycle)
    *is_numbered = ascents >= rows - 1 && is_key(profile, right);
  else
    *is_numbered = !is_tree || is_as_pandas_writes || ascents == rows;
  return SUBDEG_OK;
}

static subdeg_status check_row_numbers(const TableReader *table, subdeg_error *error) {
  static const char cause[] = "the first column counts the rows";
  bool is_numbered;
  TRY(has_row_numbers(&table->survey, &is_numbered, error));
  if (!is_numbered)
    return SUBDEG_OK;
  return who_names_edges(table) == NAMED_BY_NOTHING
             ? refuse_table(table, top_line(table), error, cause)
             : object_to_edges(table, NAMED_BY_NOTHING, top_line(table), cause, error);
}

subdeg_status check_edge_rivals(const TableReader *table, subdeg_error *error) {
  const Columns *ends = &table->layout.courses;
  if (table->is_titled || table->layout.is_bipartite)
    return SUBDEG_OK;
  TRY(check_names(table, error));
  if (column_at(ends, 0) != 0 || column_at(ends, 1) != 1)
    return SUBDEG_OK;
  if (has_marks_at_ends(table))
    return object_to_edges(
        table, NAMED_BY_OPTION, top_line(table),
        "these are rows of zeros and ones, or of ticks, as in a matrix or a table of marks", error);
  TRY(check_symmetry(table, error));
  return check_row_numbers(table, error);
}
