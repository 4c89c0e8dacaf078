#include "model/text/sheet.h"

#include "model/base/limits.h"
#include "model/text/words.h"

#include <string.h>

static const char SEPARATORS[] = "\t;,|"; /* the earlier wins a tie: names often hold commas */
enum { SEPARATOR_COUNT = sizeof SEPARATORS - 1 };

/* A bit for each separator outside quotes. A tab at an end, or beside another mark, is padding. */
static unsigned separators_in(const char *line, const char *end) {
  unsigned found = 0;
  bool quoted = false, has_tab = false, after_text = false;
  for (; line < end; line++) {
    const char *mark = quoted ? NULL : strchr(SEPARATORS, *line);
    quoted ^= *line == '"';
    if (*line == '\t' || *line == ' ') {
      has_tab |= mark && after_text;
      continue;
    }
    found |= mark ? 1U << (mark - SEPARATORS) : has_tab;
    has_tab = false;
    after_text = !mark;
  }
  return found;
}

char likely_separator(const char *text) {
  enum { MOST_LINES = 200 };
  int lines_with[SEPARATOR_COUNT] = {0}, best = 0;
  for (int lines = 0; *text && lines < MOST_LINES; lines++) {
    const char *end = text + strcspn(text, "\r\n");
    unsigned found = is_comment(text) && *end ? 0 : separators_in(text, end);
    for (int i = 0; i < SEPARATOR_COUNT; i++)
      lines_with[i] += (int)(found >> i & 1);
    text = end + strspn(end, "\r\n");
  }
  for (int i = 1; i < SEPARATOR_COUNT; i++)
    best = lines_with[i] > lines_with[best] ? i : best;
  return lines_with[best] ? SEPARATORS[best] : ' ';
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
    text_printf(&sheet->joined, " %s", *line);
    TRY(MEMORY_STATUS(sheet->joined, error));
  } while (ends_in_quotes(*line, sheet->row_separator, true));
  *line = sheet->joined.at;
  return SUBDEG_OK;
}

static char *trimmed(char *cell) {
  cell += strspn(cell, " \t");
  for (char *end = cell + strlen(cell); end > cell && (end[-1] == ' ' || end[-1] == '\t');)
    *--end = '\0';
  return cell;
}

/* As next_field, but quotes that do not span the cell, as in: "Logic" II, are part of its text. */
static char *next_cell(char **line, const char *separators) {
  const char *blanks = *separators == '\t' ? " " : " \t";
  char *cell = *line + strspn(*line, blanks), *close = cell;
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
    char **cells = array_grow(sheet->cells, &sheet->capacity, (size_t)column + 1, sizeof(char *));
    if (!cells)
      return FAIL_NO_MEMORY(error);
    sheet->cells = cells;
    cells[column] = trimmed(cell);
    sheet->filled += *cells[column] != '\0';
    sheet->count = *cells[column] ? column + 1 : sheet->count;
  }
}

subdeg_status sheet_next_row(Sheet *sheet, subdeg_error *error) {
  for (sheet->count = sheet->filled = 0; !sheet->count;) {
    char *line;
    TRY(source_line(sheet->source, &line, error));
    if (!line)
      break;
    sheet->is_remark = is_comment(line);
    sheet->row_separator = sheet->separator ? sheet->separator : likely_separator(line);
    int empty_cells = sheet->row_separator == '\t' ? sheet->source->leading_tabs : 0;
    if (!sheet->is_remark && ends_in_quotes(line, sheet->row_separator, false))
      TRY(join_quoted_lines(sheet, &line, error));
    TRY(split_row(sheet, line, empty_cells, error));
  }
  return SUBDEG_OK;
}

static bool is_comment_row(const Sheet *sheet) {
  const char *first = sheet_cell(sheet, 0), *after_mark = first + strspn(first, "#%/");
  return sheet->count && sheet->is_remark &&
         (sheet->filled == 1 || sheet->row_separator == ' ' || !*after_mark || *after_mark == ' ');
}

subdeg_status sheet_next_record(Sheet *sheet, subdeg_error *error) {
  do
    TRY(sheet_next_row(sheet, error));
  while (is_comment_row(sheet));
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
