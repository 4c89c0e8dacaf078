/* Edge lists: two labels a row, as programs and spreadsheets write them. */
#include "formats/labels.h"
#include "formats/self_checks/counts.h"
#include "formats/self_checks/markers.h"
#include "formats/tables/edge_checks.h"
#include "formats/tables/edge_rivals.h"
#include "formats/tables/plain_rows.h"

#include <string.h>

typedef struct {
  TableReader *table;
  int ends[2];
  Names texts;
  EdgeRows rows;
} EdgeList;

static void edge_list_free(EdgeList *list) {
  names_free(&list->texts);
}

static void note_rows(EdgeRows *rows, long long count, int width, long long line) {
  if (rows->count && width != rows->widest && !rows->uneven_line)
    rows->uneven_line = line;
  rows->narrowest = rows->count ? min_int(rows->narrowest, width) : width;
  rows->widest = max_int(rows->widest, width);
  rows->count += count;
}

static subdeg_status read_count(const TableLayout *layout, const Sheet *row, bool *is_conflict,
                                subdeg_error *error) {
  const char *count = sheet_cell(row, layout->count_column);
  *is_conflict = !is_zero(count) && read_tick(count) != TICK_NO;
  if (is_decimal(count) || read_tick(count))
    return SUBDEG_OK;
  return FAIL(error, SUBDEG_BAD_INPUT,
              "expected a clash count in column %d, found '%s'; see --count-column",
              layout->count_column + 1, count);
}

/* Nothing but a weight or attributes may follow "u -- v"; a chain would lose its other edges. */
static subdeg_status check_link(const Sheet *row, subdeg_error *error) {
  if (is_link(sheet_cell(row, 1)) &&
      (sheet_width(row) <= 3 || is_decimal(row->cells[3]) || *row->cells[3] == '['))
    return SUBDEG_OK;
  return FAIL(error, SUBDEG_BAD_INPUT, "expected one edge such as 'u -- v'");
}

static subdeg_status note_further_cells(EdgeList *list, const Sheet *row, subdeg_error *error) {
  const TableReader *table = list->table;
  EdgeRows *rows = &list->rows;
  int width = sheet_width(row);
  note_rows(rows, 1, width, row->source->line);
  if (rows->weight_column < width && is_zero(row->cells[rows->weight_column]) && !rows->zeros++)
    rows->zero_line = row->source->line;
  for (int column = list->ends[1] + 1; column < width; column++) {
    const char *cell = row->cells[column];
    if (is_decimal(cell) || is_empty_cell(cell, NULL))
      continue;
    if (row->row_separator == ' ' && column == 2 && !*column_title(table, 2) &&
        !table->options->edge_columns)
      return FAIL(error, SUBDEG_BAD_INPUT,
                  "the third field is not a weight; put names that hold spaces in double quotes");
    rows->text_line = rows->text_line ? rows->text_line : row->source->line;
  }
  return SUBDEG_OK;
}

/* A name without a conflict is stored as a loop, which keeps its vertex. */
static subdeg_status read_row(EdgeList *list, const Sheet *row, subdeg_error *error) {
  const TableLayout *layout = &list->table->layout;
  Ints *codes = &list->table->draft->conflicts;
  bool is_conflict = true;
  int ends[2], count = 0;
  if (layout->has_links)
    TRY(check_link(row, error));
  for (int end = 0; end < 2; end++) {
    const char *label = sheet_cell(row, list->ends[end]);
    if (!*label)
      return FAIL(error, SUBDEG_BAD_INPUT,
                  "an edge needs two labels; the file is truncated, or it is not an edge list");
    if (!is_empty_cell(label, layout->empty_cells))
      TRY(label_code(&list->texts, label, &ends[count++], error));
  }
  TRY(note_further_cells(list, row, error));
  if (layout->count_column >= 0)
    TRY(read_count(layout, row, &is_conflict, error));
  if (count == 2 && is_conflict) {
    ints_push_pair(codes, ends[0], ends[1]);
    list->rows.loops += ends[0] == ends[1];
    return SUBDEG_OK;
  }
  if (count < 2 && !list->rows.blanks++)
    list->rows.blank_line = row->source->line;
  for (int end = 0; end < count; end++)
    ints_push_pair(codes, ends[end], ends[end]);
  return SUBDEG_OK;
}

static subdeg_status read_later_rows(EdgeList *list, subdeg_error *error) {
  TableReader *table = list->table;
  Source *source = table->source;
  Ints *codes = &table->draft->conflicts;
  bool is_plain = list->ends[0] == 0 && list->ends[1] == 1 && table->layout.count_column < 0 &&
                  !(table->layout.empty_cells && *table->layout.empty_cells);
  char separator =
      table->row.may_align && table->row.separator == '\t' ? ' ' : table->row.separator;
  for (;;) {
    size_t before = codes->count;
    if (is_plain)
      TRY(read_plain_rows(source, separator, codes, &list->rows.loops, error));
    long long plain = (long long)(codes->count - before) / 2;
    if (plain)
      note_rows(&list->rows, plain, 2, source->line - plain + 1);
    TRY(MEMORY_STATUS(*codes, error));
    if (codes->count / 2 > MAX_STORED_PAIRS)
      return SOURCE_FAIL(source, error, "more edges than the limit of %lld", MAX_STORED_PAIRS);
    TRY(sheet_next_record(&table->row, error));
    if (!table->row.count)
      return SUBDEG_OK;
    bool is_header_again = table->survey.has_header && !is_decimal(table->row.cells[0]) &&
                           repeats_top(&table->survey, &table->row);
    if (!is_header_again)
      TRY(source_locate(source, read_row(list, &table->row, error), error));
  }
}

static int find_weight_column(const TableReader *table, int after) {
  for (int column = after + 1; table->survey.has_header && column < table->survey.profile.count;
       column++) {
    const ColumnProfile *cells = &table->survey.profile.columns[column];
    if (is_all(cells, cells->numbers) && cells->zeros)
      return column;
  }
  return after + 1;
}

/* Without a header, the top row is an edge, unless it counts the others. It is read last, as that
 * takes all of them to tell, and digests depend on this order of the labels. */
static subdeg_status read_top_row(EdgeList *list, subdeg_error *error) {
  TableReader *table = list->table;
  const Survey *survey = &table->survey;
  CountLine counts;
  CountMatch match = COUNTS_DIFFER;
  if (!table->options->header && !table->layout.is_bipartite &&
      read_count_line(&survey->top, &counts))
    TRY(match_counts(counts, list->rows.count, &list->texts, &table->draft->conflicts, &match,
                     error));
  if (match == COUNTS_FIT)
    return refuse_table(table, top_line(table), error,
                        "'%lld %lld' could be a header of counts or an edge; choose with "
                        "--input-format counted-edges or --header no",
                        counts.vertices, counts.edges);
  if (match == COUNTS_DIFFER)
    return source_locate(&survey->view, read_row(list, &survey->top, error), error);
  table->layout.has_header = table->layout.has_counts = true;
  return SUBDEG_OK;
}

subdeg_status read_edge_rows(TableReader *table, subdeg_error *error) {
  const Survey *survey = &table->survey;
  const Columns *ends = &table->layout.courses;
  Draft *draft = table->draft;
  SCOPED(edge_list_free)
  EdgeList list = {.table = table, .ends = {column_at(ends, 0), column_at(ends, 1)}};
  list.rows.weight_column = find_weight_column(table, max_int(list.ends[0], list.ends[1]));
  TRY(check_edge_rivals(table, error));
  if (!survey->has_header && survey->top.count)
    TRY(source_drop_lines(table->source, top_line(table), error));
  TRY(read_later_rows(&list, error));
  if (!survey->has_header && survey->top.count)
    TRY(read_top_row(&list, error));
  if (!draft->conflicts.count && !table->is_titled && !table->options->header)
    return SOURCE_FAIL(table->source, error, "the input holds no edge");
  warn_of_loops(draft, table->layout.is_bipartite ? 0 : list.rows.loops);
  if (list.rows.blanks)
    draft_warn(draft,
               "line %lld has an empty end, such as NA, so it is no edge (%lld such row%s); see "
               "--empty-cells",
               list.rows.blank_line, COUNTED(list.rows.blanks));
  subdeg_status status = table->layout.is_bipartite
                             ? number_two_sides(&list.texts, &draft->conflicts, draft, error)
                             : number_vertices(&list.texts, &draft->conflicts, draft, error);
  TRY(source_locate(table->source, status, error));
  return check_edges(table, &list.rows, error);
}
