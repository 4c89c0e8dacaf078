/* What the first lines of a file look like, comments aside. */
#ifndef MODEL_FORMATS_PREVIEW_H
#define MODEL_FORMATS_PREVIEW_H

#include "model/formats/read_options.h"
#include "model/text/source.h"

typedef struct {
  const Source *source;
  const ReadOptions *options;
  const char *first; /* the first line, and what follows it */
  int lines, first_words, fewest_words, most_words;
  int later_single_words; /* lines after the first with one word */
  bool all_digits, zero_padded;
} Preview;

Preview preview_of(const Source *source, const ReadOptions *options);

#endif
