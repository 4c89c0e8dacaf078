/* An edge list below a line of counts: "VERTICES EDGES" in either order, or one of the two.
 * Vertices without an edge show only in that line. */
#include "formats/graphs/edge_lines.h"
#include "formats/labels.h"
#include "formats/self_checks/counts.h"
#include "formats/tables/survey.h"

typedef struct {
  Sheet row;
  Draft *draft; /* until the end, its conflicts are the codes of labels.h */
  Names texts;
  CountLine counts;
  long long count_line, loops;
} CountedEdges;

static void counted_edges_free(CountedEdges *list) {
  sheet_free(&list->row);
  names_free(&list->texts);
}

/* A row is an edge with or without a weight. Where the edges are counted it may be several, as
 * nauty writes them. */
static subdeg_status read_row(CountedEdges *list, subdeg_error *error) {
  const Sheet *row = &list->row;
  int width = sheet_width(row);
  int labels = width == 3 && is_decimal(row->cells[2]) ? 2 : width;
  if (labels % 2 || (labels > 2 && list->counts.edges == NO_COUNT))
    return FAIL(error, SUBDEG_BAD_INPUT, "expected the two ends of an edge, found %d field%s",
                COUNTED(width));
  for (int column = 0; column < labels; column += 2) {
    int u, v;
    if (!*row->cells[column] || !*row->cells[column + 1])
      return FAIL(error, SUBDEG_BAD_INPUT, "an edge needs two labels");
    TRY(label_code(&list->texts, row->cells[column], &u, error));
    TRY(label_code(&list->texts, row->cells[column + 1], &v, error));
    TRY(draft_add_conflict(list->draft, u, v, error));
    list->loops += u == v;
  }
  return SUBDEG_OK;
}

/* Leaves the number of vertices in list->counts, or NO_COUNT. */
static subdeg_status check_edge_count(CountedEdges *list, const ReadOptions *options,
                                      subdeg_error *error) {
  CountLine *counts = &list->counts;
  long long listed = (long long)list->draft->conflicts.count / 2;
  bool is_listed_twice = listed % 2 == 0 && counts->edges == listed / 2;
  if (counts->vertices == listed && counts->edges != listed && !is_listed_twice)
    *counts = (CountLine){.vertices = counts->edges, .edges = listed};
  if (counts->edges == NO_COUNT || is_listed_twice)
    return SUBDEG_OK;
  EdgeCount count = {list->count_line, "first line", counts->edges, listed};
  return report_edge_count(list->row.source, options, list->draft, &count, error);
}

/* Numbers that fit the count run from 1, unless 0 is among them. Other labels must match it. */
static subdeg_status name_vertices(CountedEdges *list, subdeg_error *error) {
  Draft *draft = list->draft;
  Ints *codes = &draft->conflicts;
  long long declared = list->counts.vertices;
  int base = 1;
  for (size_t i = 0; i < codes->count; i++)
    base = min_int(base, codes->at[i]);
  if (base >= 0 && declared != NO_COUNT && declared <= MAX_EVENTS &&
      highest_number(codes) < declared + base) {
    draft->courses = (int)declared;
    draft->instance.label_base = base;
    for (size_t i = 0; i < codes->count; i++)
      codes->at[i] -= base;
    return SUBDEG_OK;
  }
  TRY(number_vertices(&list->texts, codes, draft, error));
  if (declared != NO_COUNT && declared != draft->courses)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "%s:%lld: the first line declares %lld vertices, but the edges name %d",
                list->row.source->name, list->count_line, declared, draft->courses);
  return SUBDEG_OK;
}

static subdeg_status parse_counted_edges(Source *source, const ReadOptions *options, Draft *draft,
                                         subdeg_error *error) {
  SCOPED(counted_edges_free)
  CountedEdges list = {.row = {.source = source,
                               .separator = table_separator(source, options),
                               .is_edge_list = true},
                       .draft = draft};
  TRY(sheet_next_record(&list.row, error));
  if (list.row.count == 3 && read_tick(list.row.cells[2])) /* says whether edges have a direction */
    list.row.count = 2;
  if (!read_count_line(&list.row, &list.counts))
    return SOURCE_FAIL(source, error, "expected 'VERTICES EDGES' or 'VERTICES'");
  list.count_line = source->line;
  for (;;) {
    TRY(sheet_next_record(&list.row, error));
    if (!list.row.count)
      break;
    TRY(source_locate(source, read_row(&list, error), error));
  }
  TRY(check_edge_count(&list, options, error));
  warn_of_loops(draft, list.loops);
  text_printf(&draft->instance.reading, "counted-edges: counts in line %lld, then edges",
              list.count_line);
  return name_vertices(&list, error);
}

const Format COUNTED_EDGES_FORMAT = {
    .words = {"counted-edges"}, .parse = parse_counted_edges, .resemblance = never_resembles};
