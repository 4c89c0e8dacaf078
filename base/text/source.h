/* Lines of text. Every reader goes through here, so all accept the same encodings and line ends
 * and report errors as "file:line: cause". Starts as {0}. */
#ifndef BASE_TEXT_SOURCE_H
#define BASE_TEXT_SOURCE_H

#include "base/deadline.h"
#include "base/text/stream.h"

enum { SOURCE_PADDING = 8 }; /* lets a scanner load a word at a time */

typedef struct {
  const char *name; /* for messages */
  long long line;   /* of the line last delivered */
  int leading_tabs; /* trimmed from that line; in a table they are empty cells */
  bool saw_latin1;
  const Interruptions *interruptions; /* may be set, to cancel a long read */
  Stream *stream;
  char *buffer; /* buffer[next .. end) is unread, and SOURCE_PADDING zeros follow */
  size_t next, end, capacity;
  bool at_end;
  char *current;
  bool repeat;
  Text converted;
} Source;

/* `path` "-" is standard input; it must outlive the source. `max_bytes` 0 takes the default. */
subdeg_status source_open(Source *source, const char *path, long long max_bytes,
                          subdeg_error *error);

/* The same, but if `contents` has bytes, they are the file and `path` is only its name. */
subdeg_status source_open_contents(Source *source, const char *path, FileContents contents,
                                   long long max_bytes, subdeg_error *error);
void source_close(Source *source);

/* A source over a copy of `bytes`, whose lines count on from those of `source`. */
subdeg_status source_of_bytes(Source *copy, const Source *source, const char *bytes, size_t length,
                              subdeg_error *error);

/* The same for the whole lines of source_peek, to try a reading without using them up. */
subdeg_status source_copy_view(Source *copy, const Source *source, subdeg_error *error);

/* Brings `count` bytes into the view of source_peek, or all that are left. */
subdeg_status source_look_ahead(Source *source, size_t count, subdeg_error *error);

/* Takes `count` raw bytes, or gives NULL if fewer are left. They last until the next call. */
subdeg_status source_bytes(Source *source, size_t count, const char **bytes, subdeg_error *error);

/* Gives the next line that is not blank, as trimmed UTF-8, or NULL at the end. The caller may
 * overwrite it; it lasts until the next call. */
subdeg_status source_line(Source *source, char **line, subdeg_error *error);

/* Passes over everything up to and including that line. */
subdeg_status source_drop_lines(Source *source, long long last, subdeg_error *error);

/* Makes the next call deliver the same line again. */
static inline void source_unread(Source *source) {
  source->repeat = true;
}

/* The unread start of the input: all of it if `at_end`, else at least some kilobytes. */
static inline const char *source_peek(const Source *source) {
  return source->buffer + source->next;
}

/* Puts "file:line" before the message of a failed `status`, and returns the status. */
static inline subdeg_status source_locate(const Source *source, subdeg_status status,
                                          subdeg_error *error) {
  if (status != SUBDEG_OK)
    error_add_context(error, "%s:%lld", source->name, source->line ? source->line : 1);
  return status;
}

#define SOURCE_FAIL(source, error, ...)                                                            \
  (source_locate(source, FAIL(error, SUBDEG_BAD_INPUT, __VA_ARGS__), error), SUBDEG_BAD_INPUT)

#endif
