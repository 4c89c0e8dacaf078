/* Counts the marks outside quotes in the first lines, and takes the one that most of them have. */
#include "base/text/separators.h"

#include "base/text/words.h"

#include <string.h>

static const char SEPARATORS[] = "\t;,|"; /* the earlier wins a tie: names often hold commas */
enum { SEPARATOR_COUNT = sizeof SEPARATORS - 1 };

/* Brackets may nest. */
const char *after_brackets(const char *cell, const char *end, const char *separators) {
  if (*cell != '(')
    return NULL;
  int depth = 0;
  for (const char *c = cell; c < end; c++) {
    depth += (*c == '(') - (*c == ')');
    if (depth == 0)
      return c + 1 == end || strchr(separators, c[1]) ? c + 1 : NULL;
  }
  return NULL;
}

bool is_spaced_numbers(const char *line, const char *end) {
  size_t first = strspn(line, "0123456789"), gap = strspn(line + first, " ");
  size_t second = strspn(line + first + gap, "0123456789");
  return first && gap && second && strchr(" \t", line[first + gap + second]) &&
         line + strspn(line, "0123456789+-.,eE \t") >= end;
}

/* A comment, or the attributes of an edge. Their marks separate no cells. */
static bool starts_tail(const char *text) {
  return starts_with(text, "# ") || starts_with(text, "{'") || starts_with(text, "{\"");
}

/* Counts each separator outside quotes. A tab at an end, or beside another mark, is padding. */
static void count_separators(const char *line, const char *end, int counts[SEPARATOR_COUNT]) {
  enum { TAB = 0 }; /* its place among the SEPARATORS */
  bool quoted = false, at_cell_start = true;
  bool after_text = false; /* the last that was no blank was no separator either */
  bool has_tab = false;    /* since that text; it counts once more text follows */
  if (is_spaced_numbers(line, end))
    return;
  for (; line < end; line++) {
    if (at_cell_start && !quoted) {
      if (after_text && !has_tab && starts_tail(line))
        return;
      const char *group_end = after_brackets(line, end, " \t;,|");
      if (group_end)
        line = group_end - 1;
    }
    const char *mark = quoted ? NULL : strchr(SEPARATORS, *line);
    quoted ^= *line == '"';
    at_cell_start = mark || *line == ' ';
    if (*line == '\t' || *line == ' ') {
      has_tab |= mark && after_text;
      continue;
    }
    if (mark)
      counts[mark - SEPARATORS]++;
    else if (has_tab)
      counts[TAB]++;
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
  int first[SEPARATOR_COUNT] = {0}; /* the counts of the first line */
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
  /* Where the first line and most others have only spaces, a few marks are part of some names. */
  bool is_mostly_bare = use.starts_bare && use.bare_lines > 2 * use.lines_with[best];
  return use.lines_with[best] && !is_mostly_bare ? SEPARATORS[best] : ' ';
}

char rival_separator(const char *text) {
  SeparatorUse use = find_separators(text);
  for (int i = 0; i < SEPARATOR_COUNT; i++)
    if (use.lines && use.lines_with[i] == use.lines && SEPARATORS[i] != likely_separator(text))
      return SEPARATORS[i];
  return '\0';
}
