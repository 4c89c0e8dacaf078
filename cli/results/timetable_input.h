/* Reads instances and timetables for the commands that take --rooms. */
#ifndef CLI_RESULTS_TIMETABLE_INPUT_H
#define CLI_RESULTS_TIMETABLE_INPUT_H

#include "cli/options/options.h"

/* The instance in the first argument. It must have timeslots, and rooms if --rooms is given. */
subdeg_status load_for_moves(const Options *options, Instance *instance, subdeg_error *error);

/* Refuses a timetable that breaks rooms that apply. The file's own choice of rooms is ignored. */
subdeg_status load_timetable(const Options *options, const Instance *instance, const char *path,
                             Ints *slot_of, subdeg_error *error);

#endif
