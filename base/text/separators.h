/* Which mark separates the cells of a table. */
#ifndef BASE_TEXT_SEPARATORS_H
#define BASE_TEXT_SEPARATORS_H

#include <stdbool.h>

/* Of tab, semicolon, comma and bar, the one in most lines of `text`; a space if it has none. */
char likely_separator(const char *text);

/* Another of them that is in each line too, or 0. */
char rival_separator(const char *text);

/* What follows a cell in brackets, such as the vertex "(0, 1)"; NULL for another cell. */
const char *after_brackets(const char *cell, const char *end, const char *separators);

/* True for a line such as "1 2 0,5", which has a decimal comma and not two columns. */
bool is_spaced_numbers(const char *line, const char *end);

#endif
