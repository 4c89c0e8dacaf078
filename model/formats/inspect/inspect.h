/* How a file is read, and how else it could be. */
#ifndef MODEL_FORMATS_INSPECT_INSPECT_H
#define MODEL_FORMATS_INSPECT_INSPECT_H

#include "model/digest.h"
#include "model/formats/read_options.h"
#include "model/text/source.h"

enum { MOST_READINGS = 8 };

/* One that was tried, and that passed every check. */
typedef struct {
  Text options; /* names and values in turn, as the command takes them; a zero byte ends each */
  Text description;
  int events;
  long long conflicts;
  Digest digest;
  double score;
} Reading;

/* Starts as {0}. */
typedef struct {
  subdeg_error refusal; /* its status is SUBDEG_OK if the file is read with the options given */
  Instance instance;    /* if so, the first in the file, and the first of the readings is its own */
  Reading readings[MOST_READINGS]; /* the likeliest first */
  int reading_count;
  Text rows;    /* of a table: its first lines as columns, under their numbers and roles */
  Text columns; /* of a table that is read: title and role in turn; a zero byte ends each */
} Inspection;

/* Holds the whole file in memory. A file that is refused is no failure here. */
subdeg_status inspect_file(const char *path, const ReadOptions *options, Inspection *inspection,
                           subdeg_error *error);
void inspection_free(Inspection *inspection);

/* Adds the first rows and the likeliest readings of a refused file to the message in `error`.
 * `start` has the file in view, or as much of it as can be had. Returns the status for `error`. */
subdeg_status explain_refusal(const Source *start, const ReadOptions *options, subdeg_error *error);

/* Puts the reading's format and layout into `options`, which it must outlive. */
subdeg_status apply_reading(const Reading *reading, ReadOptions *options, subdeg_error *error);

/* Appends a reading's options as they are typed into a shell. */
void write_typed_options(const Reading *reading, Text *text);

/* Declares `word`, and runs the next statement for each word of such a text. */
/* NOLINTBEGIN(bugprone-macro-parentheses): `word` is a declarator */
#define FOR_WORDS(word, text)                                                                      \
  for (const char *word = text_string(&(text)); word < text_string(&(text)) + (text).length;       \
       word += strlen(word) + 1)
/* NOLINTEND(bugprone-macro-parentheses) */

#endif
