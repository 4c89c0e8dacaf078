/* What the first lines of a file look like, comments aside. */
#ifndef FORMATS_PREVIEW_H
#define FORMATS_PREVIEW_H

#include "base/text/source.h"
#include "formats/read_options.h"

/* How much a file looks like a format, from the least to the most. */
typedef enum {
  RESEMBLES_NOT,
  RESEMBLES_IN_SHAPE,     /* the shape is right */
  RESEMBLES_CLOSELY,      /* and something speaks for it, though less than an extension would */
  RESEMBLES_UNMISTAKABLY, /* no other format starts like this */
  RESEMBLANCE_NO_MEMORY
} Resemblance;

/* Starts as {0}. */
typedef struct {
  const Source *source;
  const ReadOptions *options;
  const char *first; /* the lines, trimmed, each ended by a line feed */
  int lines, first_words, fewest_words, most_words;
  int later_single_words; /* lines after the first with one word */
  bool all_digits, zero_padded;
  bool has_padded_flags; /* the first line is like METIS's "4 4 010", which is not `zero_padded` */
  Text text;
} Preview;

subdeg_status preview_take(Preview *preview, const Source *source, const ReadOptions *options,
                           subdeg_error *error);
void preview_free(Preview *preview);

/* The line after `line` in `first`; "" after the last. */
const char *line_after(const char *line);

/* Reads `view`, a copy of the file's start. That is all of it if preview->source->at_end. */
typedef subdeg_status Trial(Source *view, const Preview *preview, Resemblance *resemblance);

/* The resemblance that `trial` sets, or RESEMBLES_NOT if it finds bad input. */
Resemblance resemblance_by_trial(const Preview *preview, Trial *trial);

#endif
