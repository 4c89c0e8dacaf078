/* The bytes of a file, unzipped if it is gzip. gzread would drop whatever follows a member. */
#ifndef BASE_TEXT_GUNZIP_H
#define BASE_TEXT_GUNZIP_H

#include "base/memory.h"

#include <zlib.h>

/* The bytes of a file that the caller holds in memory. */
typedef struct {
  const char *bytes;
  size_t length;
} FileContents;

/* Starts as {.descriptor = ...}, which stays the caller's to close, or as {.contents = ...}. */
typedef struct {
  int descriptor;
  FileContents contents; /* if it has bytes, they are read in place of the descriptor */
  long long file_bytes;  /* read so far */
  bool is_drained;
  enum { GUNZIP_NEW, GUNZIP_PLAIN, GUNZIP_IN_MEMBER, GUNZIP_AFTER_MEMBER } state;
  z_stream zipped; /* its input is the unread part of `bytes` */
  unsigned char bytes[1 << 14];
} Gunzip;

/* Gives fewer than `capacity` bytes only at the end. */
subdeg_status gunzip_read(Gunzip *file, char *bytes, size_t capacity, size_t *length,
                          subdeg_error *error);
void gunzip_free(Gunzip *file);

#endif
