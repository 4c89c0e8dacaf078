/* The fields that tie a row of a batch to its instance. */
#ifndef CLI_BATCH_ROW_H
#define CLI_BATCH_ROW_H

#include "cli/batch/batch_command.h"

/* "format", "version", "index", "file", "digest", "parameters" and "settings". `index` is the
 * instance's place in the input, from 0. NULL without memory. */
json_t *row_identity(const Options *options, const BatchCommand *command, const Instance *instance,
                     const char *path, long long index);

#endif
