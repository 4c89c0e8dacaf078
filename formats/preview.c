/* Counts the words of a file's first lines, for the readers to tell whether it is theirs. */
#include "formats/preview.h"

#include "base/text/words.h"

#include <limits.h>
#include <string.h>

static void observe_line(Preview *preview, const char *line, size_t length) {
  int words = 0;
  for (const char *word = line; word < line + length; words++) {
    size_t size = strcspn(word, " \t\r\n");
    preview->all_digits &= strspn(word, "-0123456789") == size;
    /* METIS may end its first line with up to three flags, such as 010. */
    bool is_padded = size > 1 && *word == '0';
    bool is_flags = is_padded && !preview->lines && words == 2 && !preview->zero_padded &&
                    size <= 3 && strspn(word, "01") == size;
    preview->has_padded_flags |= is_flags;
    preview->zero_padded |= is_padded && !is_flags;
    word += size + strspn(word + size, " \t");
  }
  if (preview->lines++ == 0)
    preview->first_words = words;
  else
    preview->later_single_words += words == 1;
  preview->fewest_words = min_int(preview->fewest_words, words);
  preview->most_words = max_int(preview->most_words, words);
}

subdeg_status preview_take(Preview *preview, const Source *source, const ReadOptions *options,
                           subdeg_error *error) {
  enum { MOST_LINES = 2000 }; /* more would see an odd line sooner, and slow down each file */
  SCOPED(source_close) Source view = {0};
  *preview =
      (Preview){.source = source, .options = options, .fewest_words = INT_MAX, .all_digits = true};
  TRY(source_copy_view(&view, source, error));
  while (preview->lines < MOST_LINES) {
    char *line;
    subdeg_status status = source_line(&view, &line, NULL);
    if (status == SUBDEG_NO_MEMORY)
      return FAIL_NO_MEMORY(error);
    if (status != SUBDEG_OK || !line) /* the reader will report what is not text */
      break;
    if (is_comment(line))
      continue;
    observe_line(preview, line, strlen(line));
    text_append(&preview->text, line, strlen(line));
    text_append(&preview->text, "\n", 1);
  }
  preview->first = text_string(&preview->text);
  return MEMORY_STATUS(preview->text, error);
}

void preview_free(Preview *preview) {
  text_free(&preview->text);
}

const char *line_after(const char *line) {
  line += strcspn(line, "\n");
  return *line ? line + 1 : line;
}

Resemblance resemblance_by_trial(const Preview *preview, Trial *trial) {
  SCOPED(source_close) Source view = {0};
  Resemblance resemblance = RESEMBLES_NOT;
  subdeg_status status = source_copy_view(&view, preview->source, NULL);
  if (status == SUBDEG_OK)
    status = trial(&view, preview, &resemblance);
  if (status == SUBDEG_NO_MEMORY)
    return RESEMBLANCE_NO_MEMORY;
  return status == SUBDEG_OK ? resemblance : RESEMBLES_NOT;
}
