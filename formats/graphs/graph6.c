/* graph6 and sparse6, the formats of nauty: one graph a line, six bits a character.
 * nauty's own reader exits on a bad line, which a library must not. */
#include "formats/formats.h"

#include <string.h>

enum { FIRST_CHARACTER = 63, LAST_CHARACTER = 126, BITS_A_CHARACTER = 6 };

/* A line in the results identifies its graph, but a longer one bloats them. */
enum { LONGEST_QUOTED = 200 };

typedef struct {
  const char *text;
  long long next, count; /* in bits */
} BitReader;

static BitReader bits_of(const char *text, size_t length) {
  return (BitReader){.text = text, .count = BITS_A_CHARACTER * (long long)length};
}

/* The highest bit comes first, in a number and in a character. */
static long long take_bits(BitReader *bits, int width) {
  long long value = 0;
  for (int i = 0; i < width; i++, bits->next++) {
    int character = bits->text[bits->next / BITS_A_CHARACTER] - FIRST_CHARACTER;
    long long shift = BITS_A_CHARACTER - 1 - bits->next % BITS_A_CHARACTER;
    value = 2 * value + (character >> shift & 1);
  }
  return value;
}

static bool in_alphabet(const char *text, size_t length) {
  for (size_t i = 0; i < length; i++)
    if (text[i] < FIRST_CHARACTER || text[i] > LAST_CHARACTER)
      return false;
  return true;
}

/* The count has 6 bits, or 18 after one ~, or 36 after two. -1 if the line ends inside it. */
static long long take_vertex_count(BitReader *bits) {
  int escapes = 0;
  while (escapes < 2 && BITS_A_CHARACTER * escapes < bits->count &&
         bits->text[escapes] == LAST_CHARACTER)
    escapes++;
  int width = escapes ? 18 * escapes : 6;
  bits->next = BITS_A_CHARACTER * escapes;
  return bits->next + width <= bits->count ? take_bits(bits, width) : -1;
}

/* A bit for each pair of vertices, rounded up to whole characters. */
static bool has_dense_length(const BitReader *bits, long long vertices) {
  long long pairs = vertices * (vertices - 1) / 2;
  return (pairs + BITS_A_CHARACTER - 1) / BITS_A_CHARACTER ==
         (bits->count - bits->next) / BITS_A_CHARACTER;
}

static bool looks_like_graph6(const char *line, size_t length) {
  bool sparse = *line == ':';
  BitReader bits = bits_of(line + sparse, length - sparse);
  if (!in_alphabet(bits.text, length - sparse))
    return false;
  long long vertices = take_vertex_count(&bits);
  return vertices >= 0 && (sparse || (vertices <= MAX_EVENTS && has_dense_length(&bits, vertices)));
}

static void read_dense(BitReader *bits, Draft *draft) {
  for (int v = 1; v < draft->courses; v++)
    for (int u = 0; u < v; u++)
      if (take_bits(bits, 1))
        ints_push_pair(&draft->conflicts, u, v);
}

/* Each step is a bit that moves on to the next vertex v, and a number u: a jump of v if it is
 * larger, and else an edge. */
static void read_sparse(BitReader *bits, Draft *draft) {
  int width = 0;
  while ((1LL << width) < draft->courses)
    width++;
  long long v = 0, loops = 0;
  while (bits->next + 1 + width <= bits->count) {
    v += take_bits(bits, 1);
    long long u = take_bits(bits, width);
    if (u > v) {
      v = u;
    } else if (v < draft->courses) {
      loops += u == v;
      ints_push_pair(&draft->conflicts, (int)u, (int)v);
    }
  }
  warn_of_loops(draft, loops);
}

static subdeg_status parse_graph6(Source *source, const ReadOptions *options, Draft *draft,
                                  subdeg_error *error) {
  (void)options;
  char *line;
  do {
    TRY(source_line(source, &line, error));
    if (!line)
      return SOURCE_FAIL(source, error, "no graph follows the header");
    if (starts_with(line, ">>graph6<<") || starts_with(line, ">>sparse6<<"))
      line = strchr(line, '<') + 2;
  } while (!*line);
  if (*line == '&' || *line == ';')
    return SOURCE_FAIL(source, error, "digraph6 and incremental sparse6 are not supported");
  bool sparse = *line == ':';
  size_t length = strlen(line + sparse);
  if (!in_alphabet(line + sparse, length))
    return SOURCE_FAIL(source, error, "graph6 allows only the characters '?' to '~'");
  BitReader bits = bits_of(line + sparse, length);
  long long vertices = take_vertex_count(&bits);
  if (vertices < 0)
    return SOURCE_FAIL(source, error, "the line is truncated inside the number of vertices");
  if (vertices > MAX_EVENTS)
    return SOURCE_FAIL(source, error, "%lld vertices are more than the limit of %d", vertices,
                       MAX_EVENTS);
  if (!sparse && !has_dense_length(&bits, vertices))
    return SOURCE_FAIL(source, error, "the line is truncated or too long for %lld vertices",
                       vertices);
  draft->courses = (int)vertices;
  if (sparse)
    read_sparse(&bits, draft);
  else
    read_dense(&bits, draft);
  if (length <= LONGEST_QUOTED)
    text_printf(&draft->instance.parameters, "graph6=%s", line);
  return SUBDEG_OK;
}

static Resemblance resemblance_to_graph6(const Preview *preview) {
  const char *line = preview->lines ? preview->first : source_peek(preview->source);
  if (starts_with(line, ">>graph6<<") || starts_with(line, ">>sparse6<<"))
    return RESEMBLES_UNMISTAKABLY;
  bool fits = preview->first_words == 1 && looks_like_graph6(line, strcspn(line, "\n"));
  if (!preview->lines && !preview->source->at_end) /* the first line is longer than the view */
    fits = *line == '~' || *line == ':';
  return fits ? RESEMBLES_CLOSELY : RESEMBLES_NOT;
}

const Format GRAPH6_FORMAT = {.words = {"graph6", "sparse6", "g6", "s6"},
                              .parse = parse_graph6,
                              .resemblance = resemblance_to_graph6};
