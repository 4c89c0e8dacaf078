/* Writes a file for a public call: whole, or not at all if the call fails or is cancelled. */
#ifndef API_WRITE_FILE_H
#define API_WRITE_FILE_H

#include "api/call.h"

#include <stdio.h>

typedef subdeg_status FileWriter(const Call *call, void *content, FILE *out, subdeg_error *error);

/* Once the call is cancelled, `out` has a write error. That stops a long writer. */
subdeg_status write_file(const Call *call, const char *path, FileWriter *writer, void *content,
                         subdeg_error *error);

#endif
