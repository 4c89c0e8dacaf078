/* Decodes and measures UTF-8, converts Latin-1 to it, and folds names for comparison. */
#include "base/text/unicode.h"

#include <string.h>
#include <utf8proc.h>

int utf8_decode(const char *text, unsigned *character) {
  /* By length. A smaller character has a shorter form, and only that one is valid. */
  static const unsigned smallest[] = {0, 0, 0x80, 0x800, 0x10000};
  unsigned lead = (unsigned char)text[0];
  *character = lead;
  if (lead < 0x80)
    return 1;
  if (lead < 0xc0 || lead >= 0xf8)
    return 0;
  int length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
  unsigned code = lead & (0x7fU >> length);
  for (int i = 1; i < length; i++) {
    if (((unsigned char)text[i] & 0xc0) != 0x80)
      return 0;
    code = code << 6 | ((unsigned char)text[i] & 0x3fU);
  }
  if (code < smallest[length] || code > 0x10ffff || (code >= 0xd800 && code < 0xe000))
    return 0;
  *character = code;
  return length;
}

bool is_utf8(const char *text) {
  while (*text) {
    unsigned character;
    int length = utf8_decode(text, &character);
    if (length == 0)
      return false;
    text += length;
  }
  return true;
}

size_t fit_to_width(const char *text, int columns, size_t bytes, int *width) {
  size_t used = 0;
  *width = 0;
  while (text[used]) {
    unsigned character;
    size_t length = (size_t)utf8_decode(text + used, &character);
    int own_width = utf8proc_charwidth((utf8proc_int32_t)character);
    if (length == 0 || *width + own_width > columns || used + length > bytes)
      break;
    *width += own_width;
    used += length;
  }
  return used;
}

static bool is_digit(unsigned character) {
  return character >= '0' && character <= '9';
}

static bool is_mark_or_space(unsigned character) {
  if (character < 0x80)
    return !is_digit(character) && ((character | 32) < 'a' || (character | 32) > 'z');
  utf8proc_category_t kind = utf8proc_category((utf8proc_int32_t)character);
  return (kind >= UTF8PROC_CATEGORY_PC && kind <= UTF8PROC_CATEGORY_PO) ||
         kind == UTF8PROC_CATEGORY_ZS;
}

void fold_name(const char *name, char *folded, size_t capacity) {
  size_t used = 0;
  enum { MOST_ADDED = 6 }; /* bytes: a dash, a character and the final zero */
  unsigned mark = 0;       /* the one just before this character, if any */
  while (*name && used + MOST_ADDED < capacity) {
    unsigned character;
    int length = utf8_decode(name, &character);
    if (length == 0)
      break;
    name += length;
    if (is_mark_or_space(character)) {
      mark = character;
      continue;
    }
    /* 1-23 is not 12-3, and -1 is not 1. */
    if (mark && is_digit(character) &&
        (used ? is_digit((unsigned char)folded[used - 1]) : mark == '-'))
      folded[used++] = '-';
    mark = 0;
    if (character < 0x80)
      folded[used++] = (char)(is_digit(character) ? character : character | 32);
    else
      used += (size_t)utf8proc_encode_char(utf8proc_tolower((utf8proc_int32_t)character),
                                           (utf8proc_uint8_t *)folded + used);
  }
  folded[used] = '\0';
}

/* Bytes 0x80 to 0x9f are control codes in Latin-1, and all but five are letters and quotes on
 * Windows. Any other byte is the character of its own number. */
static utf8proc_int32_t windows_character(unsigned char byte) {
  static const unsigned short from_0x80[] = {
      0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
      0x2039, 0x0152, 0x008d, 0x017d, 0x008f, 0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
      0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178};
  return byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
}

void append_latin1(Text *out, const char *text) {
  for (; *text; text++) {
    utf8proc_uint8_t encoded[4];
    size_t length = (size_t)utf8proc_encode_char(windows_character((unsigned char)*text), encoded);
    text_append(out, (const char *)encoded, length);
  }
}

void append_printable(Text *out, const char *text) {
  size_t start = out->length;
  if (is_utf8(text))
    text_append(out, text, strlen(text));
  else
    append_latin1(out, text);
  for (size_t i = start; i < out->length; i++)
    if ((unsigned char)out->at[i] < ' ' || out->at[i] == 0x7f)
      out->at[i] = '?';
}
