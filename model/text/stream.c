#include "model/text/stream.h"

#include "model/base/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <stdint.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct Stream {
  Gunzip file;
  long long bytes_read, max_bytes, file_size;
  const char *wide_encoding; /* NULL for UTF-8 and Latin-1 */
  iconv_t converter;
  bool started;
  char held[4096]; /* read but not yet delivered */
  size_t held_length;
};

static subdeg_status read_unzipped(Stream *stream, char *bytes, size_t capacity, size_t *length,
                                   subdeg_error *error) {
  TRY(check_not_cancelled(error));
  TRY(gunzip_read(&stream->file, bytes, capacity, length, error));
  stream->bytes_read += (long long)*length;
  if (stream->bytes_read > stream->max_bytes)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "the input is larger than the limit of %lld bytes; see --max-input-size",
                stream->max_bytes);
  return SUBDEG_OK;
}

/* Without a byte-order mark, UTF-16 shows in the zero half of its ASCII characters. */
static const char *detect_wide_encoding(const char *bytes, size_t length) {
  if (length >= 4 && memcmp(bytes, "\xff\xfe\0\0", 4) == 0)
    return "UTF-32LE";
  if (length >= 4 && memcmp(bytes, "\0\0\xfe\xff", 4) == 0)
    return "UTF-32BE";
  if (length < 2)
    return NULL;
  bool second_agrees = length < 4 || (!bytes[0] == !bytes[2] && !bytes[1] == !bytes[3]);
  if (memcmp(bytes, "\xff\xfe", 2) == 0 || (bytes[0] && !bytes[1] && second_agrees))
    return "UTF-16LE";
  if (memcmp(bytes, "\xfe\xff", 2) == 0 || (!bytes[0] && bytes[1] && second_agrees))
    return "UTF-16BE";
  return NULL;
}

static subdeg_status start(Stream *stream, subdeg_error *error) {
  stream->started = true;
  TRY(read_unzipped(stream, stream->held, 4, &stream->held_length, error));
  const char *encoding = detect_wide_encoding(stream->held, stream->held_length);
  if (!encoding)
    return SUBDEG_OK;
  stream->converter = iconv_open("UTF-8", encoding);
  if ((intptr_t)stream->converter == -1)
    return FAIL(error, SUBDEG_IO_ERROR, "cannot convert from %s: %s", encoding, strerror(errno));
  stream->wide_encoding = encoding;
  return SUBDEG_OK;
}

static subdeg_status read_wide(Stream *stream, char *bytes, size_t capacity, size_t *length,
                               subdeg_error *error) {
  size_t room = capacity, added = 1;
  while (added && room > 4) {
    TRY(read_unzipped(stream, stream->held + stream->held_length,
                      sizeof stream->held - stream->held_length, &added, error));
    stream->held_length += added;
    char *from = stream->held;
    bool stopped =
        iconv(stream->converter, &from, &stream->held_length, &bytes, &room) == (size_t)-1;
    int cause = stopped ? errno : 0;
    memmove(stream->held, from, stream->held_length);
    if (cause == EILSEQ || (cause == EINVAL && !added))
      return FAIL(error, SUBDEG_BAD_INPUT, "the %s text is damaged or truncated",
                  stream->wide_encoding);
  }
  *length = capacity - room;
  return SUBDEG_OK;
}

subdeg_status stream_read(Stream *stream, char *bytes, size_t capacity, size_t *length,
                          subdeg_error *error) {
  if (!stream->started)
    TRY(start(stream, error));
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
  bool is_known = fstat(descriptor, &status) == 0, is_folder = is_known && S_ISDIR(status.st_mode);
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
  if (stream->wide_encoding)
    iconv_close(stream->converter);
  free(stream);
}
