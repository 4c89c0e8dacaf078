/* Reads instances and timetables as the command-line options say. */
#ifndef CLI_INPUT_LOAD_H
#define CLI_INPUT_LOAD_H

#include "cli/options/options.h"
#include "formats/reader.h"
#include "model/problem.h"

/* Applies --fixed and --fixed-file to an instance read from `path`, and prints its warnings. */
subdeg_status complete_instance(const Options *options, const char *path, Instance *instance,
                                subdeg_error *error);

/* Reads and completes the one instance in the first argument. */
subdeg_status load_instance(const Options *options, Instance *instance, subdeg_error *error);

/* The same, with its H_G and F. */
subdeg_status load_problem(const Options *options, Instance *instance, Problem *problem,
                           subdeg_error *error);

/* Refuses a plain graph, and says how to give it timeslots. */
subdeg_status require_timeslots(const Instance *instance, subdeg_error *error);

/* Appends the pairs of --before and --before-file. */
subdeg_status load_precedences(const Options *options, const Instance *instance, Ints *pairs,
                               subdeg_error *error);

/* The instance in the first argument. It must have timeslots, and rooms if --rooms is given. */
subdeg_status load_for_moves(const Options *options, Instance *instance, subdeg_error *error);

/* Refuses a timetable that breaks rooms that apply. The file's own choice of rooms is ignored. */
subdeg_status load_timetable(const Options *options, const Instance *instance, const char *path,
                             Ints *slot_of, subdeg_error *error);

/* Puts the name of a file before the message of a failed `status`, and returns the status. */
static inline subdeg_status in_file(const char *path, subdeg_status status, subdeg_error *error) {
  return in_context(path[0] == '-' && !path[1] ? "stdin" : path, status, error);
}

#endif
