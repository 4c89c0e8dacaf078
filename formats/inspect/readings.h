/* The ways in which a file can be read. Each was tried as the user would try it, and passed. */
#ifndef FORMATS_INSPECT_READINGS_H
#define FORMATS_INSPECT_READINGS_H

#include "formats/detect.h"
#include "formats/inspect/proposals.h"
#include "model/digest.h"

/* As many as fit a screen. */
enum { MOST_READINGS = 8 };

typedef struct {
  Text options; /* names and values in turn, as the command takes them; a zero byte ends each */
  Text description;
  Fact fact;
  int events;
  long long conflicts;
  Digest digest;
} Reading;

void reading_free(Reading *reading);

/* Finishes the draft into `instance`, and fills in all of the reading but its options and fact. */
subdeg_status finish_reading(Draft *draft, Instance *instance, Reading *reading,
                             subdeg_error *error);

/* Starts to read a copy of what `file` has in view. */
subdeg_status open_copy(const Source *file, const ReadOptions *options, Source *copy,
                        Detection *detected, subdeg_error *error);

/* Adds readings that give further graphs to the `*count` in `readings`, the best supported first,
 * until there are `wanted`. */
subdeg_status find_readings(const Source *file, const ReadOptions *options, int wanted,
                            Reading *readings, int *count, subdeg_error *error);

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
