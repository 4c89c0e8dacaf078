#include "model/formats/edges/header_row.h"

#include "model/formats/tables/title_pairs.h"
#include "model/formats/tables/top_rows.h"

#include <string.h>

static bool is_number(const char *label) {
  long long number;
  return parse_integer(label, &number);
}

static bool all_numbers(const LaterRows *later) {
  for (int i = 0; i < later->texts->count; i++)
    if (!is_number(names_at(later->texts, i)))
      return false;
  return later->codes->count > 0;
}

/* "class3" shows that "class1" and "class2" are names. */
static bool continues_series(const Names *texts, const char *stem) {
  for (int i = 0; *stem && i < texts->count; i++) {
    PlainTitle label = plain_title(names_at(texts, i));
    if (starts_with(label.text, stem) && strlen(label.text) == strlen(stem) + 1)
      return true;
  }
  return false;
}

static YesOrNo judge_titles(const char *left, const char *right, const Names *texts) {
  PlainTitle stem;
  TitlePair pair = read_title_pair(left, right, &stem);
  Topic first = read_title(left).topic, second = read_title(right).topic;
  if ((first == TITLE_STUDENT && second == TITLE_COURSE) ||
      (first == TITLE_COURSE && second == TITLE_STUDENT))
    return CHOICE_YES;
  if (pair == PAIR_SHORT)
    return CHOICE_AUTO;
  if (pair == PAIR_NONE || (pair == PAIR_POSSIBLE && !texts->count) ||
      continues_series(texts, stem.text))
    return CHOICE_NO;
  return CHOICE_YES;
}

/* "VERTICES EDGES" that fits the rest, and that as an edge would bring a vertex of its own. */
static bool may_be_counts(const FirstRow *first, const LaterRows *later) {
  long long vertices, edges;
  if (!parse_integer(first->ends[0].text, &vertices) ||
      !parse_integer(first->ends[1].text, &edges) || later->texts->count || edges < 2 ||
      edges != (long long)later->codes->count / 2)
    return false;
  int largest = 0;
  for (size_t i = 0; i < later->codes->count; i++)
    largest = max_int(largest, later->codes->at[i]);
  return vertices >= largest && (vertices > largest || edges > largest || edges == vertices);
}

YesOrNo judge_first_row(const FirstRow *first, const LaterRows *later) {
  const char *left = first->ends[0].text, *right = first->ends[1].text;
  if (is_number(left) || is_number(right))
    return may_be_counts(first, later) ? CHOICE_AUTO : CHOICE_NO;
  if (first->has_text_weight && later->has_numeric_weights)
    return CHOICE_YES;
  if (names_find(later->texts, left) >= 0 || names_find(later->texts, right) >= 0)
    return CHOICE_NO;
  return all_numbers(later) ? CHOICE_YES : judge_titles(left, right, later->texts);
}

subdeg_status find_header_below_titles(const Source *source, long long *line, subdeg_error *error) {
  SCOPED(source_close) Source view = {0};
  SCOPED(sheet_free) Sheet row = {.source = &view};
  TRY(source_copy_view(&view, source, error));
  *line = 0;
  for (int rows = 0, titles = 0, columns[2];; titles += !row.is_remark) {
    TRY(next_top_row(&row, &rows, error));
    if (!row.count)
      return SUBDEG_OK;
    bool is_prose =
        row.row_separator == ' ' && row.count > 2 && likely_separator(source_peek(&view)) != ' ';
    if (row.is_remark || is_prose || !find_titled_columns(row.cells, row.count, columns))
      continue;
    bool is_header = titles > 0;
    if (is_header)
      TRY(confirm_header(source, &row, columns, &is_header, error));
    *line = is_header ? view.line : 0;
    return SUBDEG_OK;
  }
}
