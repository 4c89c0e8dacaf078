/* Refuses an edge list, or warns of it, where its rows leave cells unexplained. */
#include "formats/tables/edge_checks.h"

#include "formats/tables/cell_lists.h"
#include "formats/titles/titles.h"

#include <string.h>

/* A header that was read as an edge meets no other edge. Counts those that do not. */
static subdeg_status find_lone_pairs(EdgeSummary *summary, subdeg_error *error) {
  enum { NONE, SEVERAL = -1 }; /* or the one neighbour of a vertex, plus one */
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

/* Of a top row that was taken for a header, and whose cells are vertices below. */
static bool may_header_be_edge(const EdgeSummary *summary) {
  const Draft *draft = summary->table->draft;
  return !is_decimal(summary->top[0]) && sheet_width(&summary->table->survey.top) == 2 &&
         (draft_find_course(draft, summary->top[0]) >= 0 ||
          draft_find_course(draft, summary->top[1]) >= 0);
}

/* Of a top row that was taken for an edge. */
static bool may_edge_be_header(const EdgeSummary *summary) {
  Likeness likeness = summary->table->survey.likeness;
  bool is_from_pandas = likeness == UNLIKE_THE_REST && strcmp(summary->top[0], "0") == 0 &&
                        strcmp(summary->top[1], "1") == 0;
  bool are_lone_pairs_usual =
      summary->lone_pairs > 1 && 4 * summary->lone_pairs > summary->rows->count;
  bool is_plausible_edge = likeness == MAYBE_LIKE_THE_REST &&
                           (summary->named_by == NAMED_BY_FILE || are_lone_pairs_usual);
  return is_from_pandas || (summary->is_top_lone && !is_plausible_edge);
}

static subdeg_status check_top_row(const EdgeSummary *summary, subdeg_error *error) {
  const TableReader *table = summary->table;
  const Survey *survey = &table->survey;
  const char *left = summary->top[0], *right = summary->top[1];
  long long vertices, edges;
  if (survey->has_header && parse_integer(left, &vertices) && parse_integer(right, &edges) &&
      edges == summary->rows->count && vertices != table->draft->courses)
    draft_warn(table->draft, "line %lld may count %lld vertices, but the edges name %d",
               top_line(table), vertices, table->draft->courses);
  if (!table->options->header &&
      (survey->has_header ? may_header_be_edge(summary) : may_edge_be_header(summary)))
    return refuse_table(table, top_line(table), error,
                        "'%s %s' could be a header or an edge; choose with --header yes or no",
                        left, right);
  if (summary->is_top_lone && (!table->options->header || survey->likeness == UNLIKE_THE_REST))
    draft_warn(table->draft,
               "read '%s %s' as an edge, though neither name recurs; --header yes skips it", left,
               right);
  return SUBDEG_OK;
}

/* What the titles make of the file if it is no instance, or NULL. */
static const char *describe_side_file(const EdgeSummary *summary) {
  Title first = read_title(summary->top[0]), second = read_title(summary->top[1]);
  bool has_event = first.topic == TITLE_COURSE || second.topic == TITLE_COURSE ||
                   first.topic == TITLE_VERTEX || second.topic == TITLE_VERTEX;
  if (!summary->table->survey.has_header || !has_event || first.is_numbered || second.is_numbered)
    return NULL;
  if (first.topic == TITLE_SLOT || (second.topic >= TITLE_SLOT && second.topic <= TITLE_ROOM))
    return "this looks like a timetable, or a table for --unavailable, and not like an instance";
  if (first.topic == TITLE_COUNT || second.topic == TITLE_COUNT)
    return "this looks like a table for --lectures, and not like an instance";
  return NULL;
}

/* "ROWS COLUMNS ENTRIES" of a square matrix, with as many entries as rows follow. */
static bool starts_with_size_line(const EdgeSummary *summary) {
  const Survey *survey = &summary->table->survey;
  long long entries;
  return is_decimal(summary->top[0]) && strcmp(summary->top[0], summary->top[1]) == 0 &&
         parse_integer(sheet_cell(&survey->top, 2), &entries) && entries > 1 &&
         entries == summary->rows->count - !survey->has_header;
}

/* The columns after the ends that are neither counts nor titled as weights. */
typedef struct {
  int count;
  int with_vertex_numbers; /* those that have as many of the ends' numbers as a third end would */
  bool has_vertex_names;   /* one of them has text that is also at an end */
} FurtherColumns;

static FurtherColumns find_further_columns(const EdgeSummary *summary) {
  const TableReader *table = summary->table;
  const Profile *profile = &table->survey.profile;
  FurtherColumns further = {0};
  for (int column = column_at(&table->layout.courses, 1) + 1; column < profile->count; column++) {
    const ColumnProfile *cells = &profile->columns[column];
    if (column == table->layout.count_column || !cells->filled ||
        is_weight_title(column_title(table, column)))
      continue;
    bool is_shared = share_values(cells, summary->ends[0]) || share_values(cells, summary->ends[1]);
    bool is_unlike_weights =
        2 * cells->values.count >= summary->ends[1]->values.count || cells->filled < profile->rows;
    further.count++;
    further.has_vertex_names |= is_shared && !cells->numbers;
    further.with_vertex_numbers += is_shared && is_all(cells, cells->integers) && is_unlike_weights;
  }
  return further;
}

/* As in "e 1 2". */
static bool starts_with_tags(const EdgeSummary *summary) {
  enum { MOST_TAGS = 4 }; /* as DIMACS has; more different words are likelier to be vertices */
  const Survey *survey = &summary->table->survey;
  const ColumnProfile *first = summary->ends[0], *third = profile_column(&survey->profile, 2);
  int rows = survey->profile.rows;
  return !summary->shared && !survey->has_header && !first->numbers &&
         first->values.count <= MOST_TAGS && first->values.count < rows && third->integers > 1 &&
         2 * min_int(summary->ends[1]->integers, third->integers) > rows;
}

/* Whole numbers between blanks, without a header. */
static bool has_only_integers(const Survey *survey) {
  for (int column = 0; column < survey->profile.count; column++)
    if (survey->profile.columns[column].integers < survey->profile.columns[column].filled)
      return false;
  return survey->top.separator == ' ' && !survey->has_header;
}

/* Why the cells beside the ends are no weights or notes, or NULL. */
static const char *describe_unexplained_cells(const EdgeSummary *summary) {
  const Survey *survey = &summary->table->survey;
  const Profile *profile = &survey->profile;
  const EdgeRows *rows = summary->rows;
  const ColumnProfile *first = summary->ends[0];
  FurtherColumns further = find_further_columns(summary);
  int width_with_weight = column_at(&summary->table->layout.courses, 1) + 2;
  if (further.has_vertex_names)
    return "further columns hold the same names, as the rows of students or of neighbours do";
  if (starts_with_tags(summary))
    return "each line starts with a tag, as in DIMACS, which needs 'p edge' and 'e' lines";
  bool may_lack_some_weights = rows->widest <= width_with_weight && !rows->text_line &&
                               !has_only_integers(survey) &&
                               !(survey->has_header && further.with_vertex_numbers);
  if (rows->uneven_line && !may_lack_some_weights)
    return "the rows differ in length, as do the courses of students and lists of neighbours";
  if (further.count && rows->blanks)
    return "the first two columns have empty cells, such as NA";
  if (further.count > 1 && further.with_vertex_numbers == further.count)
    return "further columns hold the same numbers, as the rows of students or of neighbours do";
  if (summary->named_by != NAMED_BY_NOTHING)
    return NULL;
  if (has_only_integers(survey) && profile->count > 3)
    return "rows of numbers could be students' exams, neighbours or edges";
  bool starts_with_ids =
      is_key(profile, first) &&
      (further.with_vertex_numbers || (is_all(first, first->integers) && profile->rows > 2));
  if (survey->has_header && further.count && starts_with_ids && !has_paired_titles(summary))
    return "the first column could number the rows, or name a student on each";
  return NULL;
}

/* A weaker sign of lists counts where the other end could name their rows. */
static subdeg_status check_lists(const EdgeSummary *summary, subdeg_error *error) {
  const TableReader *table = summary->table;
  const Profile *profile = &table->survey.profile;
  FoundList list;
  if (table->options->course_separator)
    return SUBDEG_OK;
  TRY(find_list(&table->draft->instance.labels, PIECES_ARE_SURE_NAMES, &list, error));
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

/* A weight of 0 is an edge, but a count of 0 is none. */
static subdeg_status check_zeros(const EdgeSummary *summary, subdeg_error *error) {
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

static subdeg_status check_untitled_ends(EdgeSummary *summary, subdeg_error *error) {
  const TableReader *table = summary->table;
  const EdgeRows *rows = summary->rows;
  long long top = top_line(table);
  TRY(compare_ends(summary, error));
  TRY(find_lone_pairs(summary, error));
  const char *side_file = describe_side_file(summary), *kind = side_file,
             *further = describe_unexplained_cells(summary);
  if (side_file && summary->named_by < NAMED_BY_OPTION) {
    table->draft->is_unclear = false; /* so that no reading is offered */
    return FAIL(error, SUBDEG_BAD_INPUT, "%s:%lld: %s", table->source->name, top, side_file);
  }
  if (!kind && starts_with_size_line(summary))
    kind = "this could be the size line of a sparse matrix";
  if (kind)
    TRY(object_to_edges(table, NAMED_BY_OPTION, top, kind, error));
  TRY(check_sides(summary, error));
  if (further && !kind)
    TRY(object_to_edges(table, NAMED_BY_FILE, rows->uneven_line ? rows->uneven_line : top, further,
                        error));
  else if (rows->uneven_line)
    TRY(object_to_edges(table, NAMED_BY_NOTHING, rows->uneven_line, "the rows differ in length",
                        error));
  return table->layout.has_counts ? SUBDEG_OK : check_top_row(summary, error);
}

/* Known titles may stand above a period of time, or above two of a student's courses. */
static subdeg_status check_titled_ends(const EdgeSummary *summary, subdeg_error *error) {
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

/* R writes a header that is one title short. With commas, it adds an empty title. */
static bool has_unread_row_names(const EdgeSummary *summary) {
  const TableReader *table = summary->table;
  const Survey *survey = &table->survey;
  if (!may_have_row_names(survey) || table->options->row_names || table->options->edge_columns ||
      survey->top.separator == ',')
    return false;
  return counts_rows(survey) ||
         (!share_values(summary->ends[0], summary->ends[1]) &&
          share_values(summary->ends[1], profile_column(&survey->profile, 2)));
}

subdeg_status check_edges(const TableReader *table, const EdgeRows *rows, subdeg_error *error) {
  const Survey *survey = &table->survey;
  EdgeSummary summary = {.table = table, .rows = rows, .named_by = who_names_edges(table)};
  for (int end = 0; end < 2; end++) {
    summary.ends[end] = profile_column(&survey->profile, column_at(&table->layout.courses, end));
    summary.top[end] = sheet_cell(&survey->top, column_at(&table->layout.courses, end));
  }
  if (has_unread_row_names(&summary))
    TRY(object_to_edges(
        table, NAMED_BY_OPTION, top_line(table),
        "the first column has no title and never repeats, as row names do; see --row-names",
        error));
  if (table->layout.is_bipartite || table->layout.has_links) /* which mark an edge list */
    return check_zeros(&summary, error);
  TRY(table->is_titled ? check_titled_ends(&summary, error) : check_untitled_ends(&summary, error));
  TRY(check_lists(&summary, error));
  return check_zeros(&summary, error);
}
