/* The fields that tie a row of a batch to its instance. */
#ifndef CLI_BATCH_ROW_H
#define CLI_BATCH_ROW_H

#include "cli/batch/batch_command.h"

/* "format", "version", "index", "file", "digest", "parameters" and "settings". NULL without memory.
 */
json_t *row_identity(const Options *options, const BatchCommand *command, const Instance *instance,
                     const char *path, long long index);

/* A new reference to the row without what it carries for later ones. NULL without memory. */
json_t *row_as_shown(json_t *row);

#endif
