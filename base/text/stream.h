/* The bytes of a file or of standard input, unzipped, with UTF-16 and UTF-32 turned into UTF-8. */
#ifndef BASE_TEXT_STREAM_H
#define BASE_TEXT_STREAM_H

#include "base/text/gunzip.h"

typedef struct Stream Stream;

/* `path` "-" is standard input. Reading fails after `max_bytes` of unzipped data.
 * Messages give the cause alone; the caller knows the file and the line. */
subdeg_status stream_open(const char *path, long long max_bytes, Stream **stream,
                          subdeg_error *error);

/* The same for a file in memory, which must outlive the stream. */
subdeg_status stream_open_contents(FileContents contents, long long max_bytes, Stream **stream,
                                   subdeg_error *error);

/* Reads up to `capacity` bytes, which must be at least 8. A `length` of 0 is the end. */
subdeg_status stream_read(Stream *stream, char *bytes, size_t capacity, size_t *length,
                          subdeg_error *error);
/* Estimates the share of the file that lies before the last `unread` bytes; 0 for a pipe. */
double stream_share_before(Stream *stream, size_t unread);
void stream_close(Stream *stream);

#endif
