/* Opens the command's output files, and keeps them from replacing its inputs. */
#include "cli/output/output_file.h"

#include "cli/output/console.h"
#include "cli/output/interrupt.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

static bool is_same_file(const char *path, const struct stat *target) {
  struct stat other;
  return path && stat(path, &other) == 0 && other.st_dev == target->st_dev &&
         other.st_ino == target->st_ino;
}

static bool is_input(const Options *options, const struct stat *target) {
  for (int i = 0; i < options->arguments.count; i++)
    if (is_same_file(options->arguments.at[i], target))
      return true;
  for (int i = 0; i < options->connectivity.solutions.count; i++)
    if (is_same_file(options->connectivity.solutions.at[i], target))
      return true;
  return is_same_file(options->fixed_file, target) || is_same_file(options->before_file, target) ||
         is_same_file(options->reading.crs_path, target) ||
         is_same_file(options->reading.lectures_path, target) ||
         is_same_file(options->reading.slot_names, target) ||
         is_same_file(options->reading.unavailable_path, target);
}

bool is_standard_output(const char *path) {
  return path && (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0);
}

subdeg_status output_open(OutputFile *file, const Options *options, const char *path,
                          subdeg_error *error) {
  struct stat target;
  if (!path || is_standard_output(path)) {
    file->stream = stdout;
    return SUBDEG_OK;
  }
  if (names_gzip(path) && options->resume && strcmp(path, options->resume) == 0)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "%s: --resume adds to its file row by row; choose a name without .gz", path);
  if (stat(path, &target) == 0 && S_ISREG(target.st_mode) && is_input(options, &target))
    return FAIL(error, SUBDEG_BAD_INPUT, "%s: this is an input; choose another output file", path);
  TRY(whole_file_open(file, path, error));
  if (file->temporary.length)
    remove_on_interrupt(file->temporary.at);
  return SUBDEG_OK;
}

subdeg_status output_commit(OutputFile *file, subdeg_error *error) {
  return file->stream == stdout ? flush_output(error) : whole_file_commit(file, error);
}

void output_discard(OutputFile *file) {
  if (file->stream == stdout)
    file->stream = NULL;
  remove_on_interrupt(NULL);
  whole_file_discard(file);
}

subdeg_status write_json_file(const Options *options, const char *path, const json_t *document,
                              subdeg_error *error) {
  SCOPED(output_discard) OutputFile file = {0};
  TRY(output_open(&file, options, path, error));
  TRY(write_json_document(file.stream, document, error));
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
