/* Reads an instance, and what the options add to it: fixed vertices, precedences and timetables. */
#include "cli/input/load.h"

#include "cli/output/console.h"
#include "formats/name_list.h"
#include "formats/solution.h"
#include "model/room_check.h"
#include "model/search_space.h"

#include <string.h>

/* The parsers overwrite their text, and a batch needs it again for the next instance. */
static subdeg_status parse_each(const char *option, const Words *values, NameParser *parse,
                                const Instance *instance, Ints *vertices, subdeg_error *error) {
  for (int i = 0; i < values->count; i++) {
    SCOPED(text_free) Text copy = {0};
    text_printf(&copy, "%s", values->at[i]);
    TRY(MEMORY_STATUS(copy, error));
    TRY(in_file(option, parse(instance, copy.at, vertices, error), error));
  }
  return SUBDEG_OK;
}

static subdeg_status apply_fixed(const Options *options, Instance *instance, subdeg_error *error) {
  SCOPED(ints_free) Ints fixed = {0};
  TRY(parse_each("--fixed", &options->fixed, parse_vertex_names, instance, &fixed, error));
  if (options->fixed_file)
    TRY(read_vertex_names(instance, options->fixed_file, &fixed, error));
  for (size_t i = 0; i < fixed.count; i++)
    TRY(instance_fix(instance, fixed.at[i], error));
  return SUBDEG_OK;
}

subdeg_status complete_instance(const Options *options, const char *path, Instance *instance,
                                subdeg_error *error) {
  if (instance->reading.length)
    print_note(options, "%s: read as %s", path, instance->reading.at);
  for (const char *line = text_string(&instance->warnings); *line; line = strchr(line, '\n') + 1)
    print_note(options, "%s: warning: %.*s", path, (int)strcspn(line, "\n"), line);
  if (options->connectivity.room_count)
    TRY(in_file(path, set_room_count(instance, options->connectivity.room_count, error), error));
  return in_file(path, apply_fixed(options, instance, error), error);
}

subdeg_status load_instance(const Options *options, Instance *instance, subdeg_error *error) {
  const char *path = options->arguments.at[0];
  TRY(instance_read(path, &options->reading, instance, error));
  return complete_instance(options, path, instance, error);
}

subdeg_status load_problem(const Options *options, Instance *instance, Problem *problem,
                           subdeg_error *error) {
  TRY(load_instance(options, instance, error));
  return problem_from_instance(instance, problem, error);
}

subdeg_status load_precedences(const Options *options, const Instance *instance, Ints *pairs,
                               subdeg_error *error) {
  TRY(parse_each("--before", &options->before, parse_precedence, instance, pairs, error));
  return options->before_file ? read_precedences(instance, options->before_file, pairs, error)
                              : SUBDEG_OK;
}

subdeg_status require_timeslots(const Instance *instance, subdeg_error *error) {
  return instance->slots ? SUBDEG_OK
                         : FAIL(error, SUBDEG_BAD_INPUT,
                                "the file gives no timeslots; give their number with --timeslots");
}

subdeg_status load_for_moves(const Options *options, Instance *instance, subdeg_error *error) {
  const char *path = options->arguments.at[0];
  TRY(load_instance(options, instance, error));
  if (options->connectivity.rooms)
    TRY(in_file(path, rooms_enforce(&instance->rooms, error), error));
  return in_file(path, require_timeslots(instance, error), error);
}

subdeg_status load_timetable(const Options *options, const Instance *instance, const char *path,
                             Ints *slot_of, subdeg_error *error) {
  TRY(read_solution(instance, path, (SolutionLayout)options->connectivity.solution_format, slot_of,
                    error));
  return in_file(path, as_bad_input(check_valid(instance, slot_of->at, error), error), error);
}
