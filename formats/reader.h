/* Reads instances in any format. A graph6 file or the output of `generate` holds many. */
#ifndef FORMATS_READER_H
#define FORMATS_READER_H

#include "formats/detect.h"

typedef struct {
  const char *path;
  FileContents contents; /* has bytes only if the file is in memory */
  Source source;
  Source start; /* a second view of the file, for explaining a refusal */
  ReadOptions options;
  Detection detected;
  long long delivered;
  bool has_more;     /* another instance follows the one delivered */
  double share_read; /* of the file, from 0 to 1; stays 0 for a pipe */
} Reader;

/* `path` "-" is standard input; it must outlive the reader, which starts as {0}. */
subdeg_status reader_open(Reader *reader, const char *path, const ReadOptions *options,
                          subdeg_error *error);

/* Fills `instance`, which must be {0}; `found` is false after the last one. */
subdeg_status reader_next(Reader *reader, Instance *instance, bool *found, subdeg_error *error);
void reader_close(Reader *reader);

/* Reads a file that must hold exactly one instance. */
subdeg_status instance_read(const char *path, const ReadOptions *options, Instance *instance,
                            subdeg_error *error);

/* The same, but if `contents` has bytes, they are the file and `path` is only its name. */
subdeg_status instance_read_contents(const char *path, FileContents contents,
                                     const ReadOptions *options, Instance *instance,
                                     subdeg_error *error);

#endif
