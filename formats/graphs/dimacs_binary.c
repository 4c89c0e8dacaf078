/* Binary DIMACS: the length of a text preamble, the preamble, and the lower triangle as bits. */
#include "formats/graphs/dimacs.h"

#include <string.h>

static subdeg_status take(Source *source, size_t count, const char **bytes, subdeg_error *error) {
  TRY(source_bytes(source, count, bytes, error));
  return *bytes ? SUBDEG_OK : SOURCE_FAIL(source, error, "the binary file is truncated");
}

static subdeg_status read_preamble(Source *source, const ReadOptions *options, Draft *draft,
                                   int *declared_edges, subdeg_error *error) {
  SCOPED(source_close) Source preamble = {0};
  char *line;
  const char *bytes;
  int length;
  TRY(source_line(source, &line, error));
  TRY(word_to_int(source, line, "length of the preamble", 0, MAX_LINE_BYTES, &length, error));
  TRY(take(source, (size_t)length, &bytes, error));
  TRY(source_of_bytes(&preamble, source, bytes, (size_t)length, error));
  TRY(parse_dimacs_preamble(&preamble, options, draft, declared_edges, error));
  source->line = preamble.line + 1;
  return SUBDEG_OK;
}

static subdeg_status read_row(Source *source, int row, Draft *draft, long long *loops,
                              subdeg_error *error) {
  const char *bytes;
  TRY(take(source, (size_t)row / 8 + 1, &bytes, error));
  for (int byte = 0; byte <= row / 8; byte++)
    for (unsigned bits = (unsigned char)bytes[byte]; bits; bits &= bits - 1) {
      int column = 8 * byte + 7 - __builtin_ctz(bits);
      if (column > row)
        return SOURCE_FAIL(
            source, error,
            "the row of vertex %d has a bit past the diagonal; was the file copied as text?",
            row + 1);
      *loops += column == row;
      TRY(source_locate(source, draft_add_conflict(draft, row, column, error), error));
    }
  return SUBDEG_OK;
}

static subdeg_status parse_dimacs_binary(Source *source, const ReadOptions *options, Draft *draft,
                                         subdeg_error *error) {
  int declared;
  long long loops = 0;
  const char *extra;
  TRY(read_preamble(source, options, draft, &declared, error));
  for (int row = 0; row < draft->courses; row++)
    TRY(read_row(source, row, draft, &loops, error));
  TRY(source_bytes(source, 1, &extra, error));
  if (extra)
    return SOURCE_FAIL(source, error, "more bytes than %d vertices need", draft->courses);
  warn_of_loops(draft, loops);
  /* The length has shown that nothing is lost. Many public files count both directions. */
  long long edges = (long long)draft->conflicts.count / 2;
  if (declared != edges && declared != 2 * edges)
    draft_warn(draft, "the 'p' line declares %d edges but there are %lld", declared, edges);
  return SUBDEG_OK;
}

static Resemblance resemblance_to_dimacs_binary(const Preview *preview) {
  const char *second = line_after(preview->first);
  bool has_length = preview->first_words == 1 && is_decimal_digit(*preview->first);
  return has_length && (has_tag(second, 'c') || has_tag(second, 'p')) ? RESEMBLES_UNMISTAKABLY
                                                                      : RESEMBLES_NOT;
}

const Format DIMACS_BINARY_FORMAT = {.words = {"dimacs-binary"},
                                     .hints = {"b"},
                                     .parse = parse_dimacs_binary,
                                     .resemblance = resemblance_to_dimacs_binary};
