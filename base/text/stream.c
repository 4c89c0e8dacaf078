/* Opens a file, unpacks it, and turns UTF-16 and UTF-32 into UTF-8. */
#include "base/text/stream.h"

#include "base/text/wide_text.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utf8proc.h>

struct Stream {
  Gunzip file;
  long long bytes_read, max_bytes, file_size;
  const WideEncoding *wide_encoding; /* NULL for UTF-8 and Latin-1 */
  bool started;
  char held[4096]; /* read but not yet delivered */
  size_t held_length;
};

static subdeg_status read_unzipped(Stream *stream, char *bytes, size_t capacity, size_t *length,
                                   subdeg_error *error) {
  TRY(gunzip_read(&stream->file, bytes, capacity, length, error));
  stream->bytes_read += (long long)*length;
  if (stream->bytes_read > stream->max_bytes)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "the input is larger than the limit of %lld bytes; see --max-input-size",
                stream->max_bytes);
  return SUBDEG_OK;
}

/* By the first four bytes, which stay held. */
static subdeg_status detect_encoding(Stream *stream, subdeg_error *error) {
  stream->started = true;
  TRY(read_unzipped(stream, stream->held, 4, &stream->held_length, error));
  stream->wide_encoding = detect_wide_encoding(stream->held, stream->held_length);
  return SUBDEG_OK;
}

static subdeg_status read_wide(Stream *stream, char *bytes, size_t capacity, size_t *length,
                               subdeg_error *error) {
  enum { LONGEST_IN_UTF8 = 4 };
  size_t used = 0; /* of the held bytes */
  *length = 0;
  while (*length + LONGEST_IN_UTF8 <= capacity) {
    unsigned character;
    size_t left = stream->held_length - used, added = 0;
    int size = wide_decode(stream->wide_encoding, stream->held + used, left, &character);
    if (size > 0) {
      used += (size_t)size;
      *length += (size_t)utf8proc_encode_char((utf8proc_int32_t)character,
                                              (utf8proc_uint8_t *)bytes + *length);
      continue;
    }
    if (size == WIDE_INCOMPLETE) {
      memmove(stream->held, stream->held + used, left);
      TRY(read_unzipped(stream, stream->held + left, sizeof stream->held - left, &added, error));
      stream->held_length = left + added;
      used = 0;
    }
    if (!added && left)
      return FAIL(error, SUBDEG_BAD_INPUT, "the %s text is damaged or truncated",
                  stream->wide_encoding->name);
    if (!added)
      break;
  }
  stream->held_length -= used;
  memmove(stream->held, stream->held + used, stream->held_length);
  return SUBDEG_OK;
}

subdeg_status stream_read(Stream *stream, char *bytes, size_t capacity, size_t *length,
                          subdeg_error *error) {
  if (!stream->started)
    TRY(detect_encoding(stream, error));
  if (stream->wide_encoding)
    return read_wide(stream, bytes, capacity, length, error);
  size_t held = stream->held_length;
  memcpy(bytes, stream->held, held);
  stream->held_length = 0;
  TRY(read_unzipped(stream, bytes + held, capacity - held, length, error));
  *length += held;
  return SUBDEG_OK;
}

subdeg_status stream_open(const char *path, long long max_bytes, Stream **stream,
                          subdeg_error *error) {
  *stream = NEW_ARRAY(Stream, 1);
  if (!*stream)
    return FAIL_NO_MEMORY(error);
  (*stream)->max_bytes = max_bytes;
  int descriptor = strcmp(path, "-") == 0 ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
  (*stream)->file.descriptor = descriptor;
  if (descriptor < 0)
    return FAIL(error, SUBDEG_IO_ERROR, "cannot open: %s", strerror(errno));
  struct stat status;
  bool is_known = fstat(descriptor, &status) == 0;
  bool is_folder = is_known && S_ISDIR(status.st_mode);
  (*stream)->file_size = is_known && S_ISREG(status.st_mode) ? status.st_size : 0;
  return is_folder ? FAIL(error, SUBDEG_BAD_INPUT, "this is a folder; expected a file") : SUBDEG_OK;
}

subdeg_status stream_open_contents(FileContents contents, long long max_bytes, Stream **stream,
                                   subdeg_error *error) {
  *stream = NEW_ARRAY(Stream, 1);
  if (!*stream)
    return FAIL_NO_MEMORY(error);
  (*stream)->max_bytes = max_bytes;
  (*stream)->file.descriptor = -1;
  (*stream)->file.contents = contents;
  (*stream)->file_size = (long long)contents.length;
  return SUBDEG_OK;
}

/* Of a compressed file this is an estimate, as it assumes one ratio of compression throughout. */
double stream_share_before(Stream *stream, size_t unread) {
  if (stream->file_size == 0 || (long long)unread >= stream->bytes_read)
    return 0;
  double consumed = 1 - (double)unread / (double)stream->bytes_read;
  return consumed * (double)(stream->file.file_bytes - stream->file.zipped.avail_in) /
         (double)stream->file_size;
}

void stream_close(Stream *stream) {
  if (!stream)
    return;
  gunzip_free(&stream->file);
  if (stream->file.descriptor >= 0)
    close(stream->file.descriptor);
  free(stream);
}
