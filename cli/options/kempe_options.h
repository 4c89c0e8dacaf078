/* The options of the commands that work with Kempe exchanges. */
#ifndef CLI_OPTIONS_KEMPE_OPTIONS_H
#define CLI_OPTIONS_KEMPE_OPTIONS_H

#include "cli/options/option.h"
#include "model/base/limits.h"

enum { DEFAULT_SAMPLES = 8 };

typedef struct {
  bool explore, rooms;
  int moves, solution_format, max_moves, max_states;
  int samples;       /* -1 unless given */
  double proof_time; /* 0 unless given */
  Words solutions;
  const char *evidence_file, *figure;
} KempeOptions;

#define KEMPE_DEFAULTS                                                                             \
  { .max_moves = 100000, .max_states = DEFAULT_MAX_STATES, .samples = -1 }

#endif
