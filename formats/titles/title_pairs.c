/* Recognises pairs of titles that name the two ends of an edge. */
#include "formats/titles/title_pairs.h"

#include "base/text/words.h"

#include <string.h>

/* True if the titles are one stem with these two affixes, both before it or both after it. */
static bool have_affixes(const char *left, const char *right, const char *const affixes[2],
                         PlainTitle *stem) {
  size_t left_length = strlen(left);
  size_t left_affix = strlen(affixes[0]), right_affix = strlen(affixes[1]);
  if (left_length < left_affix || strlen(right) + left_affix != left_length + right_affix)
    return false;
  size_t length = left_length - left_affix;
  bool are_after = strcmp(left + length, affixes[0]) == 0 &&
                   strcmp(right + length, affixes[1]) == 0 && strncmp(left, right, length) == 0;
  bool are_before = left_affix > 1 && starts_with(left, affixes[0]) &&
                    starts_with(right, affixes[1]) &&
                    strcmp(left + left_affix, right + right_affix) == 0;
  if (are_after || are_before)
    snprintf(stem->text, sizeof stem->text, "%.*s", (int)length,
             are_after ? left : left + left_affix);
  return are_after || are_before;
}

/* What the stem of a pair, such as "node" in "node1" and "node2", says for it. */
static TitlePair judge_stem(const char *stem) {
  enum { SHORTEST_WORD = 4 }; /* "CS1" and "CS2" are courses */
  Topic topic = read_title(stem).topic;
  if (topic >= TITLE_STUDENT && topic <= TITLE_VERTEX)
    return PAIR_KNOWN;
  if (strcmp(stem, "v") == 0)
    return PAIR_SHORT;
  bool is_word = strlen(stem) >= SHORTEST_WORD && !strpbrk(stem, "0123456789");
  return is_word || strcmp(stem, "col") == 0 ? PAIR_POSSIBLE : PAIR_NONE;
}

static TitlePair read_plain_pair(const char *left, const char *right, PlainTitle *stem) {
  static const struct {
    const char *affixes[2];
    TitlePair alone; /* without a stem */
  } pairs[] = {
      {{"source", "target"}, PAIR_KNOWN},
      {{"from", "to"}, PAIR_KNOWN},
      {{"src", "dst"}, PAIR_KNOWN},
      {{"src", "dest"}, PAIR_KNOWN},
      {{"src", "tgt"}, PAIR_KNOWN},
      {{"source", "destination"}, PAIR_KNOWN},
      {{"origin", "destination"}, PAIR_POSSIBLE},
      {{"origin", "dest"}, PAIR_POSSIBLE},
      {{"left", "right"}, PAIR_POSSIBLE},
      {{"first", "second"}, PAIR_POSSIBLE},
      {{"one", "two"}, PAIR_NONE},
      {{"start", "end"}, PAIR_POSSIBLE},
      {{"head", "tail"}, PAIR_POSSIBLE},
      {{"parent", "child"}, PAIR_POSSIBLE},
      {{"sender", "receiver"}, PAIR_POSSIBLE},
      {{"u", "v"}, PAIR_SHORT},
      {{"1", "2"}, PAIR_NONE},
      {{"a", "b"}, PAIR_NONE},
      {{"i", "j"}, PAIR_NONE},
      {{"x", "y"}, PAIR_NONE},
      {{"", "2"}, PAIR_NONE},
      {{"", ""}, PAIR_NONE},
  };
  for (size_t i = 0; i < COUNT_OF(pairs); i++)
    if (have_affixes(left, right, pairs[i].affixes, stem) ||
        have_affixes(right, left, pairs[i].affixes, stem)) {
      TitlePair pair = *stem->text ? judge_stem(stem->text) : pairs[i].alone;
      if (*pairs[i].affixes[0])
        return pair;
      /* A lone vertex is also written twice, and "Id" stands beside "Id" in many tables. */
      return pair == PAIR_KNOWN ? PAIR_POSSIBLE : PAIR_NONE;
    }
  *stem = (PlainTitle){{0}};
  return PAIR_NONE;
}

TitlePair read_title_pair(const char *left, const char *right, PlainTitle *stem) {
  PlainTitle unused;
  return read_plain_pair(plain_title(left).text, plain_title(right).text, stem ? stem : &unused);
}

bool are_paired_titles(const char *left, const char *right) {
  size_t length = strlen(left);
  return read_title_pair(left, right, NULL) != PAIR_NONE ||
         (length && length == strlen(right) && strncmp(left, right, length - 1) == 0 &&
          left[length - 1] + 1 == right[length - 1]);
}

bool find_titled_columns(char *const *cells, int count, int columns[2]) {
  enum { MOST_TITLES = 32 }; /* each pair is tried, and a matrix may have thousands */
  bool has_number = false, is_found = false;
  for (int column = 0; column < count; column++)
    has_number |= is_decimal(cells[column]);
  for (int right = 1; right < min_int(count, MOST_TITLES); right++)
    for (int left = 0; left < right && !is_decimal(cells[right]); left++) {
      PlainTitle stem;
      /* "node1, node2, 5" is an edge with a weight. "source" says more than "id1" does. */
      if (read_title_pair(cells[left], cells[right], &stem) != PAIR_KNOWN ||
          (*stem.text && (has_number || is_found)))
        continue;
      columns[0] = left;
      columns[1] = right;
      is_found = true;
    }
  return is_found;
}
