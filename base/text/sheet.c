/* Splits lines into cells, as RFC 4180 has it and as exports depart from it. */
#include "base/text/sheet.h"

#include "base/limits.h"
#include "base/text/words.h"

#include <string.h>

/* Whether a quote is open at the end of the line; `quoted` says so of its start. A quote opens a
 * cell only at the start of that, so that 5" disks stay a name. */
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

/* Ends the cell at `end`, and moves the line past that. */
static char *cut_cell(char **line, char *cell, char *end) {
  *line = *end ? end + 1 : end;
  *end = '\0';
  return cell;
}

/* Whether the quote that opens the cell closes where the cell ends. */
static bool is_quoted_whole(const char *cell, const char *separators, const char *blanks) {
  const char *close = strchr(cell + 1, '"');
  while (close && close[1] == '"') /* a doubled quote is text */
    close = strchr(close + 2, '"');
  return close &&
         (strchr(separators, close[1]) || strchr(separators, close[1 + strspn(close + 1, blanks)]));
}

/* As next_field, but quotes that do not span the cell, as in: "Logic" II, are part of its text. */
static char *next_cell(char **line, const char *separators) {
  const char *blanks = *separators == '\t' ? " " : " \t";
  char *cell = *line;
  if (!is_punctuation(*cell) && !separators[1]) { /* the usual cell, quickly */
    char *end = cell;
    while (*end && *end != *separators)
      end++;
    return cut_cell(line, cell, end);
  }
  cell += strspn(cell, blanks);
  const char *group_end =
      *cell == '(' ? after_brackets(cell, cell + strlen(cell), separators) : NULL;
  if (group_end)
    return cut_cell(line, cell, cell + (group_end - cell));
  if (*cell != '"' || is_quoted_whole(cell, separators, blanks))
    return next_field(line, separators);
  return cut_cell(line, cell, cell + strcspn(cell, separators));
}

static subdeg_status reserve_cells(Sheet *sheet, size_t count, subdeg_error *error) {
  char **cells = array_grow(sheet->cells, &sheet->capacity, count, sizeof(char *));
  if (!cells)
    return FAIL_NO_MEMORY(error);
  sheet->cells = cells;
  return SUBDEG_OK;
}

/* The row starts with `empty_cells` that the line has lost, as its leading tabs were trimmed. */
static subdeg_status split_row(Sheet *sheet, char *line, int empty_cells, subdeg_error *error) {
  char separators[] = {sheet->row_separator, sheet->row_separator == ' ' ? '\t' : '\0', '\0'};
  char *nothing = line + strlen(line);
  for (int column = 0;; column++) {
    char *cell = column < empty_cells ? nothing : next_cell(&line, separators);
    if (!cell)
      return SUBDEG_OK;
    if ((size_t)column >= sheet->capacity)
      TRY(reserve_cells(sheet, (size_t)column + 1, error));
    cell = sheet->cells[column] = trimmed(cell);
    if (*cell) {
      sheet->filled++;
      sheet->count = column + 1;
    }
  }
}

/* Rather than tabs that only align words. */
static bool has_tabs_between_cells(const char *line) {
  const char *tab = strchr(line, '\t');
  return tab && tab[1] != '\t' && !is_spaced_numbers(line, line + strlen(line));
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
  sheet->count = sheet->filled = 0;
  while (!sheet->count) {
    char *line;
    TRY(source_line(sheet->source, &line, error));
    if (!line)
      break;
    sheet->is_remark = is_comment(line);
    sheet->row_separator = sheet->separator ? sheet->separator : likely_separator(line);
    sheet->starts_quoted = *line == '"';
    if (sheet->may_align && strchr(" \t", sheet->separator))
      sheet->row_separator = has_tabs_between_cells(line) ? '\t' : ' ';
    int empty_cells =
        sheet->row_separator == '\t' && !sheet->may_align ? sheet->source->leading_tabs : 0;
    if (may_span_lines(sheet, line) && ends_in_quotes(line, sheet->row_separator, false))
      TRY(join_quoted_lines(sheet, &line, error));
    TRY(split_row(sheet, line, empty_cells, error));
  }
  return SUBDEG_OK;
}

/* A remark is data if it has several cells and a name that follows the mark at once. */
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
  TRY(reserve_cells(sheet, (size_t)sheet->count + 1, error));
  char **cells = sheet->cells;
  memmove(cells + 1, cells, (size_t)sheet->count * sizeof *cells);
  sheet->count++;
  cells[0] += strlen(cells[0]); /* the end of a cell serves as an empty one */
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
