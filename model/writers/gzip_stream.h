/* A stdio stream that compresses. */
#ifndef MODEL_WRITERS_GZIP_STREAM_H
#define MODEL_WRITERS_GZIP_STREAM_H

#include <stdio.h>

/* Writes gzip data to `target`. Closing the result completes the data and leaves `target` open.
 * NULL without memory. */
FILE *gzip_stream(FILE *target);

#endif
