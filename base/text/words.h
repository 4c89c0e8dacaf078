/* Splitting a line in place. `cursor` starts at the line and moves along it. */
#ifndef BASE_TEXT_WORDS_H
#define BASE_TEXT_WORDS_H

#include "base/text/source.h"

/* The next word between spaces or tabs, or NULL. */
char *next_word(char **cursor);

/* The next trimmed field that ends at one of `separators`, or NULL. Double quotes work as in CSV.
 * If the separators include the space, a run of them counts as one. */
char *next_field(char **cursor, const char *separators);

/* Drops the blanks at both ends. */
char *trimmed(char *text);

/* True for decimal digits with an optional sign. A value too large for `number` saturates. */
bool parse_integer(const char *word, long long *number);

static inline bool is_decimal_digit(char c) {
  return c >= '0' && c <= '9';
}

/* Of a byte: ASCII, and neither a letter nor a digit. */
static inline bool is_punctuation(char c) {
  return (unsigned char)c < 0x80 && !is_decimal_digit(c) && ((c | 32) < 'a' || (c | 32) > 'z');
}

static inline char lower_case(char c) {
  return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

bool starts_with(const char *text, const char *prefix);

/* True if `word`, in any case, is among `words`, which end with NULL. */
bool is_one_of(const char *word, const char *const *words);

/* True for a number with any decimal mark or exponent. */
bool is_decimal(const char *field);

/* The same, but not for a date or a number with grouped digits. */
bool is_real_number(const char *field);

subdeg_status parse_count(const char *word, int low, int high, int *count, subdeg_error *error);

/* Reads a size such as 500M or 8G. A bare number counts mebibytes. */
subdeg_status parse_byte_size(const char *word, long long *bytes, subdeg_error *error);

/* A work limit, in the units of base/budget.h. */
subdeg_status parse_work(const char *word, long long *units, subdeg_error *error);

/* True for a number if it is 0. */
bool is_zero(const char *field);

/* True for a line that starts with #, % or //, and for the "sep=;" of a spreadsheet. */
bool is_comment(const char *line);

/* Reads `word`, which may be NULL, as a number in low .. high. `what` names it in the error. */
subdeg_status word_to_int(const Source *source, const char *word, const char *what, int low,
                          int high, int *number, subdeg_error *error);

static inline subdeg_status next_int(const Source *source, char **cursor, const char *what, int low,
                                     int high, int *number, subdeg_error *error) {
  return word_to_int(source, next_word(cursor), what, low, high, number, error);
}

/* Fails if the line has another word. */
subdeg_status expect_line_end(const Source *source, char **cursor, subdeg_error *error);

#endif
