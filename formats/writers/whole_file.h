/* Files that appear whole or not at all, compressed if their name ends in .gz. Starts as {0}. */
#ifndef FORMATS_WRITERS_WHOLE_FILE_H
#define FORMATS_WRITERS_WHOLE_FILE_H

#include "formats/json/document.h"

#include <stdio.h>

typedef struct {
  FILE *stream;
  FILE *compressed; /* the file behind `stream`, if its name ends in .gz */
  const char *name;
  Text target, temporary; /* both empty when writing to a pipe or a device */
} WholeFile;

bool names_gzip(const char *path);

/* `path` must outlive the file. */
subdeg_status whole_file_open(WholeFile *file, const char *path, subdeg_error *error);

subdeg_status whole_file_commit(WholeFile *file, subdeg_error *error);

/* Drops what was not committed. */
void whole_file_discard(WholeFile *file);

/* Says what errno holds. */
subdeg_status cannot_write(const char *path, subdeg_error *error);

/* Indented, and with a final line end. The caller checks the stream for errors. */
subdeg_status write_json_document(FILE *out, const json_t *document, subdeg_error *error);

#endif
