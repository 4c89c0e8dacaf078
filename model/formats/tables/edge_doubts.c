#include "model/formats/tables/edge_doubts.h"

#include "model/formats/tables/cell_lists.h"
#include "model/formats/titles/titles.h"

#include <string.h>

static subdeg_status find_lone_pairs(EdgeSummary *summary, subdeg_error *error) {
  enum { NONE, SEVERAL = -1 };
  const Draft *draft = summary->table->draft;
  const int *ends = draft->conflicts.at;
  size_t count = draft->conflicts.count;
  SCOPED(ints_free) Ints partner = {0};
  if (count <= 2 || summary->table->survey.has_header ||
      summary->table->survey.likeness == LIKE_THE_REST)
    return SUBDEG_OK;
  TRY(ints_reset(&partner, (size_t)draft->courses, error));
  for (size_t i = 0; i < count; i++) {
    int *known = &partner.at[ends[i]];
    *known = *known == NONE || *known == ends[i ^ 1] + 1 ? ends[i ^ 1] + 1 : SEVERAL;
  }
  for (size_t i = 0; i < count; i += 2) {
    summary->is_top_lone =
        partner.at[ends[i]] > 0 && partner.at[ends[i + 1]] > 0 && ends[i] != ends[i + 1];
    summary->lone_pairs += summary->is_top_lone;
  }
  return SUBDEG_OK;
}

static subdeg_status question_top_row(const EdgeSummary *summary, subdeg_error *error) {
  const TableReader *table = summary->table;
  const Survey *survey = &table->survey;
  const char *left = summary->top[0], *right = summary->top[1];
  long long vertices, edges;
  if (survey->has_header && parse_integer(left, &vertices) && parse_integer(right, &edges) &&
      edges == summary->rows->count && vertices != table->draft->courses)
    draft_warn(table->draft, "line %lld may count %lld vertices, but the edges name %d",
               top_line(table), vertices, table->draft->courses);
  bool is_usual = survey->likeness == MAYBE_LIKE_THE_REST &&
                  (summary->named_by == NAMED_BY_FILE ||
                   (summary->lone_pairs > 1 && 4 * summary->lone_pairs > summary->rows->count));
  bool is_from_pandas =
      survey->likeness == UNLIKE_THE_REST && strcmp(left, "0") == 0 && strcmp(right, "1") == 0;
  bool recurs_later =
      !is_decimal(left) && sheet_width(&survey->top) == 2 &&
      (draft_find_course(table->draft, left) >= 0 || draft_find_course(table->draft, right) >= 0);
  if (!table->options->header &&
      (survey->has_header ? recurs_later : is_from_pandas || (summary->is_top_lone && !is_usual)))
    return refuse_table(table, top_line(table), error,
                        "'%s %s' could be a header or an edge; choose with --header yes or no",
                        left, right);
  if (summary->is_top_lone && (!table->options->header || survey->likeness == UNLIKE_THE_REST))
    draft_warn(table->draft,
               "read '%s %s' as an edge, though neither name recurs; --header yes skips it", left,
               right);
  return SUBDEG_OK;
}

/* What the top row makes of the file, if it is a header or a size line. */
static const char *other_kind(const EdgeSummary *summary, bool *is_instance) {
  const Survey *survey = &summary->table->survey;
  Title first = read_title(summary->top[0]), second = read_title(summary->top[1]);
  long long entries;
  bool has_event = first.topic == TITLE_COURSE || second.topic == TITLE_COURSE ||
                   first.topic == TITLE_VERTEX || second.topic == TITLE_VERTEX;
  if (survey->has_header && has_event && !first.is_numbered && !second.is_numbered) {
    *is_instance = false;
    if (first.topic == TITLE_SLOT || (second.topic >= TITLE_SLOT && second.topic <= TITLE_ROOM))
      return "this looks like a timetable, or a table for --unavailable, and not like an instance";
    if (first.topic == TITLE_COUNT || second.topic == TITLE_COUNT)
      return "this looks like a table for --lectures, and not like an instance";
  }
  *is_instance = true;
  if (is_decimal(summary->top[0]) && strcmp(summary->top[0], summary->top[1]) == 0 &&
      parse_integer(sheet_cell(&survey->top, 2), &entries) && entries > 1 &&
      entries == summary->rows->count - !survey->has_header)
    return "this could be the size line of a sparse matrix";
  return NULL;
}

/* What the columns beside the ends speak for, or NULL. */
static const char *question_further_columns(const EdgeSummary *summary) {
  enum { MOST_TAGS = 4 };
  const TableReader *table = summary->table;
  const Survey *survey = &table->survey;
  const Profile *profile = &survey->profile;
  const ColumnProfile *left = summary->ends[0], *right = summary->ends[1],
                      *third = profile_column(profile, 2);
  int alike = 0, further = 0, integers = 0, last = column_at(&table->layout.courses, 1);
  for (int column = 0; column < profile->count; column++) {
    const ColumnProfile *cells = &profile->columns[column];
    integers += cells->integers == cells->filled;
    if (column <= last || column == table->layout.count_column || !cells->filled ||
        is_weight_title(column_title(table, column)))
      continue;
    bool is_shared = share_values(cells, left) || share_values(cells, right);
    if (is_shared && !cells->numbers)
      return "further columns hold the same names, as the rows of students or of neighbours do";
    further++;
    alike += is_shared && cells->integers == cells->filled &&
             (2 * cells->values.count >= right->values.count || cells->filled < profile->rows);
  }
  if (!summary->shared && !survey->has_header && left->values.count <= MOST_TAGS &&
      !left->numbers && left->values.count < profile->rows &&
      2 * min_int(right->integers, third->integers) > profile->rows && third->integers > 1)
    return "each line starts with a tag, as in DIMACS, which needs 'p edge' and 'e' lines";
  bool is_uneven = summary->rows->uneven_line != 0,
       is_bare = integers == profile->count && survey->top.separator == ' ' && !survey->has_header;
  if (is_uneven && (summary->rows->widest > last + 2 || summary->rows->text_line || is_bare ||
                    (survey->has_header && alike)))
    return "the rows differ in length, as do the courses of students and lists of neighbours";
  if (further && summary->rows->blanks)
    return "the first two columns have empty cells, such as NA";
  if (further > 1 && alike == further)
    return "further columns hold the same numbers, as the rows of students or of neighbours do";
  if (!summary->named_by && is_bare && profile->count > 3)
    return "rows of numbers could be students' exams, neighbours or edges";
  if (survey->has_header && !summary->named_by && further && !has_paired_titles(summary) &&
      ((is_key(profile, left) && is_all(left, left->integers) && profile->rows > 2) ||
       (alike && is_key(profile, left))))
    return "the first column could number the rows, or name a student on each";
  return NULL;
}

static subdeg_status question_lists(const EdgeSummary *summary, subdeg_error *error) {
  const TableReader *table = summary->table;
  const Profile *profile = &table->survey.profile;
  FoundList list;
  if (table->options->course_separator)
    return SUBDEG_OK;
  TRY(find_list(&table->draft->instance.labels, PIECES_ARE_NAMES_AT_MARKS, &list, error));
  for (int end = 0; end < 2 && !list.separator && !table->is_titled; end++)
    if (is_key(profile, summary->ends[!end]) || !summary->shared)
      TRY(find_list(&summary->ends[end]->values,
                    is_key(profile, summary->ends[!end]) && !summary->shared ? PIECES_MIX
                                                                             : PIECES_ARE_NAMES,
                    &list, error));
  if (!list.separator)
    return SUBDEG_OK;
  char text[2 * NAME_CAPACITY];
  snprintf(text, sizeof text, "'%.60s' could be one name or a list; see --course-separator",
           list.example);
  return object_to_edges(table, NAMED_BY_FILE, line_with(table, list.example), text, error);
}

static subdeg_status question_zeros(const EdgeSummary *summary, subdeg_error *error) {
  const TableReader *table = summary->table;
  const EdgeRows *rows = summary->rows;
  const ColumnProfile *cells = profile_column(&table->survey.profile, rows->weight_column);
  const char *title = column_title(table, rows->weight_column);
  if (!rows->zeros || table->layout.count_column != COUNTS_UNKNOWN)
    return SUBDEG_OK;
  bool is_graph = has_edge_titles(summary) && !strcasestr(summary->top[0], "course") &&
                  !strcasestr(summary->top[0], "exam");
  if (*title && !is_weight_title(title) && !is_graph && !summary->named_by &&
      cells->integers == cells->filled)
    return refuse_table(table, rows->zero_line, error,
                        "0 under '%s' could be a weight, or mean no conflict", title);
  draft_warn(table->draft,
             "took %lld row%s with a weight of 0 for edges, the first in line %lld; if 0 means no "
             "conflict, give --count-column %d",
             COUNTED(rows->zeros), rows->zero_line, rows->weight_column + 1);
  return SUBDEG_OK;
}

static subdeg_status question_shape(EdgeSummary *summary, subdeg_error *error) {
  const TableReader *table = summary->table;
  const EdgeRows *rows = summary->rows;
  long long top = top_line(table);
  TRY(compare_ends(summary, error));
  TRY(find_lone_pairs(summary, error));
  bool is_instance;
  const char *kind = other_kind(summary, &is_instance),
             *further = question_further_columns(summary);
  if (!is_instance && summary->named_by < NAMED_BY_OPTION) {
    table->draft->is_unclear = false;
    return FAIL(error, SUBDEG_BAD_INPUT, "%s:%lld: %s", table->source->name, top, kind);
  }
  if (kind)
    TRY(object_to_edges(table, NAMED_BY_OPTION, top, kind, error));
  TRY(question_sides(summary, error));
  if (further && !kind)
    TRY(object_to_edges(table, NAMED_BY_FILE, rows->uneven_line ? rows->uneven_line : top, further,
                        error));
  else if (rows->uneven_line)
    TRY(object_to_edges(table, NAMED_BY_NOTHING, rows->uneven_line, "the rows differ in length",
                        error));
  return table->layout.has_counts ? SUBDEG_OK : question_top_row(summary, error);
}

/* Known titles may stand above a period of time, or above two of a student's courses. */
static subdeg_status question_titled_ends(const EdgeSummary *summary, subdeg_error *error) {
  const TableReader *table = summary->table;
  const Profile *profile = &table->survey.profile;
  const ColumnProfile *left = summary->ends[0];
  if (is_all(left, left->measures) && !strchr(names_at(&left->values, 0), '.') &&
      profile->count > 3)
    return object_to_edges(table, NAMED_BY_FILE, top_line(table),
                           "the ends of these edges would be dates or times", error);
  if (mentions_topic(summary->top[0], TITLE_STUDENT) &&
      find_column(&table->survey.top, TITLE_COURSE, NULL) >= 0)
    return object_to_edges(table, NAMED_BY_FILE, top_line(table),
                           "the ends of these edges would be the students of a course", error);
  for (int column = 0; column < profile->count && mentions_topic(summary->top[0], TITLE_COURSE);
       column++) {
    const ColumnProfile *cells = &profile->columns[column];
    if (!*column_role(&table->layout, column) &&
        (!cells->numbers || mentions_topic(column_title(table, column), TITLE_COURSE)) &&
        (share_values(cells, left) || share_values(cells, summary->ends[1])))
      return object_to_edges(table, NAMED_BY_FILE, top_line(table),
                             "a further column holds the same courses", error);
  }
  if (summary->rows->widest > table->survey.top.count && summary->rows->text_line)
    draft_warn(table->draft, "line %lld has more fields than the header; are the columns shifted?",
               summary->rows->text_line);
  return SUBDEG_OK;
}

subdeg_status question_edges(const TableReader *table, const EdgeRows *rows, subdeg_error *error) {
  const Survey *survey = &table->survey;
  EdgeSummary summary = {.table = table, .rows = rows, .named_by = who_names_edges(table)};
  for (int end = 0; end < 2; end++) {
    summary.ends[end] = profile_column(&survey->profile, column_at(&table->layout.courses, end));
    summary.top[end] = sheet_cell(&survey->top, column_at(&table->layout.courses, end));
  }
  if (may_have_row_names(survey) && !table->options->row_names && !table->options->edge_columns &&
      survey->top.separator != ',' &&
      (counts_rows(survey) || (!share_values(summary.ends[0], summary.ends[1]) &&
                               share_values(summary.ends[1], profile_column(&survey->profile, 2)))))
    TRY(object_to_edges(
        table, NAMED_BY_OPTION, top_line(table),
        "the first column has no title and never repeats, as row names do; see --row-names",
        error));
  if (table->layout.is_bipartite || table->layout.has_links) /* which mark an edge list */
    return question_zeros(&summary, error);
  TRY(table->is_titled ? question_titled_ends(&summary, error) : question_shape(&summary, error));
  TRY(question_lists(&summary, error));
  return question_zeros(&summary, error);
}
