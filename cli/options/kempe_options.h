/* The options of the commands that work with Kempe exchanges. */
#ifndef CLI_OPTIONS_KEMPE_OPTIONS_H
#define CLI_OPTIONS_KEMPE_OPTIONS_H

#include "cli/options/option.h"
#include "model/base/limits.h"

typedef struct {
  bool explore, rooms;
  int moves, solution_format, max_moves, max_states;
} KempeOptions;

#define KEMPE_DEFAULTS                                                                             \
  { .max_moves = 100000, .max_states = DEFAULT_MAX_STATES }

#endif
