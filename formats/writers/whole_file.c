/* Writes to a temporary file beside the target, and renames that once it is complete. */
#include "formats/writers/whole_file.h"

#include "base/clock.h"
#include "formats/writers/gzip_stream.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

subdeg_status cannot_write(const char *path, subdeg_error *error) {
  return FAIL(error, SUBDEG_IO_ERROR, "%s: cannot write: %s", path, strerror(errno ? errno : EIO));
}

bool names_gzip(const char *path) {
  const char *extension = strrchr(path, '.');
  return extension && strcasecmp(extension, ".gz") == 0;
}

/* Not mkstemp: its mode would need the umask, which cannot be read safely beside other threads. */
static int create_beside(const char *target, Text *name) {
  enum { MOST_TRIES = 100 }; /* names hardly ever collide, so this only ends a hopeless loop */
  const char *slash = strrchr(target, '/');
  for (int tries = 0; tries < MOST_TRIES; tries++) {
    text_clear(name);
    text_printf(name, "%.*s.subdeg-%x-%llx", slash ? (int)(slash + 1 - target) : 0, target,
                (unsigned)getpid(), (unsigned long long)(fmod(clock_seconds(), 1e3) * 1e9) + tries);
    if (name->failed)
      return -1;
    int descriptor = open(name->at, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor >= 0 || errno != EEXIST)
      return descriptor;
  }
  return -1;
}

/* `former` is the file to be replaced, or NULL. */
static subdeg_status open_temporary(WholeFile *file, const struct stat *former,
                                    subdeg_error *error) {
  char resolved[PATH_MAX]; /* a symbolic link stays one */
  text_printf(&file->target, "%s", realpath(file->name, resolved) ? resolved : file->name);
  TRY(MEMORY_STATUS(file->target, error));
  int descriptor = create_beside(text_string(&file->target), &file->temporary);
  if (descriptor < 0) {
    subdeg_status status =
        file->temporary.failed ? FAIL_NO_MEMORY(error) : cannot_write(file->name, error);
    text_clear(&file->temporary);
    return status;
  }
  if (former)
    fchmod(descriptor, former->st_mode & 0777);
  file->stream = fdopen(descriptor, "w");
  if (file->stream)
    return SUBDEG_OK;
  close(descriptor);
  return cannot_write(file->name, error);
}

static subdeg_status open_plain(WholeFile *file, const char *path, subdeg_error *error) {
  struct stat former;
  bool exists = stat(path, &former) == 0;
  file->name = path;
  if (exists && !S_ISREG(former.st_mode)) {
    file->stream = fopen(path, "we");
    return file->stream ? SUBDEG_OK : cannot_write(path, error);
  }
  if (exists && access(path, W_OK) != 0)
    return cannot_write(path, error);
  return open_temporary(file, exists ? &former : NULL, error);
}

subdeg_status whole_file_open(WholeFile *file, const char *path, subdeg_error *error) {
  TRY(open_plain(file, path, error));
  if (!names_gzip(path))
    return SUBDEG_OK;
  file->compressed = file->stream;
  file->stream = gzip_stream(file->compressed);
  return file->stream ? SUBDEG_OK : FAIL_NO_MEMORY(error);
}

/* Leaves the file itself as the stream. */
static bool end_compression(WholeFile *file) {
  if (!file->compressed)
    return true;
  bool is_whole = file->stream && !ferror(file->stream);
  is_whole &= file->stream && fclose(file->stream) == 0;
  file->stream = file->compressed;
  file->compressed = NULL;
  return is_whole;
}

subdeg_status whole_file_commit(WholeFile *file, subdeg_error *error) {
  bool is_temporary = file->temporary.length > 0;

  if (!end_compression(file) || fflush(file->stream) != 0 || ferror(file->stream) ||
      (is_temporary && fsync(fileno(file->stream)) != 0))
    return cannot_write(file->name, error);
  int closed = fclose(file->stream);
  file->stream = NULL;
  if (closed != 0 || (is_temporary && rename(file->temporary.at, file->target.at) != 0))
    return cannot_write(file->name, error);
  text_clear(&file->temporary);
  return SUBDEG_OK;
}

void whole_file_discard(WholeFile *file) {
  end_compression(file);
  if (file->stream)
    fclose(file->stream);
  if (file->temporary.length)
    unlink(file->temporary.at);
  text_free(&file->target);
  text_free(&file->temporary);
  file->stream = NULL;
}

subdeg_status write_json_document(FILE *out, const json_t *document, subdeg_error *error) {
  if (json_dumpf(document, out, JSON_INDENT(1)) != 0 && !ferror(out))
    return FAIL_NO_MEMORY(error);
  fputc('\n', out);
  return SUBDEG_OK;
}
