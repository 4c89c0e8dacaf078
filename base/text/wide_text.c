/* Recognises UTF-16 and UTF-32, and decodes them a character at a time. */
#include "base/text/wide_text.h"

#include <string.h>

static const WideEncoding UTF_16LE = {"UTF-16LE", 2, false};
static const WideEncoding UTF_16BE = {"UTF-16BE", 2, true};
static const WideEncoding UTF_32LE = {"UTF-32LE", 4, false};
static const WideEncoding UTF_32BE = {"UTF-32BE", 4, true};

/* UTF-16 writes a character from 0x10000 on as a high surrogate and a low one, with ten bits in
 * each. A surrogate is no character by itself. */
enum {
  HIGH_SURROGATES = 0xd800,
  LOW_SURROGATES = 0xdc00,
  AFTER_SURROGATES = 0xe000,
  FIRST_PAIRED = 0x10000,
  LAST_CHARACTER = 0x10ffff
};

/* Without a byte-order mark, UTF-16 shows in the zero half of its ASCII characters. */
const WideEncoding *detect_wide_encoding(const char *bytes, size_t length) {
  if (length >= 4 && memcmp(bytes, "\xff\xfe\0\0", 4) == 0)
    return &UTF_32LE;
  if (length >= 4 && memcmp(bytes, "\0\0\xfe\xff", 4) == 0)
    return &UTF_32BE;
  if (length < 2)
    return NULL;
  bool second_agrees = length < 4 || (!bytes[0] == !bytes[2] && !bytes[1] == !bytes[3]);
  if (memcmp(bytes, "\xff\xfe", 2) == 0 || (bytes[0] && !bytes[1] && second_agrees))
    return &UTF_16LE;
  if (memcmp(bytes, "\xfe\xff", 2) == 0 || (!bytes[0] && bytes[1] && second_agrees))
    return &UTF_16BE;
  return NULL;
}

static unsigned read_unit(const WideEncoding *encoding, const char *bytes) {
  unsigned unit = 0;
  for (size_t i = 0; i < encoding->unit_bytes; i++) {
    size_t position = encoding->is_big_endian ? i : encoding->unit_bytes - 1 - i;
    unit = unit << 8 | (unsigned char)bytes[position];
  }
  return unit;
}

int wide_decode(const WideEncoding *encoding, const char *bytes, size_t length,
                unsigned *character) {
  if (length < encoding->unit_bytes)
    return WIDE_INCOMPLETE;
  unsigned first = read_unit(encoding, bytes);
  if (first < HIGH_SURROGATES || first >= AFTER_SURROGATES) {
    *character = first;
    return first <= LAST_CHARACTER ? (int)encoding->unit_bytes : WIDE_INVALID;
  }
  if (encoding->unit_bytes != 2 || first >= LOW_SURROGATES)
    return WIDE_INVALID;
  if (length < 4)
    return WIDE_INCOMPLETE;
  unsigned second = read_unit(encoding, bytes + 2);
  if (second < LOW_SURROGATES || second >= AFTER_SURROGATES)
    return WIDE_INVALID;
  *character = FIRST_PAIRED + ((first - HIGH_SURROGATES) << 10) + (second - LOW_SURROGATES);
  return 4;
}
