#include "base/text/sheet.h"

#include "base/limits.h"
#include "base/text/words.h"

#include <string.h>

static const char SEPARATORS[] = "\t;,|"; /* the earlier wins a tie: names often hold commas */
enum { SEPARATOR_COUNT = sizeof SEPARATORS - 1 };

/* What follows a cell in brackets, such as the vertex "(0, 1)"; NULL for another cell. */
static const char *after_brackets(const char *cell, const char *end, const char *separators) {
  int depth = 0;
  for (const char *c = cell; *cell == '(' && c < end; c++)
    if ((depth += (*c == '(') - (*c == ')')) == 0)
      return c + 1 == end || strchr(separators, c[1]) ? c + 1 : NULL;
  return NULL;
}

/* "1 2 0,5" has a decimal comma, not two columns. */
static bool is_spaced_numbers(const char *line, const char *end) {
  size_t first = strspn(line, "0123456789"), gap = strspn(line + first, " ");
  size_t second = strspn(line + first + gap, "0123456789");
  return first && gap && second && strchr(" \t", line[first + gap + second]) &&
         line + strspn(line, "0123456789+-.,eE \t") >= end;
}

/* Counts each separator outside quotes. A tab at an end, or beside another mark, is padding. */
static void count_separators(const char *line, const char *end, int counts[SEPARATOR_COUNT]) {
  bool quoted = false, has_tab = false, after_text = false, may_open = true;
  for (line = is_spaced_numbers(line, end) ? end : line; line < end; line++) {
    const char *group = may_open && !quoted ? after_brackets(line, end, " \t;,|") : NULL;
    if (may_open && after_text && !has_tab && !quoted &&
        (starts_with(line, "# ") || starts_with(line, "{'") || starts_with(line, "{\"")))
      return;
    line = group ? group - 1 : line;
    const char *mark = quoted ? NULL : strchr(SEPARATORS, *line);
    quoted ^= *line == '"';
    may_open = mark || *line == ' ';
    if (*line == '\t' || *line == ' ') {
      has_tab |= mark && after_text;
      continue;
    }
    counts[mark ? mark - SEPARATORS : 0] += mark || has_tab;
    has_tab = false;
    after_text = !mark;
  }
}

/* How the first lines use each of the SEPARATORS. */
typedef struct {
  int lines, bare_lines; /* of several words but no separator */
  int lines_with[SEPARATOR_COUNT];
  bool varies[SEPARATOR_COUNT]; /* in number, as within lists */
  bool starts_bare;
} SeparatorUse;

static SeparatorUse find_separators(const char *text) {
  enum { MOST_LINES = 200 }; /* enough to outvote title rows, and quick to count */
  SeparatorUse use = {0};
  int first[SEPARATOR_COUNT] = {0};
  for (const char *end; *text && use.lines < MOST_LINES; text = end + strspn(end, "\r\n")) {
    int counts[SEPARATOR_COUNT] = {0}, total = 0;
    end = text + strcspn(text, "\r\n");
    if ((is_comment(text) && *end) || text + strspn(text, " \t") == end)
      continue;
    count_separators(text, end, counts);
    for (int i = 0; i < SEPARATOR_COUNT; i++) {
      first[i] = use.lines ? first[i] : counts[i];
      use.varies[i] |= counts[i] != first[i];
      use.lines_with[i] += counts[i] > 0;
      total += counts[i];
    }
    bool is_bare = !total && memchr(text, ' ', (size_t)(end - text));
    use.starts_bare |= is_bare && !use.lines;
    use.bare_lines += is_bare;
    use.lines++;
  }
  return use;
}

char likely_separator(const char *text) {
  SeparatorUse use = find_separators(text);
  int best = 0;
  for (int i = 1; i < SEPARATOR_COUNT; i++) {
    /* Of two in as many lines, the one whose number varies separates lists within the cells. */
    bool is_steadier = best > 0 && use.varies[best] && !use.varies[i] && !strstr(text, ", ");
    if (use.lines_with[i] > use.lines_with[best] ||
        (use.lines_with[i] == use.lines_with[best] && is_steadier))
      best = i;
  }
  return use.lines_with[best] && !(use.starts_bare && use.bare_lines > 2 * use.lines_with[best])
             ? SEPARATORS[best]
             : ' ';
}

char rival_separator(const char *text) {
  SeparatorUse use = find_separators(text);
  for (int i = 0; i < SEPARATOR_COUNT; i++)
    if (use.lines && use.lines_with[i] == use.lines && SEPARATORS[i] != likely_separator(text))
      return SEPARATORS[i];
  return '\0';
}

/* A quote opens a cell only at its start, so that 5" disks stay a name. */
static bool ends_in_quotes(const char *line, char separator, bool quoted) {
  if (!strchr(line, '"'))
    return quoted;
  for (bool may_open = !quoted; *line; line++)
    if (*line == '"' && (quoted || may_open)) {
      quoted = !quoted;
      may_open = !quoted; /* a doubled quote */
    } else if (!quoted) {
      may_open = *line == separator || (may_open && (*line == ' ' || *line == '\t'));
    }
  return quoted;
}

static subdeg_status join_quoted_lines(Sheet *sheet, char **line, subdeg_error *error) {
  Source *source = sheet->source;
  long long first = source->line;
  text_clear(&sheet->joined);
  text_printf(&sheet->joined, "%s", *line);
  do {
    TRY(source_line(source, line, error));
    if (!*line || sheet->joined.length > MAX_LINE_BYTES)
      return FAIL(error, SUBDEG_BAD_INPUT, "%s:%lld: a quote opens here and never closes",
                  source->name, first);
    text_printf(&sheet->joined, "%c%s", sheet->keeps_line_ends ? '\n' : ' ', *line);
    TRY(MEMORY_STATUS(sheet->joined, error));
  } while (ends_in_quotes(*line, sheet->row_separator, true));
  *line = sheet->joined.at;
  return SUBDEG_OK;
}

/* As next_field, but quotes that do not span the cell, as in: "Logic" II, are part of its text. */
static char *next_cell(char **line, const char *separators) {
  const char *blanks = *separators == '\t' ? " " : " \t";
  char *cell = *line, *close;
  if (!is_punctuation(*cell) && !separators[1]) { /* the usual cell, quickly */
    for (close = cell; *close && *close != *separators;)
      close++;
    *line = *close ? close + 1 : close;
    *close = '\0';
    return cell;
  }
  close = cell += strspn(cell, blanks);
  const char *group = *cell == '(' ? after_brackets(cell, cell + strlen(cell), separators) : NULL;
  if (group) {
    *line = cell + (group - cell) + (*group != '\0');
    cell[group - cell] = '\0';
    return cell;
  }
  if (*cell != '"')
    return next_field(line, separators);
  while ((close = strchr(close + 1, '"')) && close[1] == '"')
    close++;
  if (close &&
      (strchr(separators, close[1]) || strchr(separators, close[1 + strspn(close + 1, blanks)])))
    return next_field(line, separators);
  char *end = cell + strcspn(cell, separators);
  *line = *end ? end + 1 : end;
  *end = '\0';
  return cell;
}

static subdeg_status split_row(Sheet *sheet, char *line, int empty_cells, subdeg_error *error) {
  char separators[] = {sheet->row_separator, sheet->row_separator == ' ' ? '\t' : '\0', '\0'};
  char *nothing = line + strlen(line);
  for (int column = 0;; column++) {
    char *cell = column < empty_cells ? nothing : next_cell(&line, separators);
    if (!cell)
      return SUBDEG_OK;
    char **cells =
        (size_t)column < sheet->capacity
            ? sheet->cells
            : array_grow(sheet->cells, &sheet->capacity, (size_t)column + 1, sizeof(char *));
    if (!cells)
      return FAIL_NO_MEMORY(error);
    sheet->cells = cells;
    cells[column] = trimmed(cell);
    sheet->filled += *cells[column] != '\0';
    sheet->count = *cells[column] ? column + 1 : sheet->count;
  }
}

/* A comment ends with its line, whatever quotes it holds. A row such as #12,"Logic" is none. */
static bool may_span_lines(const Sheet *sheet, const char *line) {
  if (!sheet->is_remark)
    return true;
  char after_mark = line[strspn(line, "#%/")];
  return !sheet->is_edge_list && sheet->row_separator != ' ' && after_mark != ' ' &&
         after_mark != '\t';
}

subdeg_status sheet_next_row(Sheet *sheet, subdeg_error *error) {
  for (sheet->count = sheet->filled = 0; !sheet->count;) {
    char *line;
    TRY(source_line(sheet->source, &line, error));
    if (!line)
      break;
    sheet->is_remark = is_comment(line);
    sheet->row_separator = sheet->separator ? sheet->separator : likely_separator(line);
    sheet->starts_quoted = *line == '"';
    if (sheet->may_align && strchr(" \t", sheet->separator)) {
      const char *tab = strchr(line, '\t');
      bool has_columns = tab && tab[1] != '\t' && !is_spaced_numbers(line, line + strlen(line));
      sheet->row_separator = has_columns ? '\t' : ' ';
    }
    int empty_cells =
        sheet->row_separator == '\t' && !sheet->may_align ? sheet->source->leading_tabs : 0;
    if (may_span_lines(sheet, line) && ends_in_quotes(line, sheet->row_separator, false))
      TRY(join_quoted_lines(sheet, &line, error));
    TRY(split_row(sheet, line, empty_cells, error));
  }
  return SUBDEG_OK;
}

static bool is_comment_row(const Sheet *sheet) {
  const char *first = sheet_cell(sheet, 0), *after_mark = first + strspn(first, "#%/");
  return sheet->count && sheet->is_remark &&
         (sheet->is_edge_list || sheet->filled == 1 || sheet->row_separator == ' ' ||
          !*after_mark || *after_mark == ' ');
}

subdeg_status sheet_next_record(Sheet *sheet, subdeg_error *error) {
  do
    TRY(sheet_next_row(sheet, error));
  while (is_comment_row(sheet));
  return SUBDEG_OK;
}

subdeg_status sheet_next_valid_record(Sheet *sheet, subdeg_error *error) {
  subdeg_status status = sheet_next_record(sheet, NULL);
  sheet->count = status == SUBDEG_OK ? sheet->count : 0;
  return status == SUBDEG_NO_MEMORY ? FAIL_NO_MEMORY(error) : SUBDEG_OK;
}

bool sheet_is_at_last_row(const Sheet *sheet) {
  const char *rest = source_peek(sheet->source);
  return !rest[strspn(rest, " \t\r\n,;|")];
}

int sheet_width(const Sheet *sheet) {
  int width = min_int(sheet->count, 2);
  for (int column = 2; column < sheet->count; column++) {
    const char *cell = sheet->cells[column];
    bool is_tail = sheet->is_edge_list ? is_comment(cell) || *cell == '{'
                                       : starts_with(cell, "{'") || starts_with(cell, "{}");
    if (is_tail && !starts_with(cell, "#N/A"))
      break;
    width = *cell ? column + 1 : width;
  }
  return width;
}

subdeg_status sheet_shift(Sheet *sheet, subdeg_error *error) {
  char **cells =
      array_grow(sheet->cells, &sheet->capacity, (size_t)sheet->count + 1, sizeof(char *));
  if (!cells)
    return FAIL_NO_MEMORY(error);
  sheet->cells = cells;
  memmove(cells + 1, cells, (size_t)sheet->count++ * sizeof *cells);
  cells[0] += strlen(cells[0]);
  return SUBDEG_OK;
}

bool is_empty_cell(const char *cell, const char *words) {
  if (!words && !strchr("N-#", *cell))
    return false;
  size_t length = strlen(cell);
  for (const char *word = words ? words : "NA,-,N/A,#N/A,NaN,NULL"; *cell && word;) {
    if (strcspn(word, ",") == length && strncmp(word, cell, length) == 0)
      return true;
    word = strchr(word, ',');
    word = word ? word + 1 : NULL;
  }
  return !*cell;
}

void sheet_join(const Sheet *sheet, int column, Text *text) {
  for (; column < sheet->count; column++)
    if (*sheet->cells[column])
      text_printf(text, "%s%s", text->length ? " " : "", sheet->cells[column]);
}

void sheet_free(Sheet *sheet) {
  free(sheet->cells);
  text_free(&sheet->joined);
}
