/* A timetable on a terminal. */
#ifndef CLI_OUTPUT_GRID_H
#define CLI_OUTPUT_GRID_H

#include "cli/options/options.h"

/* By day and period where the instance has them, else a row for each slot in use. Full slots are
 * shortened unless --verbose. */
subdeg_status print_grid(const Options *options, const Instance *instance, const int *slot_of,
                         subdeg_error *error);

#endif
