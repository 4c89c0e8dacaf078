/* Where some events lie in two timetables, on a terminal. */
#ifndef CLI_OUTPUT_SIDE_BY_SIDE_H
#define CLI_OUTPUT_SIDE_BY_SIDE_H

#include "cli/options/options.h"

/* A row for each course among `events`, which increase. Those that the timetables place differently
 * come first. A long table is cut short unless --verbose. */
subdeg_status print_side_by_side(const Options *options, const Instance *instance,
                                 const Ints *events, const int *first, const int *second,
                                 subdeg_error *error);

#endif
