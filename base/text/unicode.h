/* The little that the readers need to know about UTF-8. */
#ifndef BASE_TEXT_UNICODE_H
#define BASE_TEXT_UNICODE_H

#include "base/memory.h"

/* Decodes one character and returns its length in bytes, or 0 if it is not valid UTF-8. */
int utf8_decode(const char *text, unsigned *character);
bool is_utf8(const char *text);

/* The bytes at the start of `text` that fit in `columns` of a terminal and in `bytes`. `width` gets
 * the columns that they take. */
size_t fit_to_width(const char *text, int columns, size_t bytes, int *width);

/* Writes `name` in one case and without punctuation, but for that between digits. `folded` has room
 * for `capacity` bytes; the rest is cut off. */
void fold_name(const char *name, char *folded, size_t capacity);

/* Appends text in Latin-1, or its superset Windows-1252, as UTF-8. */
void append_latin1(Text *out, const char *text);

/* Appends any bytes, such as a file name, as UTF-8 with ? for each control character. */
void append_printable(Text *out, const char *text);

#endif
