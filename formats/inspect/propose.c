/* Tries each way to cut a file into cells, and asks every proposer about each. */
#include "formats/inspect/propose.h"

#include "base/text/words.h"
#include "formats/inspect/proposer.h"
#include "formats/self_checks/counts.h"
#include "formats/self_checks/markers.h"
#include "formats/titles/top_rows.h"

#include <string.h>

/* What the ways of cutting one file share. */
typedef struct {
  const Source *source;
  const ReadOptions *given;
  Proposals *proposals;
  bool has_colons;       /* after the first name of each line */
  bool has_proved_marks; /* which ends the search */
} ProposalSearch;

/* The readers of these formats check what would prove them, and fail otherwise. */
static void propose_own_formats(const ReadOptions *cut, Proposals *proposals) {
  static const struct {
    InputFormat format;
    Shape shape;
    bool has_header, has_row_names;
    Fact fact;
  } formats[] = {
      {FORMAT_METIS, .fact = {"the counts match, and each edge is listed from both ends"}},
      {FORMAT_TIM, .fact = {"the first line counts the numbers below it"}},
      {FORMAT_MATRIX_MARKET, .fact = {"the first line counts the entries below it"}},
      {FORMAT_MATRIX, .fact = {"the cells form a square"}},
      {FORMAT_MATRIX, .has_header = true},
      {FORMAT_MATRIX, .has_row_names = true},
      {FORMAT_NEIGHBOUR_ROWS, SHAPE_NEIGHBOURS, .fact = {"each edge is listed from both ends"}},
      {FORMAT_COUNTED_EDGES, SHAPE_COUNTED, .fact = {"the first line counts what is below it"}},
  };
  for (size_t i = 0; i < COUNT_OF(formats); i++) {
    bool is_matrix = formats[i].format == FORMAT_MATRIX;
    LayoutProposal proposal = {.layout = {.format = formats[i].format,
                                          .skipped_lines = cut->skipped_lines,
                                          .has_header = formats[i].has_header,
                                          .has_row_names = formats[i].has_row_names},
                               .strength = STRENGTH_PROVED,
                               .shape = formats[i].shape,
                               .fact = formats[i].fact,
                               .needs_symmetry = is_matrix};
    add_proposal(proposals, &proposal);
    if (!is_matrix || !*proposal.fact.text)
      continue;
    proposal.strength = STRENGTH_EXPLAINS;
    proposal.needs_symmetry = false;
    add_proposal(proposals, &proposal);
  }
}

/* Whether some column is not a column of cells: two of them are joined in it, or blanks have cut
 * through brackets. A colon after the first name is in order, and so is a link. */
static bool is_badly_cut(const ProposalSearch *search, const Survey *survey) {
  const Profile *profile = &survey->profile;
  bool hides_colon = search->has_colons && !strchr(": \t", survey->top.separator) &&
                     profile->narrowest < profile->widest;
  if (hides_colon || find_joined_cells(&profile->columns[0], &profile->columns[1]))
    return true;
  for (int column = 1; survey->top.separator == ' ' && column < profile->count; column++) {
    const ColumnProfile *cells = &profile->columns[column];
    if (holds_syntax(cells) && (cells->values.count > 1 || cells->filled < profile->rows))
      return true;
  }
  return false;
}

static subdeg_status propose_for_survey(ProposalSearch *search, const ReadOptions *cut,
                                        const Survey *survey, subdeg_error *error) {
  const ReadOptions *given = search->given;
  Proposer proposer = {search->proposals, survey, &survey->profile, .start = 0};
  if (search->has_proved_marks || is_badly_cut(search, survey))
    return SUBDEG_OK;
  if (given->student_column)
    parse_columns(given->student_column, survey_header(survey), &proposer.chosen.students);
  if (given->course_column)
    parse_columns(given->course_column, survey_header(survey), &proposer.chosen.courses);
  bool is_commented = survey->has_header && survey->top.is_remark;
  proposer.cells = (TableLayout){.skipped_lines = survey->has_title_rows || is_commented
                                                      ? survey->view.line - !is_commented
                                                      : cut->skipped_lines,
                                 .separator = cut->separator ? survey->top.separator : '\0',
                                 .has_header = survey->has_header && !is_commented,
                                 .has_row_names = survey->has_row_names,
                                 .count_column = COUNTS_UNKNOWN};
  group_columns(&proposer);
  TRY(propose_marks(&proposer, &search->has_proved_marks, error));
  /* Unless it titles marks, a row like the others would be left unexplained as a header. */
  bool drops_data =
      cut->header && !given->header && survey->likeness == LIKE_THE_REST && !survey->has_row_names;
  if (search->has_proved_marks || drops_data)
    return SUBDEG_OK;
  TRY(propose_rows(&proposer, error));
  TRY(propose_pairs(&proposer, error));
  return propose_lists(&proposer, error);
}

/* Whether the column has that word, between any punctuation, in more than the top row. */
static bool is_word_repeated(const ColumnProfile *column, const char *word, size_t length) {
  const char *start = text_string(&column->values.text), *end = start + column->values.text.length;
  int count = 0;
  for (const char *at = start; count < 2 && (at = memmem(at, (size_t)(end - at), word, length));
       at++)
    count += (at == start || is_punctuation(at[-1])) && is_punctuation(at[length]);
  return count > 1;
}

/* Whether most words of some cell in the top row are in its column again, as those of a list are.
 */
static bool has_recurring_words(const Survey *survey) {
  for (int column = 0; column < min_int(survey->top.count, survey->profile.count); column++) {
    const char *cell = survey->top.cells[column];
    int words = 0, recurring = 0;
    for (size_t length; *cell; cell += length + (cell[length] != '\0')) {
      for (length = 0; !is_punctuation(cell[length]);)
        length++;
      words += length > 0;
      recurring += length && is_word_repeated(&survey->profile.columns[column], cell, length);
    }
    if (2 * recurring > words)
      return true;
  }
  return false;
}

/* Of a top row that is not surely a header. Titles seldom have digits, or a colon after them. */
static bool is_likely_header(const Survey *survey) {
  return survey->likeness == UNLIKE_THE_REST ||
         (survey->likeness == MAYBE_LIKE_THE_REST && survey->top.separator != ':' &&
          !strpbrk(sheet_cell(&survey->top, 0), "0123456789") && !has_recurring_words(survey));
}

/* Proposes with and without a header and row names, as far as `cut` leaves them open. Among equals,
 * what is proposed first stays first. */
static subdeg_status propose_for_cut(ProposalSearch *search, ReadOptions cut, subdeg_error *error) {
  SCOPED(survey_free) Survey survey = {0};
  TRY(survey_table(search->source, &cut, FORMAT_ENROLMENTS, &survey, error));
  ReadOptions other = cut;
  bool may_have_header = !survey.has_header && !cut.header;
  if (may_have_row_names(&survey) && !cut.row_names) {
    other.row_names = CHOICE_YES;
    TRY(propose_for_cut(search, other, error));
  }
  other.header = CHOICE_YES;
  if (may_have_header && is_likely_header(&survey))
    TRY(propose_for_cut(search, other, error));
  TRY(propose_for_survey(search, &cut, &survey, error));
  return may_have_header && !is_likely_header(&survey) ? propose_for_cut(search, other, error)
                                                       : SUBDEG_OK;
}

/* Whether each line is like "Ann Lee: Art, Law": one colon, before any other separator. */
static bool has_colon_after_names(const char *text) {
  bool has_other_than_times = false;
  for (const char *line = text; *line;
       line += strcspn(line, "\r\n"), line += strspn(line, "\r\n")) {
    if (is_comment(line) || strchr("\r\n", line[strspn(line, " \t")]))
      continue;
    const char *colon = line + strcspn(line, ":,;|\r\n");
    if (*colon != ':' || colon[1 + strcspn(colon + 1, ":\r\n")] == ':')
      return false;
    has_other_than_times |= strspn(colon + 1, "0123456789") != 2;
  }
  return has_other_than_times;
}

/* Title rows are narrower than the header below them. Where rows differ in length anyway, only a
 * lone cell of several words counts. Gives the last such line, or 0. */
static subdeg_status find_narrow_rows(const Source *source, char separator, long long *line,
                                      subdeg_error *error) {
  SCOPED(source_close) Source view = {0};
  SCOPED(sheet_free) Sheet row = {.source = &view, .separator = separator};
  int widest = 0, rows = 0, later = 0, alike = 0, above = 0;
  int sentences = 0;
  long long last_sentence = 0;
  TRY(source_copy_view(&view, source, error));
  *line = 0;
  for (;;) {
    TRY(next_top_row(&row, &rows, error));
    if (!row.count)
      break;
    if (row.is_remark)
      continue;
    if (sentences == above && row.filled == 1 && strchr(row.cells[0], ' ')) {
      sentences++;
      last_sentence = view.line;
    }
    if (row.count > widest) {
      bool lacks_one_title =
          above == 1 && widest > 1 && row.count == widest + 1; /* as R's header does */
      *line = widest && !lacks_one_title ? view.line - 1 : 0;
      later = alike = 0;
    }
    widest = max_int(widest, row.count);
    later++;
    above++;
    alike += row.count == widest;
  }
  *line = later > 1 && 4 * alike >= 3 * later ? *line : sentences < above ? last_sentence : 0;
  return SUBDEG_OK;
}

/* Rows of data may start narrow too. Title rows have words, and none of those recurs below. */
static subdeg_status are_title_rows(const Source *source, const ReadOptions *cut, long long last,
                                    bool *are_titles, subdeg_error *error) {
  SCOPED(source_close) Source view = {0};
  SCOPED(source_close) Source below = {0};
  SCOPED(sheet_free) Sheet row = {.source = &view, .separator = table_separator(source, cut)};
  SCOPED(survey_free) Survey survey = {0};
  TRY(source_copy_view(&view, source, error));
  TRY(source_copy_view(&below, source, error));
  TRY(source_drop_lines(&below, last, error));
  TRY(survey_table(&below, cut, FORMAT_ENROLMENTS, &survey, error));
  bool has_word = false, has_name = false, has_several_cells = false;
  for (;;) {
    TRY(sheet_next_valid_record(&row, error));
    if (!row.count || view.line > last)
      break;
    has_several_cells |= row.filled > 1 && row.separator != ' ';
    for (int column = 0; column < row.count; column++) {
      bool is_word = *row.cells[column] && !is_decimal(row.cells[column]);
      has_word |= is_word && !has_syntax(row.cells[column]);
      has_name |= is_word && profile_has_value(&survey.profile, row.cells[column]);
    }
  }
  *are_titles = has_word && !has_name &&
                (!has_several_cells || survey.has_header || survey.likeness != LIKE_THE_REST);
  return SUBDEG_OK;
}

/* A lone number that counts the rows below it. Gives its line, or 0. */
static subdeg_status find_row_count(const Source *source, long long *line, subdeg_error *error) {
  SCOPED(source_close) Source view = {0};
  SCOPED(sheet_free) Sheet row = {.source = &view, .separator = ' '};
  CountLine counts;
  long long rows = 0;
  TRY(source_copy_view(&view, source, error));
  TRY(sheet_next_valid_record(&row, error));
  *line = row.count == 1 && read_count_line(&row, &counts) ? view.line : 0;
  for (; *line && row.count; rows += row.count > 0)
    TRY(sheet_next_valid_record(&row, error));
  *line = *line && rows == counts.vertices ? *line : 0;
  return SUBDEG_OK;
}

/* The last line above the table, or 0. */
static subdeg_status find_lines_above(const Source *source, const ReadOptions *cut, long long *line,
                                      subdeg_error *error) {
  bool are_titles = false;
  TRY(find_row_count(source, line, error));
  if (*line || has_colon_after_names(source_peek(source)))
    return SUBDEG_OK;
  TRY(find_narrow_rows(source, table_separator(source, cut), line, error));
  if (*line)
    TRY(are_title_rows(source, cut, *line, &are_titles, error));
  *line = are_titles ? *line : 0;
  return SUBDEG_OK;
}

subdeg_status propose_layouts(const Source *source, const ReadOptions *options,
                              Proposals *proposals, subdeg_error *error) {
  SCOPED(source_close) Source table = {0};
  ProposalSearch search = {&table, options, proposals, false, false};
  ReadOptions cut = {.separator = options->separator,
                     .header = options->header,
                     .row_names = options->row_names,
                     .skipped_lines = options->skipped_lines,
                     .empty_cells = options->empty_cells};
  long long above;
  propose_own_formats(&cut, proposals);
  TRY(find_lines_above(source, &cut, &above, error));
  TRY(source_copy_view(&table, source, error));
  if (above && above <= INT_MAX) {
    cut.skipped_lines = (int)above;
    TRY(source_drop_lines(&table, above, error));
    propose_own_formats(&cut, proposals);
  }
  char rival[] = {rival_separator(source_peek(&table)), '\0'};
  if (options->separator)
    return propose_for_cut(&search, cut, error);
  search.has_colons = has_colon_after_names(source_peek(&table));
  /* NULL stands for the likely one, and "" for none. */
  const char *separators[] = {search.has_colons ? ":" : "", NULL, rival};
  for (size_t i = 0; i < COUNT_OF(separators); i++) {
    cut.separator = separators[i];
    if (!cut.separator || *cut.separator)
      TRY(propose_for_cut(&search, cut, error));
  }
  return SUBDEG_OK;
}
