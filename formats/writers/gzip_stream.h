/* A stdio stream that compresses. */
#ifndef FORMATS_WRITERS_GZIP_STREAM_H
#define FORMATS_WRITERS_GZIP_STREAM_H

#include <stdio.h>

/* Writes gzip data to `target`. Closing the result completes the data and leaves `target` open.
 * NULL without memory. */
FILE *gzip_stream(FILE *target);

#endif
