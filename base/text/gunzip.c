/* Reads a file through zlib if it starts as gzip does, and else as it is. A gzip file is a run of
 * members, each of which is compressed by itself. */
#include "base/text/gunzip.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

/* As read(2). */
static ssize_t read_some(const Gunzip *file, char *bytes, size_t capacity) {
  if (!file->contents.bytes)
    return read(file->descriptor, bytes, capacity);
  size_t left = file->contents.length - (size_t)file->file_bytes;
  size_t count = left < capacity ? left : capacity;
  memcpy(bytes, file->contents.bytes + file->file_bytes, count);
  return (ssize_t)count;
}

static subdeg_status read_fully(Gunzip *file, void *bytes, size_t capacity, size_t *length,
                                subdeg_error *error) {
  for (*length = 0; *length < capacity;) {
    ssize_t count = read_some(file, (char *)bytes + *length, capacity - *length);
    if (count < 0)
      return FAIL(error, SUBDEG_IO_ERROR, "cannot read: %s", strerror(errno));
    if (count == 0) {
      file->is_drained = true;
      break;
    }
    *length += (size_t)count;
    file->file_bytes += count;
  }
  return SUBDEG_OK;
}

/* Keeps both bytes of a member's mark in view. */
static subdeg_status refill(Gunzip *file, subdeg_error *error) {
  z_stream *zipped = &file->zipped;
  size_t held = zipped->avail_in, added;
  if (held >= 2 || file->is_drained)
    return SUBDEG_OK;
  if (held)
    file->bytes[0] = *zipped->next_in;
  TRY(read_fully(file, file->bytes + held, sizeof file->bytes - held, &added, error));
  zipped->next_in = file->bytes;
  zipped->avail_in = (unsigned)(held + added);
  return SUBDEG_OK;
}

static bool starts_member(const z_stream *zipped) {
  return zipped->avail_in >= 2 && memcmp(zipped->next_in, "\x1f\x8b", 2) == 0;
}

/* Starts the next member, or passes over a byte of padding. */
static subdeg_status step_after_member(Gunzip *file, subdeg_error *error) {
  z_stream *zipped = &file->zipped;
  if (starts_member(zipped)) {
    inflateReset(zipped);
    file->state = GUNZIP_IN_MEMBER;
    return SUBDEG_OK;
  }
  zipped->avail_in--;
  unsigned char byte = *zipped->next_in++;
  if (byte && byte != '\n' && byte != '\r' && byte != ' ')
    return FAIL(error, SUBDEG_BAD_INPUT,
                "other data follows the gzip data; was text appended to a compressed file?");
  return SUBDEG_OK;
}

static subdeg_status step_in_member(Gunzip *file, subdeg_error *error) {
  int outcome = inflate(&file->zipped, Z_NO_FLUSH);
  if (outcome == Z_MEM_ERROR)
    return FAIL_NO_MEMORY(error);
  if (outcome == Z_STREAM_END)
    file->state = GUNZIP_AFTER_MEMBER;
  else if (outcome != Z_OK)
    return FAIL(error, SUBDEG_BAD_INPUT, "the gzip data is %s",
                outcome == Z_BUF_ERROR ? "truncated" : "damaged");
  return SUBDEG_OK;
}

static subdeg_status read_plain(Gunzip *file, char *bytes, size_t capacity, size_t *length,
                                subdeg_error *error) {
  size_t held = file->zipped.avail_in < capacity ? file->zipped.avail_in : capacity, added = 0;
  memcpy(bytes, file->zipped.next_in, held);
  file->zipped.next_in += held;
  file->zipped.avail_in -= (unsigned)held;
  if (!file->is_drained)
    TRY(read_fully(file, bytes + held, capacity - held, &added, error));
  *length = held + added;
  return SUBDEG_OK;
}

subdeg_status gunzip_read(Gunzip *file, char *bytes, size_t capacity, size_t *length,
                          subdeg_error *error) {
  enum { GZIP_WINDOW = 16 + MAX_WBITS }; /* the 16 asks zlib for the gzip format */
  z_stream *zipped = &file->zipped;
  if (file->state == GUNZIP_NEW) {
    TRY(refill(file, error));
    if (starts_member(zipped) && inflateInit2(zipped, GZIP_WINDOW) != Z_OK)
      return FAIL_NO_MEMORY(error);
    file->state = starts_member(zipped) ? GUNZIP_IN_MEMBER : GUNZIP_PLAIN;
  }
  if (file->state == GUNZIP_PLAIN)
    return read_plain(file, bytes, capacity, length, error);
  zipped->next_out = (unsigned char *)bytes;
  zipped->avail_out = (unsigned)capacity;
  while (zipped->avail_out) {
    TRY(refill(file, error));
    if (file->state == GUNZIP_AFTER_MEMBER && !zipped->avail_in)
      break;
    TRY(file->state == GUNZIP_IN_MEMBER ? step_in_member(file, error)
                                        : step_after_member(file, error));
  }
  *length = capacity - zipped->avail_out;
  return SUBDEG_OK;
}

void gunzip_free(Gunzip *file) {
  if (file->state >= GUNZIP_IN_MEMBER)
    inflateEnd(&file->zipped);
}
