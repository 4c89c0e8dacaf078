/* Cuts lines into words and fields, and reads numbers from those. */
#include "base/text/words.h"

#include "base/budget.h"

#include <limits.h>
#include <math.h>
#include <string.h>
#include <strings.h>

static bool is_blank(char c) {
  return c == ' ' || c == '\t';
}

char *next_word(char **cursor) {
  char *word = *cursor;
  while (is_blank(*word))
    word++;
  char *end = word;
  while (*end && !is_blank(*end))
    end++;
  *cursor = *end ? end + 1 : end;
  *end = '\0';
  return *word ? word : NULL;
}

/* Removes the quotes in place. Returns the text after them, or NULL if they never close. */
static char *unquote(char *field, char **end) {
  char *close = field + 1;
  while ((close = strchr(close, '"')) && close[1] == '"')
    close += 2;
  if (!close)
    return NULL;
  *end = field;
  for (const char *from = field + 1; from < close; from += *from == '"' ? 2 : 1)
    *(*end)++ = *from;
  return close + 1;
}

/* What may stand before a field. A tab that separates fields is no padding, but runs of spaces are
 * one separator. */
static const char *padding_for(const char *separators) {
  if (strchr(separators, ' '))
    return separators;
  return strchr(separators, '\t') ? " " : " \t";
}

char *next_field(char **cursor, const char *separators) {
  char *field = *cursor, *end = NULL;
  field += strspn(field, padding_for(separators));
  if (!*field)
    return NULL;
  char *rest = *field == '"' ? unquote(field, &end) : NULL;
  char *stop = rest ? rest : field;
  stop += strcspn(stop, separators);
  *cursor = *stop ? stop + 1 : stop;
  if (!rest) {
    end = stop;
    while (end > field && is_blank(end[-1]))
      end--;
  }
  *end = '\0';
  return field;
}

char *trimmed(char *text) {
  while (is_blank(*text))
    text++;
  char *end = text + strlen(text);
  while (end > text && is_blank(end[-1]))
    *--end = '\0';
  return text;
}

/* Returns what follows the digits, or NULL if there are none. */
static const char *scan_integer(const char *word, long long *number) {
  bool negative = *word == '-';
  word += negative || *word == '+';
  long long value = 0;
  const char *digit = word;
  for (; *digit >= '0' && *digit <= '9'; digit++)
    value = value >= LLONG_MAX / 10 ? LLONG_MAX : 10 * value + (*digit - '0');
  *number = negative ? -value : value;
  return digit > word ? digit : NULL;
}

bool parse_integer(const char *word, long long *number) {
  const char *rest = scan_integer(word, number);
  return rest && !*rest;
}

bool starts_with(const char *text, const char *prefix) {
  return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool is_one_of(const char *word, const char *const *words) {
  while (*words && strcasecmp(word, *words) != 0)
    words++;
  return *words != NULL;
}

bool is_decimal(const char *field) {
  const char *digits = field + strspn(field, "+-.,");
  return *digits >= '0' && *digits <= '9' && !digits[strspn(digits, "0123456789+-.,eE")];
}

bool is_real_number(const char *field) {
  const char *digits = "0123456789", *rest = field + (*field == '-' || *field == '+');
  long long exponent;
  size_t whole = strspn(rest, digits), mark = rest[whole] == '.' || rest[whole] == ',';
  size_t fraction = strspn(rest + whole + mark, digits);
  rest += whole + mark + fraction;
  return whole + fraction &&
         (!*rest || (lower_case(*rest) == 'e' && parse_integer(rest + 1, &exponent)));
}

subdeg_status parse_count(const char *word, int low, int high, int *count, subdeg_error *error) {
  long long number;
  if (!parse_integer(word, &number) || number < low || number > high)
    return FAIL(error, SUBDEG_BAD_INPUT, "expected a whole number from %d to %d, found '%s'", low,
                high, word);
  *count = (int)number;
  return SUBDEG_OK;
}

subdeg_status parse_byte_size(const char *word, long long *bytes, subdeg_error *error) {
  static const char units[] = "kmgt";
  char *unit;
  double size = strtod(word, &unit);
  const char *known = strchr(units, *unit ? lower_case(*unit) : 'm');
  bool ends_well = !*unit || !unit[1] || !strcasecmp(unit + 1, "B") || !strcasecmp(unit + 1, "iB");
  size = known ? ldexp(size, 10 * (int)(known - units + 1)) : 0;
  if (!ends_well || !(size >= 1 && size < 0x1p62))
    return FAIL(error, SUBDEG_BAD_INPUT, "expected a size such as 500M or 8G, found '%s'", word);
  *bytes = (long long)size;
  return SUBDEG_OK;
}

/* Nothing but zeros and marks stands before its end, or before its exponent. */
bool is_zero(const char *field) {
  return is_decimal(field) && strchr("eE", field[strspn(field, "+-0.,")]);
}

bool is_comment(const char *line) {
  return *line == '#' || *line == '%' || starts_with(line, "//") ||
         (starts_with(line, "sep=") && strlen(line) <= strlen("sep=;"));
}

subdeg_status word_to_int(const Source *source, const char *word, const char *what, int low,
                          int high, int *number, subdeg_error *error) {
  long long value;
  if (!word)
    return SOURCE_FAIL(source, error, "the line ends before the %s", what);
  const char *rest = scan_integer(word, &value);
  if (!rest || (*rest && strcmp(rest, ".0") != 0)) /* as data frames write whole numbers */
    return SOURCE_FAIL(source, error, "expected a whole number for the %s, found '%s'", what, word);
  if (value < low || value > high)
    return SOURCE_FAIL(source, error, "%s %s is out of range %d..%d", what, word, low, high);
  *number = (int)value;
  return SUBDEG_OK;
}

subdeg_status expect_line_end(const Source *source, char **cursor, subdeg_error *error) {
  const char *extra = next_word(cursor);
  return extra ? SOURCE_FAIL(source, error, "unexpected '%s' at the end of the line", extra)
               : SUBDEG_OK;
}

subdeg_status parse_work(const char *word, long long *units, subdeg_error *error) {
  long long number;
  if (!parse_integer(word, &number) || number < 0)
    return FAIL(error, SUBDEG_BAD_INPUT, "expected a whole number of units of work, found '%s'",
                word);
  *units = number < MOST_WORK_UNITS ? number : MOST_WORK_UNITS;
  return SUBDEG_OK;
}
