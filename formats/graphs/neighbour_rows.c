/* Reads rows of neighbours whose place in the file says whose they are. */
#include "formats/graphs/neighbour_rows.h"

#include "formats/labels.h"
#include "formats/self_checks/symmetry.h"
#include "formats/tables/survey.h"

#include <string.h>

typedef struct {
  Names texts;
  Ints neighbours; /* of all rows in turn: codes (see labels.h), and later vertices */
  Ints lengths;    /* by row */
  Ints places;     /* by row: how many lines stand above it, comments aside */
  long long lines; /* likewise, in all */
} NeighbourRows;

static void neighbour_rows_free(NeighbourRows *rows) {
  names_free(&rows->texts);
  ints_free(&rows->neighbours);
  ints_free(&rows->lengths);
  ints_free(&rows->places);
}

static subdeg_status add_row(NeighbourRows *rows, const Sheet *row, subdeg_error *error) {
  if (rows->lines > MAX_EVENTS || rows->neighbours.count > MAX_STORED_PAIRS)
    return FAIL(error, SUBDEG_BAD_INPUT, "more vertices or edges than the limit");
  for (int column = 0, code; column < row->count; column++)
    if (*row->cells[column]) {
      TRY(label_code(&rows->texts, row->cells[column], &code, error));
      ints_push(&rows->neighbours, code);
    }
  ints_push(&rows->lengths, row->filled);
  ints_push(&rows->places, (int)rows->lines - 1);
  TRY(MEMORY_STATUS(rows->lengths, error));
  TRY(MEMORY_STATUS(rows->places, error));
  return MEMORY_STATUS(rows->neighbours, error);
}

static subdeg_status read_rows(Source *source, const ReadOptions *options, NeighbourRows *rows,
                               subdeg_error *error) {
  SCOPED(sheet_free) Sheet row = {.source = source, .separator = table_separator(source, options)};
  long long other_lines = source->line; /* skipped ones, and comments */
  for (;;) {
    TRY(sheet_next_row(&row, error));
    rows->lines = source->line - other_lines;
    if (!row.count)
      return SUBDEG_OK;
    if (row.is_remark)
      other_lines++;
    else
      TRY(source_locate(source, add_row(rows, &row, error), error));
  }
}

/* Fills draft->conflicts as find_pair_listing takes them. */
static subdeg_status list_pairs(const NeighbourRows *rows, const Ints *vertex_of_row, Draft *draft,
                                subdeg_error *error) {
  for (size_t row = 0, next = 0; row < rows->lengths.count; row++) {
    int vertex = vertex_of_row->at[row];
    ints_push_pair(&draft->conflicts, vertex, vertex);
    for (int i = 0; i < rows->lengths.at[row]; i++)
      ints_push_pair(&draft->conflicts, vertex, rows->neighbours.at[next++]);
  }
  return MEMORY_STATUS(draft->conflicts, error);
}

/* "v2" comes before "v10". */
static int compare_labels(const void *vertex, const void *other, void *labels) {
  return strverscmp(names_at(labels, *(const int *)vertex), names_at(labels, *(const int *)other));
}

/* Gives the rows to the labels that occur, in their order. */
static subdeg_status place_by_label(NeighbourRows *rows, Draft *draft, subdeg_error *error) {
  SCOPED(ints_free) Ints vertex_of_row = {0};
  TRY(number_vertices(&rows->texts, &rows->neighbours, draft, error));
  if ((size_t)draft->courses != rows->lengths.count)
    return FAIL(error, SUBDEG_BAD_INPUT, "the %zu rows name %d vertices, but each needs one row",
                rows->lengths.count, draft->courses);
  TRY(ints_reset(&vertex_of_row, rows->lengths.count, error));
  for (int row = 0; row < draft->courses; row++)
    vertex_of_row.at[row] = row;
  if (rows->texts.count)
    qsort_r(vertex_of_row.at, vertex_of_row.count, sizeof(int), compare_labels,
            &draft->instance.labels);
  return list_pairs(rows, &vertex_of_row, draft, error);
}

/* Gives each line to the next number from `base` on, so a blank line is an isolated vertex. */
static subdeg_status place_by_line(const NeighbourRows *rows, int base, Draft *draft,
                                   subdeg_error *error) {
  int vertices = rows->places.at[rows->places.count - 1] + 1;
  for (size_t row = 0, next = 0; row < rows->lengths.count; row++) {
    int vertex = rows->places.at[row];
    ints_push_pair(&draft->conflicts, vertex, vertex);
    for (int i = 0; i < rows->lengths.at[row]; i++) {
      int neighbour = rows->neighbours.at[next++] - base;
      /* One more vertex stands for all that have no line here. */
      ints_push_pair(&draft->conflicts, vertex,
                     neighbour >= 0 && neighbour < vertices ? neighbour : vertices);
    }
  }
  draft->courses = vertices + 1;
  return MEMORY_STATUS(draft->conflicts, error);
}

/* `base` becomes 0 or 1 if the lines are symmetric when numbered from there, and else -1. */
static subdeg_status find_base(const NeighbourRows *rows, bool is_whole, Draft *draft, int *base,
                               subdeg_error *error) {
  *base = -1;
  if (rows->texts.count || !rows->places.count)
    return SUBDEG_OK;
  for (*base = 1; *base >= 0; --*base) {
    PairListing listing;
    TRY(place_by_line(rows, *base, draft, error));
    TRY(find_pair_listing(draft, is_whole, &listing, error));
    if (listing == LISTED_TWICE)
      return SUBDEG_OK;
    draft->conflicts.count = 0;
    draft->courses = 0;
  }
  return SUBDEG_OK;
}

static subdeg_status place_rows(NeighbourRows *rows, bool is_whole, Draft *draft,
                                subdeg_error *error) {
  PairListing listing = LISTED_UNEVENLY;
  int base;
  TRY(find_base(rows, is_whole, draft, &base, error));
  if (base >= 0) {
    draft->courses--; /* nothing is left for the spare vertex of place_by_line to stand for */
    draft->instance.label_base = base;
    if (rows->lines > draft->courses)
      draft_warn(draft, "took the blank lines at the end for no vertices");
    return SUBDEG_OK;
  }
  if (is_whole) {
    TRY(place_by_label(rows, draft, error));
    TRY(find_pair_listing(draft, true, &listing, error));
  }
  return listing == LISTED_TWICE
             ? SUBDEG_OK
             : FAIL(error, SUBDEG_BAD_INPUT, "the rows do not list each edge from both ends");
}

/* Whether no two rows start alike. That spares most edge lists the second trial. */
static subdeg_status have_own_first_cells(const NeighbourRows *rows, bool *are_different) {
  SCOPED(ints_free) Ints firsts = {0};
  size_t row_start = 0;
  for (size_t row = 0; row < rows->lengths.count; row++) {
    ints_push(&firsts, rows->neighbours.at[row_start]);
    row_start += (size_t)rows->lengths.at[row];
  }
  TRY(MEMORY_STATUS(firsts, NULL));
  *are_different = firsts.count > 1;
  if (*are_different)
    sort_ints(firsts.at, firsts.count);
  for (size_t i = 1; i < firsts.count; i++)
    *are_different &= firsts.at[i] != firsts.at[i - 1];
  return SUBDEG_OK;
}

/* This and the next fail with SUBDEG_BAD_INPUT unless the rows are symmetric. */
static subdeg_status try_without_vertices(const Source *source, const ReadOptions *options,
                                          bool is_whole, bool *may_start_with_vertex) {
  SCOPED(source_close) Source view = {0};
  SCOPED(neighbour_rows_free) NeighbourRows rows = {.lines = 0};
  SCOPED(draft_free) Draft draft = {0};
  TRY(source_copy_view(&view, source, NULL));
  TRY(read_rows(&view, options, &rows, NULL));
  TRY(have_own_first_cells(&rows, may_start_with_vertex));
  return place_rows(&rows, is_whole, &draft, NULL);
}

static subdeg_status try_with_vertices(const Source *source, const ReadOptions *options,
                                       bool is_whole) {
  SCOPED(source_close) Source view = {0};
  SCOPED(draft_free) Draft draft = {.instance.format = FORMAT_ADJACENCY};
  ReadOptions bare = {.separator = options->separator, .header = CHOICE_NO};
  PairListing listing;
  TRY(source_copy_view(&view, source, NULL));
  TRY(ADJACENCY_FORMAT.parse(&view, &bare, &draft, NULL));
  TRY(find_pair_listing(&draft, is_whole, &listing, NULL));
  return listing == LISTED_TWICE ? SUBDEG_OK : SUBDEG_BAD_INPUT;
}

subdeg_status find_symmetric_format(const Source *source, const ReadOptions *options, bool is_whole,
                                    InputFormat *format, subdeg_error *error) {
  bool may_start_with_vertex = false;
  subdeg_status status = try_without_vertices(source, options, is_whole, &may_start_with_vertex);
  *format = status == SUBDEG_OK ? FORMAT_NEIGHBOUR_ROWS : FORMAT_AUTO;
  if (status == SUBDEG_BAD_INPUT && may_start_with_vertex) {
    status = try_with_vertices(source, options, is_whole);
    *format = status == SUBDEG_OK ? FORMAT_ADJACENCY : FORMAT_AUTO;
  }
  return status == SUBDEG_NO_MEMORY ? FAIL_NO_MEMORY(error) : SUBDEG_OK;
}

static subdeg_status parse_neighbour_rows(Source *source, const ReadOptions *options, Draft *draft,
                                          subdeg_error *error) {
  SCOPED(neighbour_rows_free) NeighbourRows rows = {.lines = 0};
  TRY(read_rows(source, options, &rows, error));
  text_printf(&draft->instance.reading, "neighbour-rows: a row for each vertex, in their order");
  return source_locate(source, place_rows(&rows, true, draft, error), error);
}

const Format NEIGHBOUR_ROWS_FORMAT = {
    .words = {"neighbour-rows"}, .parse = parse_neighbour_rows, .resemblance = never_resembles};
