#include "cli/load.h"

#include "cli/console.h"
#include "model/formats/name_list.h"

#include <string.h>

ReadOptions read_options(const Options *options) {
  return (ReadOptions){(InputFormat)options->input_format, options->timeslots,
                       (HeaderRow)options->header, options->crs, options->max_input_size};
}

static subdeg_status apply_fixed(const Options *options, Instance *instance, subdeg_error *error) {
  SCOPED(ints_free) Ints fixed = {0};
  for (int i = 0; i < options->fixed.count; i++) {
    SCOPED(text_free) Text names = {0};
    text_printf(&names, "%s", options->fixed.at[i]);
    TRY(MEMORY_STATUS(names, error));
    TRY(in_file("--fixed", parse_vertex_names(instance, names.at, &fixed, error), error));
  }
  if (options->fixed_file)
    TRY(read_vertex_names(instance, options->fixed_file, &fixed, error));
  for (size_t i = 0; i < fixed.count; i++)
    TRY(instance_fix(instance, fixed.at[i], error));
  return SUBDEG_OK;
}

subdeg_status complete_instance(const Options *options, const char *path, Instance *instance,
                                subdeg_error *error) {
  for (const char *line = text_string(&instance->warnings); *line; line = strchr(line, '\n') + 1)
    print_note(options, "%s: warning: %.*s", path, (int)strcspn(line, "\n"), line);
  return in_file(path, apply_fixed(options, instance, error), error);
}

subdeg_status load_instance(const Options *options, Instance *instance, subdeg_error *error) {
  const char *path = options->arguments.at[0];
  ReadOptions reading = read_options(options);
  TRY(instance_read(path, &reading, instance, error));
  return complete_instance(options, path, instance, error);
}
