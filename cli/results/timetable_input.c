#include "cli/results/timetable_input.h"

#include "cli/batch/load.h"
#include "formats/solution.h"
#include "model/room_check.h"

subdeg_status load_for_moves(const Options *options, Instance *instance, subdeg_error *error) {
  const char *path = options->arguments.at[0];
  TRY(load_instance(options, instance, error));
  if (options->kempe.rooms)
    TRY(in_file(path, rooms_enforce(&instance->rooms, error), error));
  return in_file(path, require_timeslots(instance, error), error);
}

subdeg_status load_timetable(const Options *options, const Instance *instance, const char *path,
                             Ints *slot_of, subdeg_error *error) {
  TRY(read_solution(instance, path, (SolutionLayout)options->kempe.solution_format, slot_of,
                    error));
  return in_file(path, as_bad_input(check_valid(instance, slot_of->at, error), error), error);
}
