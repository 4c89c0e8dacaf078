/* Recognises and decodes UTF-16 and UTF-32. The C library's iconv would load its converters from
 * files, which the static command must do without. */
#ifndef BASE_TEXT_WIDE_TEXT_H
#define BASE_TEXT_WIDE_TEXT_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
  const char *name;
  size_t unit_bytes;
  bool is_big_endian;
} WideEncoding;

/* Judges by the first four bytes of a file, or as many as it has. NULL if it is in neither. */
const WideEncoding *detect_wide_encoding(const char *bytes, size_t length);

enum { WIDE_INCOMPLETE = 0, WIDE_INVALID = -1 };

/* Decodes the first character. Returns its length in bytes, or one of the two above. */
int wide_decode(const WideEncoding *encoding, const char *bytes, size_t length,
                unsigned *character);

#endif
