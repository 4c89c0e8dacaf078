#include "cli/output/output_file.h"

#include "cli/output/console.h"
#include "cli/output/gzip_stream.h"
#include "cli/output/interrupt.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

static subdeg_status cannot_write(const char *path, subdeg_error *error) {
  return FAIL(error, SUBDEG_IO_ERROR, "%s: cannot write: %s", path, strerror(errno ? errno : EIO));
}

static bool is_same_file(const char *path, const struct stat *target) {
  struct stat other;
  return path && stat(path, &other) == 0 && other.st_dev == target->st_dev &&
         other.st_ino == target->st_ino;
}

static bool is_input(const Options *options, const struct stat *target) {
  for (int i = 0; i < options->arguments.count; i++)
    if (is_same_file(options->arguments.at[i], target))
      return true;
  for (int i = 0; i < options->kempe.solutions.count; i++)
    if (is_same_file(options->kempe.solutions.at[i], target))
      return true;
  return is_same_file(options->fixed_file, target) || is_same_file(options->before_file, target) ||
         is_same_file(options->reading.crs_path, target) ||
         is_same_file(options->reading.lectures_path, target) ||
         is_same_file(options->reading.slot_names, target) ||
         is_same_file(options->reading.unavailable_path, target);
}

static mode_t default_mode(void) {
  mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

static subdeg_status open_temporary(OutputFile *file, mode_t mode, subdeg_error *error) {
  char resolved[PATH_MAX]; /* a symbolic link stays one */
  text_printf(&file->target, "%s", realpath(file->name, resolved) ? resolved : file->name);
  const char *slash = strrchr(text_string(&file->target), '/');
  text_printf(&file->temporary, "%.*s.subdeg-XXXXXX",
              slash ? (int)(slash + 1 - file->target.at) : 0, text_string(&file->target));
  if (file->target.failed || file->temporary.failed)
    return FAIL_NO_MEMORY(error);
  int descriptor = mkstemp(file->temporary.at);
  if (descriptor < 0)
    return cannot_write(file->name, error);
  remove_on_interrupt(file->temporary.at);
  fchmod(descriptor, mode);
  file->stream = fdopen(descriptor, "w");
  if (file->stream)
    return SUBDEG_OK;
  close(descriptor);
  return cannot_write(file->name, error);
}

bool is_standard_output(const char *path) {
  return path && (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0);
}

static subdeg_status open_plain(OutputFile *file, const Options *options, const char *path,
                                subdeg_error *error) {
  struct stat target;
  file->name = path;
  bool exists = path && stat(path, &target) == 0;
  if (!path || is_standard_output(path)) {
    file->stream = stdout;
    return SUBDEG_OK;
  }
  if (exists && !S_ISREG(target.st_mode)) {
    file->stream = fopen(path, "w");
    return file->stream ? SUBDEG_OK : cannot_write(path, error);
  }
  if (exists && is_input(options, &target))
    return FAIL(error, SUBDEG_BAD_INPUT, "%s: this is an input; choose another output file", path);
  if (exists && access(path, W_OK) != 0)
    return cannot_write(path, error);
  return open_temporary(file, exists ? target.st_mode & 0777 : default_mode(), error);
}

subdeg_status output_open(OutputFile *file, const Options *options, const char *path,
                          subdeg_error *error) {
  const char *extension = path ? strrchr(path, '.') : NULL;
  if (!extension || strcasecmp(extension, ".gz") != 0)
    return open_plain(file, options, path, error);
  if (options->resume && strcmp(path, options->resume) == 0)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "%s: --resume adds to its file row by row; choose a name without .gz", path);
  TRY(open_plain(file, options, path, error));
  file->compressed = file->stream;
  file->stream = gzip_stream(file->compressed);
  return file->stream ? SUBDEG_OK : FAIL_NO_MEMORY(error);
}

/* Leaves the file itself as the stream. */
static bool end_compression(OutputFile *file) {
  if (!file->compressed)
    return true;
  bool is_whole = file->stream && !ferror(file->stream);
  is_whole &= file->stream && fclose(file->stream) == 0;
  file->stream = file->compressed;
  file->compressed = NULL;
  return is_whole;
}

subdeg_status output_commit(OutputFile *file, subdeg_error *error) {
  if (file->stream == stdout)
    return flush_output(error);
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

void output_discard(OutputFile *file) {
  end_compression(file);
  if (file->stream && file->stream != stdout)
    fclose(file->stream);
  if (file->temporary.length)
    unlink(file->temporary.at);
  remove_on_interrupt(NULL);
  text_free(&file->target);
  text_free(&file->temporary);
  file->stream = NULL;
}

subdeg_status write_json_file(const Options *options, const char *path, const json_t *document,
                              subdeg_error *error) {
  SCOPED(output_discard) OutputFile file = {0};
  TRY(output_open(&file, options, path, error));
  if (json_dumpf(document, file.stream, JSON_INDENT(1)) != 0 && !ferror(file.stream))
    return FAIL_NO_MEMORY(error);
  fputc('\n', file.stream);
  return output_commit(&file, error);
}

subdeg_status write_text_file(const Options *options, const char *path, const char *text,
                              subdeg_error *error) {
  SCOPED(output_discard) OutputFile file = {0};
  TRY(output_open(&file, options, path, error));
  fputs(text, file.stream);
  return output_commit(&file, error);
}

bool names_folder(const char *path) {
  struct stat status;
  return path[strlen(path) - 1] == '/' || (stat(path, &status) == 0 && S_ISDIR(status.st_mode));
}

subdeg_status make_folder(const char *path, subdeg_error *error) {
  return mkdir(path, 0777) == 0 || errno == EEXIST ? SUBDEG_OK : cannot_write(path, error);
}
