/* Passes what is written to a stdio stream through zlib. */
#include "formats/writers/gzip_stream.h"

#include "base/memory.h"

#define ZLIB_CONST
#include <zlib.h>

typedef struct {
  FILE *target;
  z_stream zipped;
} Compressor;

static bool drain(Compressor *compressor, int flush) {
  unsigned char bytes[1 << 14];
  do {
    compressor->zipped.next_out = bytes;
    compressor->zipped.avail_out = sizeof bytes;
    deflate(&compressor->zipped, flush);
    size_t count = sizeof bytes - compressor->zipped.avail_out;
    if (fwrite(bytes, 1, count, compressor->target) != count)
      return false;
  } while (compressor->zipped.avail_out == 0);
  return true;
}

static ssize_t write_bytes(void *cookie, const char *bytes, size_t count) {
  enum { MOST_AT_ONCE = 1 << 30 }; /* zlib counts in 32 bits */
  Compressor *compressor = cookie;
  for (size_t done = 0; done < count; done += MOST_AT_ONCE) {
    compressor->zipped.next_in = (const unsigned char *)bytes + done;
    compressor->zipped.avail_in =
        count - done < MOST_AT_ONCE ? (unsigned)(count - done) : MOST_AT_ONCE;
    if (!drain(compressor, Z_NO_FLUSH))
      return 0;
  }
  return (ssize_t)count;
}

static void compressor_free(Compressor *compressor) {
  deflateEnd(&compressor->zipped);
  free(compressor);
}

static int finish(void *cookie) {
  bool is_written = drain(cookie, Z_FINISH);
  compressor_free(cookie);
  return is_written ? 0 : EOF;
}

FILE *gzip_stream(FILE *target) {
  enum { GZIP_WINDOW = 16 + MAX_WBITS }; /* the 16 asks zlib for the gzip format */
  enum { MEMORY_LEVEL = 8 };             /* zlib's default; more takes memory and gains little */
  Compressor *compressor = NEW_ARRAY(Compressor, 1);
  FILE *stream = NULL;
  if (!compressor)
    return NULL;
  compressor->target = target;
  if (deflateInit2(&compressor->zipped, Z_DEFAULT_COMPRESSION, Z_DEFLATED, GZIP_WINDOW,
                   MEMORY_LEVEL, Z_DEFAULT_STRATEGY) == Z_OK)
    stream = fopencookie(compressor, "w",
                         (cookie_io_functions_t){.write = write_bytes, .close = finish});
  if (!stream)
    compressor_free(compressor);
  return stream; /* NOLINT(clang-analyzer-unix.Malloc): the stream owns the compressor */
}
