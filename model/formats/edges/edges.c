/* Edge lists: two labels a row, as programs and spreadsheets write them. */
#include "model/formats/edges/header_row.h"
#include "model/formats/edges/labels.h"

#include <stdio.h>
#include <string.h>

enum { MOST_COLUMNS = 16 };

typedef struct {
  Source *source;
  Ints *codes;
  Names texts;
  const char *separators;
  int columns[2]; /* of the two labels */
  bool has_numeric_weights;
} EdgeList;

typedef struct {
  char *fields[MOST_COLUMNS], *ends[2], *weight;
  int count;
} Row;

static void edge_list_free(EdgeList *list) {
  names_free(&list->texts);
}

static bool holds_unquoted(const char *line, char wanted) {
  bool quoted = false;
  for (; *line && (quoted || (*line != '{' && *line != '#')); line++) {
    quoted ^= *line == '"';
    if (*line == wanted && !quoted)
      return true;
  }
  return false;
}

/* "1 2 0,5" has a decimal comma, not two columns. */
static bool starts_with_two_numbers(const char *line) {
  size_t first = strspn(line, "0123456789"), gap = strspn(line + first, " \t");
  size_t second = strspn(line + first + gap, "0123456789");
  return first && gap && second && strchr(" \t", line[first + gap + second]);
}

static const char *choose_separators(const char *line) {
  if (starts_with_two_numbers(line))
    return " \t";
  if (holds_unquoted(line, ';'))
    return ";";
  if (holds_unquoted(line, '\t') && holds_unquoted(line, ','))
    return strstr(line, ",\t") ? "," : " \t";
  return holds_unquoted(line, ',') ? "," : holds_unquoted(line, '|') ? "|" : " \t";
}

/* With tabs between the columns, a name may hold spaces. */
static bool is_tab_separated(const char *line) {
  const char *tab = strchr(line, '\t');
  return tab && !starts_with_two_numbers(line) && tab[1] != '\t';
}

static void split_fields(const EdgeList *list, char *line, Row *row) {
  const char *separators =
      *list->separators == ' ' && is_tab_separated(line) ? "\t" : list->separators;
  *row = (Row){.count = 0};
  while (row->count < MOST_COLUMNS && (row->fields[row->count] = next_field(&line, separators)))
    row->count++;
}

static subdeg_status pick_ends(const EdgeList *list, Row *row, subdeg_error *error) {
  row->ends[0] = row->fields[list->columns[0]];
  row->ends[1] = row->fields[list->columns[1]];
  row->weight = list->columns[1] == 1 ? row->fields[2] : NULL;
  if (!row->ends[0] || !row->ends[1] || !*row->ends[0] || !*row->ends[1])
    return SOURCE_FAIL(list->source, error,
                       "an edge needs two labels; the file is truncated, or it is not an edge list "
                       "(see --input-format)");
  if (row->weight && (!*row->weight || is_comment(row->weight) || *row->weight == '{'))
    row->weight = NULL;
  return SUBDEG_OK;
}

/* Skips comments, and the empty rows of a spreadsheet. */
static subdeg_status next_row(EdgeList *list, char **line, subdeg_error *error) {
  do
    TRY(source_line(list->source, line, error));
  while (*line && (is_comment(*line) || !(*line)[strspn(*line, ",; \t")]));
  return SUBDEG_OK;
}

static subdeg_status add_edge(EdgeList *list, const char *left, const char *right,
                              subdeg_error *error) {
  int u, v;
  TRY(label_code(&list->texts, left, &u, error));
  TRY(label_code(&list->texts, right, &v, error));
  ints_push_pair(list->codes, u, v);
  return SUBDEG_OK;
}

static const char *scan_code(const char *text, int *code) {
  const char *digit = text;
  unsigned value = 0;
  for (; (unsigned)(*digit - '0') < 10; digit++)
    value = 10 * value + (unsigned)(*digit - '0');
  *code = (int)value;
  ptrdiff_t digits = digit - text;
  return digits >= 1 && digits <= MAX_CODE_DIGITS && (*text != '0' || digits == 1) ? digit : NULL;
}

/* Takes rows of two plain numbers straight from the buffer, and leaves all else to split_fields. */
static void read_plain_rows(EdgeList *list) {
  Source *source = list->source;
  const char *row = source_peek(source);
  char separator = list->separators[0], other_separator = separator == ' ' ? '\t' : separator;
  for (;;) {
    int u, v;
    const char *at = scan_code(row, &u);
    if (!at || (*at != separator && *at != other_separator) || !(at = scan_code(at + 1, &v)))
      break;
    at += *at == '\r';
    if (*at != '\n')
      break;
    ints_push_pair(list->codes, u, v);
    source->line++;
    row = at + 1;
  }
  source->next = (size_t)(row - source->buffer);
}

static subdeg_status refuse_text_weight(const EdgeList *list, long long line, subdeg_error *error) {
  return FAIL(error, SUBDEG_BAD_INPUT,
              "%s:%lld: the third field is not a weight; put names that hold spaces in double "
              "quotes, or see --input-format and --header",
              list->source->name, line);
}

static subdeg_status read_later_rows(EdgeList *list, subdeg_error *error) {
  for (;;) {
    char *line;
    Row row;
    if (list->columns[1] == 1)
      read_plain_rows(list);
    TRY(MEMORY_STATUS(*list->codes, error));
    if (list->codes->count / 2 > MAX_STORED_PAIRS)
      return SOURCE_FAIL(list->source, error, "more edges than the limit of %lld",
                         MAX_STORED_PAIRS);
    TRY(next_row(list, &line, error));
    if (!line)
      return SUBDEG_OK;
    if (!*list->separators)
      list->separators = choose_separators(line);
    split_fields(list, line, &row);
    TRY(pick_ends(list, &row, error));
    list->has_numeric_weights |= row.weight && is_decimal(row.weight);
    if (row.weight && *list->separators == ' ' && !is_decimal(row.weight))
      return refuse_text_weight(list, list->source->line, error);
    TRY(source_locate(list->source, add_edge(list, row.ends[0], row.ends[1], error), error));
  }
}

static subdeg_status read_first_row(EdgeList *list, HeaderRow *header, FirstRow *first,
                                    subdeg_error *error) {
  char *line;
  Row row;
  TRY(next_row(list, &line, error));
  if (!line)
    return SOURCE_FAIL(list->source, error, "the input holds no edge");
  first->line = list->source->line;
  list->separators = choose_separators(line);
  split_fields(list, line, &row);
  if (*header != HEADER_NO && row.count > 2 &&
      find_titled_columns(row.fields, row.count, list->columns))
    *header = HEADER_YES;
  else if (*header == HEADER_YES)
    list->separators = ""; /* a title need not look like the rows */
  if (*header == HEADER_YES)
    return SUBDEG_OK;
  TRY(pick_ends(list, &row, error));
  for (int end = 0; end < 2; end++)
    snprintf(first->ends[end].text, sizeof first->ends[end].text, "%s", row.ends[end]);
  first->has_text_weight = row.weight && !is_decimal(row.weight);
  return SUBDEG_OK;
}

static subdeg_status parse_edges(Source *source, const ReadOptions *options, Draft *draft,
                                 subdeg_error *error) {
  SCOPED(edge_list_free)
  EdgeList list = {
      .source = source, .codes = &draft->conflicts, .separators = "", .columns = {0, 1}};
  FirstRow first = {0};
  HeaderRow header = options->header;
  TRY(read_first_row(&list, &header, &first, error));
  TRY(read_later_rows(&list, error));
  if (header == HEADER_AUTO)
    header =
        judge_first_row(&first, &(LaterRows){list.codes, &list.texts, list.has_numeric_weights});
  if (header == HEADER_AUTO)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "%s:%lld: '%s %s' could be a header or an edge; choose with --header yes or no",
                source->name, first.line, first.ends[0].text, first.ends[1].text);
  if (header == HEADER_NO && first.has_text_weight && *list.separators == ' ')
    return refuse_text_weight(&list, first.line, error);
  if (header == HEADER_NO)
    TRY(source_locate(source, add_edge(&list, first.ends[0].text, first.ends[1].text, error),
                      error));
  else if (options->header == HEADER_AUTO)
    text_printf(&draft->instance.warnings,
                "took line %lld as a header; --header no makes it an edge\n", first.line);
  long long loops = 0;
  for (size_t i = 0; i + 1 < list.codes->count; i += 2)
    loops += list.codes->at[i] == list.codes->at[i + 1];
  warn_of_loops(draft, loops);
  return source_locate(source, number_vertices(&list.texts, draft, error), error);
}

static Look look_for_edges(const Preview *preview) {
  int words = preview->most_words;
  bool fits = preview->fewest_words == words && (words == 2 || (words == 3 && preview->all_digits));
  return fits ? LOOK_FITS : LOOK_OTHER;
}

const Format EDGES_FORMAT = {.words = {"edges", "edgelist", "edge", "el", "csv"},
                             .parse = parse_edges,
                             .look = look_for_edges};
