/* Adjacency matrices, with labels above, beside, both or neither. An entry other than 0 is an
 * edge, so a table of shared students will do; the diagonal does not count. */
#include "formats/graphs/edge_lines.h"
#include "formats/self_checks/totals.h"
#include "formats/tables/survey.h"
#include "formats/titles/titles.h"

#include <string.h>

typedef struct {
  Sheet sheet;
  Draft *draft;
  Text first_title; /* of the header: a corner, or the first label */
  Names head;       /* its other cells */
  const ReadOptions *options;
  long long numbered_head_line; /* of a header that was taken to be one because it counts up */
  int size, rows;
  int first_entry; /* the column; a row's label stands before it */
  bool has_row_labels, has_weights, has_diagonal, has_zero, is_symmetric;
  bool has_upper, has_lower; /* entries above the diagonal, and below it */
  bool goes_by_place;        /* the labels of the rows are not those of the columns */
  bool has_total_column;     /* after the `size` entries */
  Ints row_line;             /* by vertex */
  ColumnSums sums;
} MatrixReader;

static void matrix_free(MatrixReader *matrix) {
  sheet_free(&matrix->sheet);
  text_free(&matrix->first_title);
  names_free(&matrix->head);
  ints_free(&matrix->row_line);
  column_sums_free(&matrix->sums);
}

typedef enum { ENTRY_NONE, ENTRY_ZERO, ENTRY_ONE, ENTRY_WEIGHT } MatrixEntry;

static MatrixEntry read_entry(const char *cell) {
  static const char *const no[] = {"", "-", ".", "NA", "false", "no", NULL};
  static const char *const yes[] = {"1.0", "x", "true", "yes", NULL};
  if ((*cell == '0' || *cell == '1') && !cell[1])
    return *cell == '0' ? ENTRY_ZERO : ENTRY_ONE;
  if (is_zero(cell) || is_one_of(cell, no))
    return ENTRY_ZERO;
  return is_one_of(cell, yes) ? ENTRY_ONE : is_decimal(cell) ? ENTRY_WEIGHT : ENTRY_NONE;
}

static int first_filled(const Sheet *sheet) {
  int column = 0;
  while (column < sheet->count && !*sheet->cells[column])
    column++;
  return column;
}

static bool has_text_from(const Sheet *sheet, int column) {
  while (column < sheet->count && read_entry(sheet->cells[column]))
    column++;
  return column < sheet->count;
}

/* Numbers as labels: after the first cell, two or more that count up, to at least 2. */
static bool counts_up(const Sheet *sheet, int start) {
  long long number = 0, previous = 0;
  for (int column = start + 1; column < sheet->count; column++, previous = number)
    if (!parse_integer(sheet->cells[column], &number) || number < 0 ||
        (column > start + 1 && number - 1 != previous))
      return false;
  return sheet->count - start >= 3 && number >= 2;
}

/* True if the row starts further right than the next, as labels do after an empty corner. */
static bool follows_empty_corner(const Sheet *sheet, int start) {
  const char *next = source_peek(sheet->source);
  next += strspn(next, " \r\n");
  int empty_cells = 0;
  for (; *next == sheet->separator; next += 1 + strspn(next + 1, " "))
    empty_cells++;
  return empty_cells < start;
}

static subdeg_status keep_head(MatrixReader *matrix, subdeg_error *error) {
  const Sheet *sheet = &matrix->sheet;
  int start = first_filled(sheet), number;
  for (int column = start; column < sheet->count; column++) {
    const char *label = sheet->cells[column];
    if (!*label)
      return SOURCE_FAIL(sheet->source, error, "column %d has no label", column + 1);
    if (column == start) {
      text_printf(&matrix->first_title, "%s", label);
      continue;
    }
    TRY(source_locate(sheet->source, names_intern(&matrix->head, label, &number, error), error));
    if (matrix->head.count != column - start)
      return SOURCE_FAIL(sheet->source, error, "the label '%s' stands above two columns", label);
  }
  return MEMORY_STATUS(matrix->first_title, error);
}

static Columns entry_columns(const MatrixReader *matrix) {
  return column_range(matrix->first_entry, matrix->first_entry + matrix->size - 1);
}

/* Leaves a last column of totals out of the size. */
static subdeg_status find_total_column(MatrixReader *matrix, subdeg_error *error) {
  Columns entries = entry_columns(matrix);
  TRY(is_total_column(&matrix->sheet, &entries, matrix->first_entry + matrix->size - 1,
                      &matrix->has_total_column, error));
  matrix->has_total_column |=
      matrix->head.count && is_total_title(names_at(&matrix->head, matrix->head.count - 1));
  matrix->size -= matrix->has_total_column;
  return SUBDEG_OK;
}

/* The first row of entries shows whether the header's first cell is a label or a corner. */
static subdeg_status apply_head(MatrixReader *matrix, int head_start, subdeg_error *error) {
  const Sheet *sheet = &matrix->sheet;
  int start = first_filled(sheet), titles = matrix->head.count + 1;
  const char *first = sheet_cell(sheet, start);
  bool is_shifted = start < head_start || sheet->count - start == titles + 1;
  bool has_corner = !is_shifted && start == head_start && names_find(&matrix->head, first) >= 0 &&
                    (!read_entry(first) || names_find(&matrix->head, first) == 0);
  matrix->has_row_labels = is_shifted || has_corner;
  matrix->first_entry = matrix->has_row_labels ? start + 1 : head_start;
  matrix->size = titles - has_corner;
  TRY(find_total_column(matrix, error));
  if (!has_corner)
    TRY(draft_add_course(matrix->draft, text_string(&matrix->first_title), 1, error));
  for (int i = 0; i < matrix->head.count - matrix->has_total_column; i++)
    TRY(draft_add_course(matrix->draft, names_at(&matrix->head, i), 1, error));
  return SUBDEG_OK;
}

/* Leaves the sheet at the first row of entries. */
static subdeg_status read_top(MatrixReader *matrix, YesOrNo header, subdeg_error *error) {
  Sheet *sheet = &matrix->sheet;
  sheet->separator = table_separator(sheet->source, matrix->options);
  do /* a title, or the number of vertices */
    TRY(sheet_next_record(sheet, error));
  while (sheet->filled == 1);
  if (!sheet->count)
    return SOURCE_FAIL(sheet->source, error, "the input holds no matrix");
  int start = first_filled(sheet);
  bool has_text = has_text_from(sheet, start + 1) || follows_empty_corner(sheet, start);
  if (header == CHOICE_AUTO && !has_text && counts_up(sheet, start))
    matrix->numbered_head_line = sheet->source->line;
  if (header == CHOICE_YES || (header == CHOICE_AUTO && has_text) || matrix->numbered_head_line) {
    TRY(keep_head(matrix, error));
    TRY(sheet_next_record(sheet, error));
    return source_locate(sheet->source, apply_head(matrix, start, error), error);
  }
  matrix->has_row_labels =
      !read_entry(sheet->cells[start]) || matrix->options->row_names == CHOICE_YES;
  matrix->first_entry = start + matrix->has_row_labels;
  matrix->size = sheet->count - matrix->first_entry;
  return find_total_column(matrix, error);
}

/* R titles the column of row "1" as V1 or X1, and that of "MATH 101" as MATH.101. Under other
 * titles, rows that only count up could be students, so the user must say that it is a matrix. */
static bool names_own_column(const MatrixReader *matrix, const char *label) {
  PlainTitle row = plain_title(label),
             column = plain_title(course_name(&matrix->draft->instance, matrix->rows).text);
  long long number;
  return strcmp(row.text, column.text) == 0 ||
         ((*column.text == 'v' || *column.text == 'x') && strcmp(row.text, column.text + 1) == 0) ||
         (matrix->options->format == FORMAT_MATRIX && parse_integer(label, &number) &&
          (number == matrix->rows || number == matrix->rows + 1));
}

/* The column that the label of a row stands for, or -1. The first row shows how labels match. */
static int vertex_of_label(MatrixReader *matrix, const char *label) {
  if (!matrix->rows)
    matrix->goes_by_place = draft_find_course(matrix->draft, label) < 0;
  if (!matrix->goes_by_place)
    return draft_find_course(matrix->draft, label);
  return names_own_column(matrix, label) ? matrix->rows : -1;
}

static subdeg_status find_row_vertex(MatrixReader *matrix, int *vertex, subdeg_error *error) {
  const Source *source = matrix->sheet.source;
  const char *label = sheet_cell(&matrix->sheet, matrix->first_entry - 1);
  *vertex = matrix->rows;
  if (matrix->has_row_labels && !*label)
    return SOURCE_FAIL(source, error, "the row has no label");
  if (matrix->has_row_labels && !matrix->head.count)
    return source_locate(source, draft_add_course(matrix->draft, label, 1, error), error);
  if (matrix->has_row_labels)
    *vertex = vertex_of_label(matrix, label);
  if (*vertex < 0)
    return SOURCE_FAIL(source, error, "no column is labelled '%s', so this is no adjacency matrix",
                       label);
  if (matrix->row_line.at[*vertex])
    return SOURCE_FAIL(source, error, "'%s' already has the row in line %d", label,
                       matrix->row_line.at[*vertex]);
  matrix->row_line.at[*vertex] = (int)source->line;
  return SUBDEG_OK;
}

static subdeg_status read_row(MatrixReader *matrix, subdeg_error *error) {
  const Sheet *sheet = &matrix->sheet;
  int vertex, entries = sheet->count - matrix->first_entry;
  Columns columns = entry_columns(matrix);
  bool is_total;
  TRY(add_to_sums(&matrix->sums, sheet, &columns, &is_total, error));
  if (matrix->rows == matrix->size &&
      (is_total || is_total_title(sheet_cell(sheet, matrix->first_entry - 1))))
    return SUBDEG_OK;
  entries -= matrix->has_total_column && entries == matrix->size + 1;
  /* Under a header, a row with a label may leave its last cells blank. */
  bool may_be_short = matrix->head.count && matrix->has_row_labels && sheet->separator != ' ';
  if (entries > matrix->size || (entries < matrix->size && !may_be_short) ||
      first_filled(sheet) < matrix->first_entry - matrix->has_row_labels)
    return SOURCE_FAIL(sheet->source, error,
                       "the row has %d entries, but the matrix has %d columns", entries,
                       matrix->size);
  if (matrix->rows == matrix->size)
    return SOURCE_FAIL(sheet->source, error,
                       "more rows than the %d columns: not square, so no adjacency matrix",
                       matrix->size);
  TRY(find_row_vertex(matrix, &vertex, error));
  for (int other = 0; other < entries; other++) {
    const char *cell = sheet->cells[matrix->first_entry + other];
    MatrixEntry entry = read_entry(cell);
    if (!entry)
      return SOURCE_FAIL(sheet->source, error, "expected a number in column %d, found '%s'",
                         matrix->first_entry + other + 1, cell);
    matrix->has_weights |= entry == ENTRY_WEIGHT;
    matrix->has_zero |= entry == ENTRY_ZERO && other != vertex;
    matrix->has_upper |= entry != ENTRY_ZERO && other > vertex;
    matrix->has_lower |= entry != ENTRY_ZERO && other < vertex;
    matrix->has_diagonal |= entry != ENTRY_ZERO && other == vertex;
    if (entry != ENTRY_ZERO && other != vertex)
      TRY(source_locate(sheet->source, draft_add_conflict(matrix->draft, vertex, other, error),
                        error));
  }
  matrix->rows++;
  return SUBDEG_OK;
}

/* `is_whole` is false for a view of the first rows. */
static subdeg_status read_matrix(MatrixReader *matrix, YesOrNo header, bool is_whole,
                                 subdeg_error *error) {
  Draft *draft = matrix->draft;
  long long mirrored;
  TRY(read_top(matrix, header, error));
  if (matrix->size > MAX_EVENTS)
    return SOURCE_FAIL(matrix->sheet.source, error, "more columns than the limit of %d",
                       MAX_EVENTS);
  TRY(ints_reset(&matrix->row_line, (size_t)matrix->size, error));
  while (matrix->sheet.count) {
    TRY(read_row(matrix, error));
    TRY(sheet_next_record(&matrix->sheet, error));
  }
  if (is_whole && matrix->rows < matrix->size)
    return SOURCE_FAIL(matrix->sheet.source, error,
                       "%d row%s of %d columns: the matrix is truncated or not square",
                       COUNTED(matrix->rows), matrix->size);
  draft->courses = matrix->size;
  TRY(count_mirrored(draft, &mirrored, NULL, error));
  matrix->is_symmetric = mirrored == (long long)draft->conflicts.count / 2;
  return SUBDEG_OK;
}

/* A table of marks can be square by chance. A matrix shows by symmetry, by an empty half or
 * diagonal, or by the same labels above and beside. */
static bool may_be_marks(const MatrixReader *matrix) {
  return matrix->has_diagonal && !matrix->is_symmetric && matrix->has_upper && matrix->has_lower &&
         !(matrix->head.count && matrix->has_row_labels) &&
         (matrix->head.count || !matrix->has_weights);
}

static subdeg_status parse_matrix(Source *source, const ReadOptions *options, Draft *draft,
                                  subdeg_error *error) {
  SCOPED(matrix_free)
  MatrixReader matrix = {.sheet.source = source, .draft = draft, .options = options};
  draft->is_unclear = true;
  TRY(read_matrix(&matrix, options->header, true, error));
  if (!options->format && may_be_marks(&matrix))
    return FAIL(error, SUBDEG_BAD_INPUT,
                "%s:1: these rows of zeros and ones are not symmetric, so they could be marks; "
                "choose with --input-format marks or matrix",
                source->name);
  draft->is_unclear = false;
  text_printf(&draft->instance.reading, "matrix: %d by %d, %s", matrix.size, matrix.size,
              matrix.head.count       ? "labels above"
              : matrix.has_row_labels ? "labels beside"
                                      : "no labels");
  if (matrix.has_total_column)
    text_printf(&draft->instance.reading, ", without the totals");
  if (matrix.numbered_head_line)
    draft_warn(draft, "took line %lld as labels; --header no makes it a row",
               matrix.numbered_head_line);
  if (!matrix.is_symmetric)
    draft_warn(draft, "the matrix is not symmetric; an entry on either side is a conflict");
  return SUBDEG_OK;
}

/* Without labels. A short edge list with weights can be square by chance, so the smaller the
 * square, the more it must show of an empty diagonal and of symmetry. */
static bool is_unlike_edge_list(const MatrixReader *matrix) {
  enum { EDGE_WITH_WEIGHT = 3, WIDER_THAN_ANY_EDGE_LIST = 16 }; /* columns */
  if (matrix->size < EDGE_WITH_WEIGHT)
    return false;
  if (matrix->size == EDGE_WITH_WEIGHT)
    return matrix->has_weights ? matrix->is_symmetric && !matrix->has_diagonal
                               : matrix->is_symmetric || !matrix->has_diagonal;
  return !matrix->has_weights || !matrix->has_diagonal ||
         (matrix->has_zero && (matrix->is_symmetric || matrix->size >= WIDER_THAN_ANY_EDGE_LIST));
}

static subdeg_status try_matrix(Source *view, const Preview *preview, Resemblance *resemblance) {
  SCOPED(draft_free) Draft draft = {0};
  SCOPED(matrix_free)
  MatrixReader matrix = {.sheet.source = view, .draft = &draft, .options = preview->options};
  TRY(read_matrix(&matrix, preview->options->header, preview->source->at_end, NULL));
  bool is_labelled_twice = matrix.head.count && matrix.has_row_labels &&
                           matrix.size >= (matrix.numbered_head_line ? 3 : 2);
  /* The first rows of a large matrix cannot show its symmetry, so there the parser decides. */
  bool is_in_doubt = preview->source->at_end && may_be_marks(&matrix);
  if (matrix.rows && (is_labelled_twice || (!is_in_doubt && is_unlike_edge_list(&matrix))))
    *resemblance = RESEMBLES_UNMISTAKABLY;
  return SUBDEG_OK;
}

static Resemblance resemblance_to_matrix(const Preview *preview) {
  return preview->options->edge_columns ? RESEMBLES_NOT : resemblance_by_trial(preview, try_matrix);
}

const Format MATRIX_FORMAT = {
    .words = {"matrix"}, .parse = parse_matrix, .resemblance = resemblance_to_matrix};
