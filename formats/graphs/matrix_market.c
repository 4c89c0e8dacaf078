/* Matrix Market, sparse or dense. The pattern of a square matrix, off its diagonal, is a graph. */
#include "formats/graphs/edge_lines.h"

#include <string.h>
#include <strings.h>

typedef struct {
  bool is_dense;
  bool is_triangle, has_diagonal; /* of a dense matrix: what the file holds of it */
} Storage;

/* The rest of the banner, or NULL. Some collections write it with one percent sign. */
static const char *after_banner(const char *line) {
  const char *word = line + strspn(line, "% \t");
  bool is_banner = *line == '%' && strncasecmp(word, "MatrixMarket", strlen("MatrixMarket")) == 0;
  return is_banner ? word + strlen("MatrixMarket") : NULL;
}

static subdeg_status read_size(Source *source, Storage *storage, Draft *draft, EdgeCount *count,
                               subdeg_error *error) {
  char *line;
  int columns, entries;
  TRY(source_line(source, &line, error));
  const char *banner = line ? after_banner(line) : NULL;
  if (banner)
    *storage = (Storage){.is_dense = strcasestr(banner, "array"),
                         .is_triangle = !strcasestr(banner, "general"),
                         .has_diagonal = !strcasestr(banner, "skew")};
  while (line && is_comment(line))
    TRY(source_line(source, &line, error));
  if (!line)
    return SOURCE_FAIL(source, error, "the file ends before 'ROWS COLUMNS ENTRIES'");
  TRY(next_int(source, &line, "number of rows", 0, MAX_EVENTS, &draft->courses, error));
  TRY(next_int(source, &line, "number of columns", 0, MAX_EVENTS, &columns, error));
  if (columns != draft->courses)
    return SOURCE_FAIL(source, error,
                       "the matrix is %d by %d, not square, so it is no adjacency matrix",
                       draft->courses, columns);
  *count = (EdgeCount){.line = source->line, .where = "size line"};
  if (!storage->is_dense) {
    TRY(next_int(source, &line, "number of entries", 0, MAX_STORED_PAIRS, &entries, error));
    count->declared = entries;
  }
  return expect_line_end(source, &line, error);
}

/* A complex value has two parts. `is_nonzero` stays as it is if the line has none. */
static subdeg_status read_value(const Source *source, char *line, bool *is_nonzero,
                                subdeg_error *error) {
  static const char *const infinities[] = {"inf", "+inf", "-inf", "infinity", "-infinity", NULL};
  char *value;
  for (int part = 0; part < 2 && (value = next_word(&line)); part++) {
    char *exponent = is_decimal_digit(value[strspn(value, "+-.")]) ? strpbrk(value, "dD") : NULL;
    if (exponent && strchr("+-0123456789", exponent[1]) && exponent[1])
      *exponent = 'e'; /* as Fortran writes it */
    if (!is_real_number(value) && !is_one_of(value, infinities))
      return SOURCE_FAIL(source, error, "expected a number for the entry, found '%s'", value);
    *is_nonzero = !is_zero(value) || (part && *is_nonzero);
  }
  return expect_line_end(source, &line, error);
}

static int first_stored_row(const Storage *storage, int column) {
  if (!storage->is_triangle)
    return 0;
  return storage->has_diagonal ? column : column + 1;
}

/* Column by column. */
static subdeg_status read_dense(Source *source, const Storage *storage, Draft *draft,
                                subdeg_error *error) {
  char *line;
  for (int column = 0; column < draft->courses; column++)
    for (int row = first_stored_row(storage, column); row < draft->courses; row++) {
      bool is_nonzero = false;
      TRY(next_data_line(source, &line, error));
      if (!line)
        return SOURCE_FAIL(source, error, "the file is truncated: it ends in column %d",
                           column + 1);
      TRY(read_value(source, line, &is_nonzero, error));
      if (is_nonzero)
        TRY(source_locate(source, draft_add_conflict(draft, row, column, error), error));
    }
  TRY(next_data_line(source, &line, error));
  return line ? SOURCE_FAIL(source, error, "more entries than the size line allows") : SUBDEG_OK;
}

static subdeg_status parse_matrix_market(Source *source, const ReadOptions *options, Draft *draft,
                                         subdeg_error *error) {
  Storage storage = {0};
  EdgeCount count;
  long long diagonal = 0, zeros = 0;
  draft->instance.label_base = 1;
  TRY(read_size(source, &storage, draft, &count, error));
  if (storage.is_dense)
    return read_dense(source, &storage, draft, error);
  for (;; count.listed++) {
    char *line;
    bool is_nonzero = true;
    long long diagonal_before = diagonal;
    TRY(next_data_line(source, &line, error));
    if (!line)
      break;
    TRY(read_numbered_edge(source, &line, draft, &diagonal, error));
    TRY(read_value(source, line, &is_nonzero, error));
    zeros += !is_nonzero && diagonal == diagonal_before;
  }
  if (zeros)
    draft_warn(draft, "took %lld stored zero%s for edges, as the file lists them", COUNTED(zeros));
  return report_edge_count(source, options, draft, &count, error);
}

static Resemblance resemblance_to_matrix_market(const Preview *preview) {
  const char *text = source_peek(preview->source);
  if (after_banner(text + strspn(text, " \t\r\n")))
    return RESEMBLES_UNMISTAKABLY;
  /* Without a banner only the extension speaks for it. */
  bool is_named = format_from_hint(split_file_name(preview->source->name).extension.text) ==
                  FORMAT_MATRIX_MARKET;
  size_t digits = strspn(preview->first, "0123456789");
  const char *second = preview->first + digits + strspn(preview->first + digits, " \t");
  bool is_square =
      digits && strncmp(preview->first, second, digits) == 0 && !is_decimal_digit(second[digits]);
  return is_named && is_square && preview->first_words == 3 ? RESEMBLES_IN_SHAPE : RESEMBLES_NOT;
}

const Format MATRIX_MARKET_FORMAT = {.words = {"matrix-market"},
                                     .hints = {"mtx", "mm"},
                                     .parse = parse_matrix_market,
                                     .resemblance = resemblance_to_matrix_market};
