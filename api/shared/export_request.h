/* From what a user asks of `export` to the file. */
#ifndef API_SHARED_EXPORT_REQUEST_H
#define API_SHARED_EXPORT_REQUEST_H

#include "encode/export.h"

/* Sets the target to `wanted`, or if that is -1 by the extension of `path`, which may be NULL.
 * Refuses options in `export` that do not apply to it. */
subdeg_status choose_target(Export *export, int wanted, const char *path, bool has_precedences,
                            subdeg_error *error);

/* Builds the export, and writes it. Unlike export_write, this takes col and dot too. */
subdeg_status write_target(Export *export, const Problem *problem, size_t memory_bytes, FILE *out,
                           subdeg_error *error);

#endif
