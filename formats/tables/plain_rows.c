/* Scans rows of two numbers without splitting them into cells, on two threads if they are many. */
#include "formats/tables/plain_rows.h"

#include "base/parallel.h"
#include "formats/labels.h"

#include <endian.h>
#include <stdint.h>
#include <string.h>

/* A stretch of the buffer that starts at a line. */
typedef struct {
  const char *at, *end; /* `at` stops at the first row not taken */
  char separator;
  int *codes;
  size_t count;
  long long loops;
} Stretch;

/* Returns what follows the number, or NULL if it is no code. It takes eight bytes at once, and
 * joins their digits in pairs, fours and eights. */
static inline const char *scan_code(const char *text, int *code) {
  const uint64_t ones = 0x0101010101010101U;
  uint64_t word;
  memcpy(&word, text, sizeof word);
  word = le64toh(word) ^ '0' * ones;
  uint64_t others = ((word + 0x76 * ones) | word) & 0x80 * ones; /* marks the first non-digit */
  int digits = others ? __builtin_ctzll(others) / 8 : 8;
  if (!digits || (*text == '0' && digits > 1))
    return NULL;
  word <<= 8 * (8 - digits);
  word = (word * 10 + (word >> 8)) & 0x00ff00ff00ff00ffU;
  word = (word * 100 + (word >> 16)) & 0x0000ffff0000ffffU;
  *code = (int)(uint32_t)(word * 10000 + (word >> 32));
  _Static_assert(MAX_CODE_DIGITS == 9, "one digit may follow the word");
  if (digits == 8 && (unsigned)(text[8] - '0') < 10)
    *code = 10 * *code + (text[digits++] - '0');
  return text + digits;
}

static void scan_rows(void *argument) {
  Stretch *stretch = argument;
  const char *row = stretch->at, *end = stretch->end;
  char separator = stretch->separator, other_separator = separator == ' ' ? '\t' : separator;
  int *codes = stretch->codes;
  long long loops = 0;
  while (row < end) {
    int u, v;
    const char *at = scan_code(row, &u);
    if (!at || (*at != separator && *at != other_separator) || !(at = scan_code(at + 1, &v)))
      break;
    if (*at == '\r')
      at++;
    if (*at != '\n')
      break;
    *codes++ = u;
    *codes++ = v;
    loops += u == v;
    row = at + 1;
  }
  stretch->at = row;
  stretch->loops = loops;
  stretch->count = (size_t)(codes - stretch->codes);
}

/* A code takes two bytes, and the last row may begin just before the end. */
static size_t most_codes(size_t bytes) {
  return bytes / 2 + 2;
}

/* Takes the rows that begin in the next `length` bytes. `is_done` if it met another line. */
static subdeg_status read_stretch(Source *source, size_t length, char separator, Ints *codes,
                                  Ints *spare, long long *loops, bool *is_done,
                                  subdeg_error *error) {
  const char *start = source_peek(source), *end = start + length;
  const char *newline =
      length >= ITEMS_WORTH_A_THREAD ? memchr(start + length / 2, '\n', length / 2) : NULL;
  const char *middle = newline ? newline + 1 : end;
  if (!ints_reserve(codes, codes->count + most_codes(length) + 2) ||
      (newline && !ints_reserve(spare, most_codes((size_t)(end - middle)))))
    return FAIL_NO_MEMORY(error);
  Stretch halves[2] = {
      {.at = start, .end = middle, .separator = separator, .codes = codes->at + codes->count},
      {.at = middle, .end = end, .separator = separator, .codes = spare->at}};
  RUN_HALVES(scan_rows, halves, newline != NULL);
  /* The second half counts only if the first has met no other kind of line. */
  if (newline && halves[0].at == middle) {
    memcpy(halves[0].codes + halves[0].count, spare->at, halves[1].count * sizeof(int));
    halves[0].count += halves[1].count;
    halves[0].loops += halves[1].loops;
    halves[0].at = halves[1].at;
  }
  *loops += halves[0].loops;
  codes->count += halves[0].count;
  source->line += (long long)halves[0].count / 2;
  source->next += (size_t)(halves[0].at - start);
  *is_done = halves[0].at < end || !length;
  return SUBDEG_OK;
}

/* The stretches double, so another line wastes no more work than the rows before it took. */
subdeg_status read_plain_rows(Source *source, char separator, Ints *codes, long long *loops,
                              subdeg_error *error) {
  /* Bytes. Longer stretches keep the second thread busier, and take more memory. */
  enum { SHORTEST = 64, LONGEST = 4 << 20, LONGEST_ROW = 32 };
  SCOPED(ints_free) Ints spare = {0};
  bool is_done = false;
  for (size_t length = SHORTEST; !is_done && codes->count / 2 <= MAX_STORED_PAIRS;
       length *= length < LONGEST ? 2 : 1) {
    TRY(source_look_ahead(source, length + LONGEST_ROW, error));
    size_t in_view = source->end - source->next;
    TRY(read_stretch(source, length < in_view ? length : in_view, separator, codes, &spare, loops,
                     &is_done, error));
  }
  return SUBDEG_OK;
}
