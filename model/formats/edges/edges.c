/* Edge lists: two labels a row, as programs and spreadsheets write them. */
#include "model/formats/edges/doubts.h"
#include "model/formats/edges/plain_rows.h"
#include "model/formats/labels.h"
#include "model/formats/tables/title_pairs.h"

#include <stdio.h>
#include <string.h>

enum { MOST_COLUMNS = 32 };

typedef struct {
  Source *source;
  Ints *codes;
  Names texts;
  const char *separators;
  int columns[2]; /* of the two labels */
  bool has_numeric_weights;
  bool has_titles; /* a header has said which columns those are */
  FirstRow first;
  Text first_text;
  int first_width;
  RowShapes shapes;
  long long loops;
} EdgeList;

typedef struct {
  char *fields[MOST_COLUMNS], *ends[2], *weight;
  int count;
  int width; /* the fields before empty ones at the end, a comment or attributes */
} Row;

static void edge_list_free(EdgeList *list) {
  names_free(&list->texts);
  text_free(&list->first_text);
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
  for (int i = 0;
       i < row->count && (i < 2 || (!is_comment(row->fields[i]) && *row->fields[i] != '{')); i++)
    row->width = *row->fields[i] ? i + 1 : row->width;
}

static subdeg_status pick_ends(const EdgeList *list, Row *row, subdeg_error *error) {
  row->ends[0] = row->fields[list->columns[0]];
  row->ends[1] = row->fields[list->columns[1]];
  row->weight = list->columns[1] == 1 ? row->fields[2] : NULL;
  if (!row->ends[0] || !row->ends[1] || !*row->ends[0] || !*row->ends[1])
    return SOURCE_FAIL(list->source, error,
                       "an edge needs two labels; the file is truncated, or it is not an edge list "
                       "(see --input-format %s)",
                       row->count > 2 && !*row->fields[0] ? "matrix" : "student-rows");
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
  list->loops += u == v;
  return SUBDEG_OK;
}

static subdeg_status refuse_text_weight(const EdgeList *list, long long line, subdeg_error *error) {
  return FAIL(error, SUBDEG_BAD_INPUT,
              "%s:%lld: the third field is not a weight; put names that hold spaces in double "
              "quotes, or see --header and --input-format, such as student-rows",
              list->source->name, line);
}

static subdeg_status read_later_rows(EdgeList *list, subdeg_error *error) {
  for (;;) {
    char *line;
    Row row;
    size_t before = list->codes->count;
    if (list->columns[1] == 1 && *list->separators)
      TRY(read_plain_rows(list->source, *list->separators, list->codes, &list->loops, error));
    note_pairs(&list->shapes, (long long)(list->codes->count - before) / 2, list->source->line);
    TRY(MEMORY_STATUS(*list->codes, error));
    if (list->codes->count / 2 > MAX_STORED_PAIRS)
      return SOURCE_FAIL(list->source, error, "more edges than the limit of %lld",
                         MAX_STORED_PAIRS);
    TRY(next_row(list, &line, error));
    if (!line)
      return SUBDEG_OK;
    if (list->has_titles && strcmp(line, text_string(&list->first_text)) == 0)
      continue; /* the header again, where files were joined */
    if (!*list->separators)
      list->separators = choose_separators(line);
    split_fields(list, line, &row);
    TRY(pick_ends(list, &row, error));
    note_row(&list->shapes, row.fields, row.width, list->source->line);
    list->has_numeric_weights |= row.weight && is_decimal(row.weight);
    if (row.weight && *list->separators == ' ' && !is_decimal(row.weight))
      return refuse_text_weight(list, list->source->line, error);
    TRY(source_locate(list->source, add_edge(list, row.ends[0], row.ends[1], error), error));
  }
}

/* A table's index may have no title, and a line loses the tab that stands for it. */
static void allow_for_untitled_columns(EdgeList *list, const Row *header) {
  const char *next = source_peek(list->source);
  int tabs = 0, untitled = list->source->leading_tabs;
  for (size_t i = 0, length = strcspn(next, "\r\n"); i < length; i++)
    tabs += next[i] == '\t';
  if (*next == '\t' || tabs + 1 != untitled + header->count)
    return;
  list->columns[0] += untitled;
  list->columns[1] += untitled;
  list->first_width += untitled;
}

/* Notes the row in `as_edge`, to count if it turns out to be one. */
static subdeg_status read_first_row(EdgeList *list, YesOrNo *header, RowShapes *as_edge,
                                    subdeg_error *error) {
  FirstRow *first = &list->first;
  char *line;
  Row row;
  TRY(next_row(list, &line, error));
  if (!line)
    return SOURCE_FAIL(list->source, error, "the input holds no edge");
  first->line = list->source->line;
  text_printf(&list->first_text, "%s", line);
  TRY(MEMORY_STATUS(list->first_text, error));
  list->separators = choose_separators(line);
  split_fields(list, line, &row);
  list->first_width = row.width;
  list->has_titles = *header != CHOICE_NO &&
                     (row.count > 2 || *header == CHOICE_YES || list->source->leading_tabs) &&
                     find_titled_columns(row.fields, row.count, list->columns);
  for (int end = 0; end < 2 && list->columns[end] < row.count; end++)
    snprintf(first->ends[end].text, sizeof first->ends[end].text, "%s",
             row.fields[list->columns[end]]);
  if (row.count > 2 && !parse_integer(row.fields[2], &first->weight))
    first->weight = 0;
  if (list->has_titles && row.count + list->source->leading_tabs <= MOST_COLUMNS)
    allow_for_untitled_columns(list, &row);
  if (*header == CHOICE_YES && (!list->has_titles || row.count == 2))
    list->separators = ""; /* a title need not look like the rows */
  if (list->has_titles && (row.count > 2 || list->columns[1] > 1))
    *header = CHOICE_YES;
  list->has_titles &= *header == CHOICE_YES;
  if (*header == CHOICE_YES)
    return SUBDEG_OK;
  TRY(pick_ends(list, &row, error));
  first->has_text_weight = row.weight && !is_decimal(row.weight);
  note_row(as_edge, row.fields, row.width, first->line);
  return SUBDEG_OK;
}

/* Decides whether the first row is a header, and adds it as the last edge if it is not. */
static subdeg_status settle_first_row(EdgeList *list, YesOrNo *header, subdeg_error *error) {
  const FirstRow *first = &list->first;
  const char *left = first->ends[0].text, *right = first->ends[1].text;
  if (*header == CHOICE_AUTO) {
    *header =
        judge_first_row(first, &(LaterRows){list->codes, &list->texts, list->has_numeric_weights});
    list->has_titles = *header == CHOICE_YES && read_title_pair(left, right, NULL) == PAIR_KNOWN;
  }
  if (*header == CHOICE_AUTO)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "%s:%lld: '%s %s' could be a header or an edge; choose with --header yes or no",
                list->source->name, first->line, left, right);
  if (*header == CHOICE_YES)
    return SUBDEG_OK;
  if (first->has_text_weight && *list->separators == ' ')
    return refuse_text_weight(list, first->line, error);
  return source_locate(list->source, add_edge(list, left, right, error), error);
}

static subdeg_status parse_edges(Source *source, const ReadOptions *options, Draft *draft,
                                 subdeg_error *error) {
  SCOPED(edge_list_free)
  EdgeList list = {
      .source = source, .codes = &draft->conflicts, .separators = "", .columns = {0, 1}};
  YesOrNo header = options->header;
  RowShapes first_shape = {0};
  long long header_line = 0;
  if (header != CHOICE_NO)
    TRY(find_header_below_titles(source, &header_line, error));
  if (header_line) {
    TRY(source_skip_through(source, header_line - 1, error));
    header = CHOICE_YES;
  }
  TRY(read_first_row(&list, &header, &first_shape, error));
  TRY(read_later_rows(&list, error));
  TRY(settle_first_row(&list, &header, error));
  bool has_header = header == CHOICE_YES;
  if (!has_header)
    add_shapes(&list.shapes, &first_shape);
  if (has_header && options->header == CHOICE_AUTO)
    draft_warn(draft, "took line %lld as a header%s; --header no makes it an edge", list.first.line,
               header_line ? ", below a title" : "");
  warn_of_loops(draft, list.loops);
  TRY(source_locate(source, number_vertices(&list.texts, list.codes, draft, error), error));
  return raise_doubts(&(EdgeReading){source, options, &list.shapes, &list.first, list.first_width,
                                     has_header, list.has_titles,
                                     has_header ? 0 : list.codes->count - 2},
                      draft, error);
}

static Look look_for_edges(const Preview *preview) {
  int words = preview->most_words;
  bool fits = preview->fewest_words == words && (words == 2 || (words == 3 && preview->all_digits));
  return fits ? LOOK_FITS : LOOK_OTHER;
}

const Format EDGES_FORMAT = {.words = {"edges", "edgelist", "edge", "el", "csv"},
                             .parse = parse_edges,
                             .look = look_for_edges};
