/* Walks folders, and tells instances from the files that lie beside them. */
#include "cli/input/input_files.h"

#include "cli/output/console.h"
#include "formats/detect.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

static subdeg_status add_path(InputFiles *inputs, const char *path, subdeg_error *error) {
  char **paths = array_grow(inputs->paths, &inputs->capacity, inputs->count + 1, sizeof(char *));
  if (!paths)
    return FAIL_NO_MEMORY(error);
  inputs->paths = paths;
  char *copy = POOL_ARRAY(&inputs->pool, char, strlen(path) + 1);
  TRY(MEMORY_STATUS(inputs->pool, error));
  paths[inputs->count++] = memcpy(copy, path, strlen(path) + 1);
  return SUBDEG_OK;
}

static bool is_same_file(const char *path, const char *other) {
  struct stat first, second;
  return other && stat(path, &first) == 0 && stat(other, &second) == 0 &&
         first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

/* Its content alone proves its format, as a "p edge" line does. */
static bool has_marked_content(const Options *options, const char *path) {
  SCOPED(source_close) Source source = {0};
  Detection found;
  return source_open(&source, path, options->reading.max_bytes, NULL) == SUBDEG_OK &&
         detect_format(&source, &options->reading, &found, NULL) == SUBDEG_OK && found.marked;
}

/* With --input-format, any file may be an instance but those that plainly accompany one. */
static bool is_instance_file(const Options *options, const char *path) {
  static const char *const companions[] = {"crs", "md", "json", "jsonl", "sol", "sln", NULL};
  static const char *const documents[] = {"readme",  "license",  "licence",
                                          "copying", "makefile", NULL};
  FileName name = split_file_name(path);
  const char *extension = name.extension.text;
  if (is_one_of(extension, companions) || is_one_of(name.stem.text, documents) ||
      is_same_file(path, options->reading.lectures_path) ||
      is_same_file(path, options->reading.slot_names) ||
      is_same_file(path, options->reading.unavailable_path))
    return false;
  if (strcasecmp(extension, "tsv") == 0) /* as often a table of results */
    return has_marked_content(options, path);
  if (options->reading.format || !*extension || format_from_word(extension) ||
      strcasecmp(extension, "txt") == 0)
    return true;
  print_note(options, "%s: skipped, as its extension is unknown; name the file to read it", path);
  return false;
}

static int is_visible(const struct dirent *entry) {
  return entry->d_name[0] != '.';
}

static subdeg_status add_folder(const Options *options, const char *folder, InputFiles *inputs,
                                subdeg_error *error);

static subdeg_status add_folder_member(const Options *options, const char *folder, const char *name,
                                       InputFiles *inputs, subdeg_error *error) {
  SCOPED(text_free) Text path = {0};
  struct stat link, target;
  text_printf(&path, "%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", name);
  TRY(MEMORY_STATUS(path, error));
  bool is_folder = stat(path.at, &target) == 0 && S_ISDIR(target.st_mode);
  if (!is_folder)
    return is_instance_file(options, path.at) ? add_path(inputs, path.at, error) : SUBDEG_OK;
  if (lstat(path.at, &link) == 0 && S_ISLNK(link.st_mode)) { /* following it could go in a circle */
    print_note(options, "%s: skipped, as it links to a folder; name it to read it", path.at);
    return SUBDEG_OK;
  }
  return add_folder(options, path.at, inputs, error);
}

static subdeg_status add_folder(const Options *options, const char *folder, InputFiles *inputs,
                                subdeg_error *error) {
  struct dirent **entries;
  int count = scandir(folder, &entries, is_visible, versionsort);
  if (count < 0)
    return FAIL(error, SUBDEG_IO_ERROR, "%s: cannot list: %s", folder, strerror(errno));
  subdeg_status status = SUBDEG_OK;
  for (int i = 0; i < count && status == SUBDEG_OK; i++)
    status = add_folder_member(options, folder, entries[i]->d_name, inputs, error);
  for (int i = 0; i < count; i++)
    free(entries[i]);
  free(entries);
  return status;
}

subdeg_status input_files_collect(const Options *options, InputFiles *inputs, subdeg_error *error) {
  for (int i = 0; i < options->arguments.count; i++) {
    const char *path = options->arguments.at[i];
    struct stat status;
    size_t before = inputs->count;
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode))
      TRY(add_folder(options, path, inputs, error));
    else
      TRY(add_path(inputs, path, error));
    if (inputs->count == before)
      return FAIL(error, SUBDEG_BAD_INPUT, "%s: the folder holds no instance file", path);
  }
  return SUBDEG_OK;
}

void input_files_free(InputFiles *inputs) {
  free(inputs->paths);
  pool_free(&inputs->pool);
}
