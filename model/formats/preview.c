#include "model/formats/preview.h"

#include "model/text/words.h"

#include <limits.h>
#include <string.h>

static void observe_line(Preview *preview, const char *line, size_t length) {
  int words = 0;
  for (const char *word = line; word < line + length; words++) {
    size_t size = strcspn(word, " \t\r\n");
    preview->all_digits &= strspn(word, "-0123456789") == size;
    preview->zero_padded |= size > 1 && *word == '0';
    word += size + strspn(word + size, " \t");
  }
  if (preview->lines++ == 0)
    preview->first_words = words;
  else
    preview->later_single_words += words == 1;
  preview->fewest_words = min_int(preview->fewest_words, words);
  preview->most_words = max_int(preview->most_words, words);
}

Preview preview_of(const Source *source, const ReadOptions *options) {
  Preview preview = {source, options, "", .fewest_words = INT_MAX, .all_digits = true};
  for (const char *line = source_peek(source);;) {
    line += strspn(line, " \t\r\n");
    size_t length = strcspn(line, "\r\n"), trimmed = length;
    if (!length)
      return preview;
    while (line[trimmed - 1] == ' ' || line[trimmed - 1] == '\t')
      trimmed--;
    if (!preview.lines && !is_comment(line))
      preview.first = line;
    if (!is_comment(line) && (line[length] || source->at_end || !preview.lines))
      observe_line(&preview, line, trimmed);
    line += length;
  }
}
