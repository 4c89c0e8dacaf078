/* Parses and writes a choice of columns. */
#include "formats/tables/columns.h"

#include "base/text/words.h"
#include "formats/titles/titles.h"
#include "model/instance.h"

#include <string.h>

bool add_columns(Columns *columns, int from, int to) {
  ColumnRun *last = &columns->runs[max_int(columns->count - 1, 0)];
  if (from < 0)
    return true;
  if (columns->count && last->to + 1 == from && !last->is_continued)
    last->to = to;
  else if (columns->count == MOST_RUNS)
    return false;
  else
    columns->runs[columns->count++] = (ColumnRun){from, to, false};
  return true;
}

static bool parse_range(const char *text, ColumnRun *run) {
  char *rest = NULL;
  long long from = is_decimal_digit(*text) ? strtoll(text, &rest, 10) : 0, to = from;
  if (from < 1 || (*rest && *rest != '-') || (*rest && rest[1] && !parse_integer(rest + 1, &to)))
    return false;
  if (to < from || to > LAST_COLUMN)
    return false;
  *run = (ColumnRun){(int)from - 1, *rest && !rest[1] ? LAST_COLUMN : (int)to - 1, false};
  return true;
}

static int find_title(const Sheet *header, const char *title, bool is_exact) {
  PlainTitle wanted = plain_title(title);
  for (int column = 0; column < header->count; column++)
    if (names_are_equal(header->cells[column], title))
      return column;
  for (int column = 0; !is_exact && *wanted.text && column < header->count; column++)
    if (names_are_equal(plain_title(header->cells[column]).text, wanted.text))
      return column;
  return -1;
}

static bool parse_parts(const char *choice, const Sheet *header, Columns *columns) {
  for (const char *end;; choice = end + 1) {
    Name part;
    ColumnRun run;
    choice += strspn(choice, " ");
    end = choice + strcspn(choice, ",+");
    snprintf(part.text, sizeof part.text, "%.*s", (int)(end - choice), choice);
    if (!parse_range(part.text, &run))
      run.from = run.to = find_title(header, part.text, false);
    if (!*part.text || run.from < 0 || !add_columns(columns, run.from, run.to))
      return false;
    columns->runs[columns->count - 1].is_continued = *end == '+';
    if (!*end)
      return true;
  }
}

bool parse_columns(const char *choice, const Sheet *header, Columns *columns) {
  *columns = (Columns){.count = 0};
  if (strcmp(choice, "none") == 0)
    return true;
  /* A title may itself hold a comma or a plus. */
  int whole = strpbrk(choice, ",+") ? find_title(header, choice, true) : -1;
  if (whole < 0 && parse_parts(choice, header, columns))
    return true;
  whole = find_title(header, choice, false);
  *columns = column_range(whole, whole);
  return whole >= 0;
}

void write_columns(const Columns *columns, Text *text) {
  if (!columns->count)
    text_printf(text, "none");
  for (int i = 0; i < columns->count; i++) {
    const ColumnRun *run = &columns->runs[i];
    text_printf(text, "%s%d", !i ? "" : run[-1].is_continued ? "+" : ",", run->from + 1);
    if (run->to == LAST_COLUMN)
      text_printf(text, "-");
    else if (run->to > run->from)
      text_printf(text, "%c%d", run->to == run->from + 1 ? ',' : '-', run->to + 1);
  }
}

int column_at(const Columns *columns, int place) {
  for (int i = 0; i < columns->count; i++) {
    const ColumnRun *run = &columns->runs[i];
    if (place <= run->to - run->from)
      return run->from + place;
    place -= run->to - run->from + 1;
  }
  return -1;
}

bool has_column(const Columns *columns, int column) {
  for (int i = 0; i < columns->count; i++)
    if (column >= columns->runs[i].from && column <= columns->runs[i].to)
      return true;
  return false;
}

Columns without_column(const Columns *columns, int column) {
  Columns others = {.count = 0};
  for (int i = 0; i < columns->count; i++) {
    const ColumnRun *run = &columns->runs[i];
    if (run->from < column)
      add_columns(&others, run->from, min_int(run->to, column - 1));
    if (run->to > column)
      add_columns(&others, max_int(run->from, column + 1), run->to);
  }
  return others;
}

bool are_several(const Columns *columns) {
  for (int i = 0; i < columns->count; i++)
    if (columns->runs[i].to > columns->runs[i].from || (i && !columns->runs[i - 1].is_continued))
      return true;
  return false;
}
