/* Finds the separator and the top row of a table, and profiles the rows below. */
#include "formats/tables/survey.h"

#include "base/text/words.h"
#include "formats/preview.h"
#include "formats/tables/known_header.h"
#include "formats/titles/title_pairs.h"

#include <string.h>

char table_separator(const Source *source, const ReadOptions *options) {
  return options->separator ? *separator_of_word(options->separator)
                            : likely_separator(source_peek(source));
}

const Sheet *survey_header(const Survey *survey) {
  static const Sheet none;
  return survey->has_header ? &survey->top : &none;
}

bool repeats_top(const Survey *survey, const Sheet *row) {
  int shift = survey->has_row_names, column = 0;
  while (column < row->count &&
         strcmp(row->cells[column], sheet_cell(&survey->top, column + shift)) == 0)
    column++;
  return column == row->count && column + shift == survey->top.count;
}

static subdeg_status profile_later_rows(Survey *survey, const char *empty_cells,
                                        subdeg_error *error) {
  SCOPED(source_close) Source view = {0};
  SCOPED(sheet_free) Sheet row = sheet_like(&survey->top, &view);
  TRY(source_copy_view(&view, &survey->view, error));
  row.keeps_line_ends = true;
  for (;;) {
    TRY(sheet_next_valid_record(&row, error));
    if (!row.count || survey->profile.rows == MAX_EVENTS - 1)
      return SUBDEG_OK;
    if (repeats_top(survey, &row))
      survey->top_repeats += survey->top_repeats < MAX_EVENTS;
    else
      TRY(profile_add_row(&survey->profile, &row, empty_cells, error));
  }
}

/* Whether some value is `stem` and a number. */
static bool has_stem(const Profile *profile, const char *stem, size_t length) {
  for (int column = 0; column < profile->count; column++)
    for (int i = 0; i < profile->columns[column].values.count; i++) {
      const char *value = names_at(&profile->columns[column].values, i);
      if (strncmp(value, stem, length) == 0 && is_decimal_digit(value[length]))
        return true;
    }
  return false;
}

bool counts_columns(const Survey *survey) {
  static const char *const stems[] = {"",        "V",    "X",       "col",   "Column",
                                      "Column ", "col_", "column_", "field", NULL};
  const Sheet *row = &survey->top;
  int start = *row->cells[0] ? 0 : 1; /* an index column has no title */
  PlainTitle stem;
  long long number, first = 0;
  int length = snprintf(stem.text, sizeof stem.text, "%.*s", (int)strcspn(row->cells[start], "01"),
                        row->cells[start]);
  if (row->count < start + 2 || !is_one_of(stem.text, stems) || (length == 1 && *stem.text >= 'a'))
    return false;
  for (int column = start; column < row->count; column++) {
    if (!starts_with(row->cells[column], stem.text) ||
        !parse_integer(row->cells[column] + length, &number))
      return false;
    first = column == start ? number : first;
    /* Bare numbers count from 0, and those after a stem from 0 or 1. */
    if (first > (length ? 1 : 0) || number != first + column - start)
      return false;
  }
  if (length)
    return !has_stem(&survey->profile, stem.text, (size_t)length);
  return start || (survey->profile.count > 1 &&
                   (!survey->profile.columns[0].integers || !survey->profile.columns[1].integers));
}

/* "class3" shows that "class1" and "class2" are names. */
static bool continues_series(const Profile *profile, const char *stem) {
  for (int column = 0; *stem && column < min_int(profile->count, 2); column++)
    for (int i = 0; i < profile->columns[column].values.count; i++) {
      PlainTitle label = plain_title(names_at(&profile->columns[column].values, i));
      if (starts_with(label.text, stem) && strlen(label.text) == strlen(stem) + 1)
        return true;
    }
  return false;
}

bool counts_rows(const Survey *survey) {
  const Profile *profile = &survey->profile;
  const ColumnProfile *column = &profile->columns[0];
  size_t rows = (size_t)profile->rows;
  size_t top = survey->has_header ? 0 : rows - 1; /* a top row of data was profiled last */
  if (!is_key(profile, column) || !is_all(column, column->integers))
    return false;
  long long first = strtoll(profile_cell(column, top), NULL, 10);
  if (first != 0 && first != 1)
    return false;
  for (size_t row = 1; row < rows; row++)
    if (strtoll(profile_cell(column, (top + row) % rows), NULL, 10) != first + (long long)row)
      return false;
  return true;
}

bool holds_marks(const Survey *survey, int column) {
  enum { MOST_OTHER_NUMBERS = 2 }; /* different ones; a column with more holds names or weights */
  const ColumnProfile *cells = profile_column(&survey->profile, column);
  int other_numbers = 0;
  const char *top = sheet_cell(&survey->top, column);
  bool has_title = !survey->has_header && *top && !read_tick(top) && !is_real_number(top);
  if (3LL * cells->ticks <= 2LL * (cells->filled - has_title) || !cells->ticks)
    return false;
  for (int i = 0; i < cells->values.count; i++) {
    const char *value = names_at(&cells->values, i);
    bool may_be_title = !survey->has_header && strcmp(value, top) == 0;
    if (read_tick(value) || may_be_title)
      continue;
    if (!is_real_number(value) || ++other_numbers > MOST_OTHER_NUMBERS)
      return false;
  }
  return true;
}

bool top_has_marks(const Survey *survey, int from) {
  const Sheet *top = &survey->top;
  int width = min_int(max_int(top->count, survey->profile.count), PROFILED_COLUMNS);
  bool has_repeat = false;
  bool lacks_one_title = width == top->count + 1 && /* as R's header does */
                         survey->profile.columns[top->count].filled >= survey->profile.rows - 1;
  if (lacks_one_title)
    return false;
  for (int column = from; column < width; column++) {
    const char *cell = sheet_cell(top, column);
    if (!is_empty_cell(cell, NULL) && !read_tick(cell) && !is_real_number(cell) &&
        names_find(&survey->profile.columns[column].values, cell) < 0)
      return false;
    has_repeat |= is_empty_cell(cell, NULL);
    for (int earlier = from; earlier < column; earlier++)
      has_repeat |= strcmp(cell, sheet_cell(top, earlier)) == 0;
  }
  /* Titles that are numbers count upwards. */
  return has_repeat || (is_zero(sheet_cell(top, from + 1)) && read_tick(sheet_cell(top, from)));
}

/* By titles that programs give, words above numbers, or a known pair of titles. */
static bool is_surely_header(const Survey *survey, const char *empty_cells) {
  const Sheet *row = &survey->top;
  const Profile *profile = &survey->profile;
  const char *left = row->cells[0], *right = sheet_cell(row, 1);
  bool is_above_numbers = false;
  if (counts_columns(survey))
    return true;
  if (is_decimal(left) || is_decimal(right) || row->count < 2)
    return false;
  if (!*left && is_key(profile, &profile->columns[0]) && !profile_has_value(profile, right))
    return true;
  bool has_name = profile_has_value(profile, left) || profile_has_value(profile, right);
  for (int column = 0; column < sheet_width(row); column++) {
    const ColumnProfile *below = profile_column(profile, column);
    is_above_numbers |= is_all(below, below->numbers) && !is_decimal(row->cells[column]) &&
                        !is_empty_cell(row->cells[column], empty_cells) &&
                        (column >= 2 || !has_name);
  }
  if (is_above_numbers || has_name)
    return is_above_numbers;
  PlainTitle stem;
  TitlePair pair = read_title_pair(left, right, &stem);
  if (pair == PAIR_KNOWN || (pair == PAIR_POSSIBLE && profile->rows))
    return !continues_series(profile, stem.text);
  Title first = read_title(left), second = read_title(right);
  return first.topic && second.topic && !(first.is_numbered && second.is_numbered) && profile->rows;
}

/* Of a top cell to the cells below it, by recurrence, digits and length. */
static Likeness compare_cell(const Profile *profile, int column, const char *cell) {
  const ColumnProfile *below = profile_column(profile, column);
  size_t stem = strcspn(cell, "0123456789");
  if (!below->filled || profile_has_value(profile, cell) ||
      (cell[stem] && has_stem(profile, cell, stem)))
    return LIKE_THE_REST;
  if (cell[stem] ? !below->with_digits : 10 * below->with_digits > 9 * below->filled)
    return UNLIKE_THE_REST;
  size_t usual_length = below->values.text.length / (size_t)below->values.count - 1;
  bool are_single_letters = below->values.text.length == 2 * (size_t)below->values.count;
  if (strlen(cell) == 1 || are_single_letters)
    return strlen(cell) == usual_length ? LIKE_THE_REST : UNLIKE_THE_REST;
  return MAYBE_LIKE_THE_REST;
}

/* Above numbers, the header "0,1" of pandas shows only by a gap before the others. */
static bool may_count_columns(const Survey *survey) {
  const Profile *profile = &survey->profile;
  const ColumnProfile *left = &profile->columns[0], *right = &profile->columns[1];
  const Sheet *row = &survey->top;
  if (strcmp(row->cells[0], "0") != 0 || strcmp(sheet_cell(row, 1), "1") != 0 ||
      row->separator == ' ' || !right->filled || names_find(&left->values, "0") >= 0 ||
      names_find(&right->values, "0") >= 0)
    return false;
  long long lowest = LLONG_MAX, number;
  for (int i = 0; i < right->values.count; i++)
    if (parse_integer(names_at(&right->values, i), &number) && number < lowest)
      lowest = number;
  if (names_find(&left->values, "1") < 0 && names_find(&left->values, "2") < 0)
    return lowest > 2;
  return left->values.count > 1 && lowest > 2LL * left->values.count + 2 &&
         !share_values(left, right) && left->values.count < profile->rows;
}

/* That of its least alike cell, unless a third of the cells recur. */
static Likeness compare_top(const Survey *survey) {
  const Sheet *row = &survey->top;
  int width = min_int(sheet_width(row), PROFILED_COLUMNS), recurring = 0;
  Likeness least = LIKE_THE_REST;
  for (int column = 0; column < width; column++) {
    const char *cell = row->cells[column];
    recurring += !is_decimal(cell) && profile_has_value(&survey->profile, cell);
    if (*cell && !is_real_number(cell))
      least = (Likeness)min_int((int)least, (int)compare_cell(&survey->profile, column, cell));
  }
  if (may_count_columns(survey))
    return UNLIKE_THE_REST;
  if (3 * recurring >= width)
    return LIKE_THE_REST;
  return read_title_pair(row->cells[0], sheet_cell(row, 1), NULL) == PAIR_SHORT ? UNLIKE_THE_REST
                                                                                : least;
}

bool may_have_row_names(const Survey *survey) {
  const Profile *profile = &survey->profile;
  return survey->has_header && !survey->has_row_names && profile->widest == survey->top.count + 1 &&
         profile->narrowest == profile->widest && is_key(profile, &profile->columns[0]);
}

/* R gives its row names no title, and quotes them. */
static bool has_row_names_of_r(const Survey *survey) {
  const Profile *profile = &survey->profile;
  return may_have_row_names(survey) && survey->top.starts_quoted &&
         profile->quoted_rows == profile->rows &&
         (survey->top.separator != ',' || profile->columns[0].integers);
}

/* With --header yes and columns by number, a title is a row that does not reach them. */
static subdeg_status find_first_row(const ReadOptions *options, InputFormat format, Survey *survey,
                                    subdeg_error *error) {
  TableLayout chosen = {.format = format};
  Sheet *top = &survey->top;
  find_enrolment_columns(&(Sheet){0}, options, &chosen, NULL);
  bool may_skip = options->header == CHOICE_YES &&
                  (format == FORMAT_ENROLMENTS || format == FORMAT_STUDENT_ROWS) &&
                  !options->skipped_lines && options->row_names != CHOICE_YES &&
                  !are_several(&chosen.courses) && !are_several(&chosen.students);
  int reach = max_int(column_at(&chosen.students, 0), column_at(&chosen.courses, 0));
  for (;;) {
    TRY(sheet_next_valid_record(top, error));
    bool is_sentence = top->filled == 1 && strchr(top->cells[0], ' ') && options->course_column;
    if (!may_skip || !top->count || (top->count > reach && !is_sentence) ||
        (format == FORMAT_STUDENT_ROWS && (top->filled > 1 || !options->course_column)))
      return SUBDEG_OK;
    survey->has_title_rows = true;
  }
}

subdeg_status survey_table(const Source *source, const ReadOptions *options, InputFormat format,
                           Survey *survey, subdeg_error *error) {
  Sheet *top = &survey->top;
  const char *empty_cells = options->empty_cells, *text = source_peek(source);
  *top = (Sheet){.source = &survey->view, .separator = table_separator(source, options)};
  survey->rival_separator = options->separator ? '\0' : rival_separator(text);
  TRY(source_copy_view(&survey->view, source, error));
  TRY(find_known_header(source, options, format, top, &survey->has_title_rows, error));
  survey->has_known_titles = top->count > 0;
  top->is_edge_list = lists_edges(format);
  if (!survey->has_known_titles) {
    bool has_corner = *text == '\t' && *line_after(text) != '\t'; /* no mere indentation */
    top->may_align =
        format == FORMAT_EDGES && !options->edge_columns && !options->separator && !has_corner;
    source_close(&survey->view);
    TRY(source_copy_view(&survey->view, source, error));
    TRY(find_first_row(options, format, survey, error));
  }
  if (!top->count)
    return SUBDEG_OK;
  TRY(profile_later_rows(survey, empty_cells, error));
  survey->likeness = compare_top(survey);
  if (survey->has_known_titles || options->header)
    survey->has_header = survey->has_known_titles || options->header == CHOICE_YES;
  else if (format == FORMAT_MARKS)
    survey->has_header = !top_has_marks(survey, holds_marks(survey, 0) ? 0 : 1);
  else
    survey->has_header = is_surely_header(survey, empty_cells);
  if (!survey->has_header)
    return profile_add_row(&survey->profile, top, empty_cells, error);
  survey->has_row_names =
      options->row_names ? options->row_names == CHOICE_YES : has_row_names_of_r(survey);
  return survey->has_row_names ? sheet_shift(top, error) : SUBDEG_OK;
}

void survey_free(Survey *survey) {
  source_close(&survey->view);
  sheet_free(&survey->top);
  profile_free(&survey->profile);
}
