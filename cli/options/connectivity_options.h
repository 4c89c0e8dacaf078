/* The options of the commands that work with moves. */
#ifndef CLI_OPTIONS_CONNECTIVITY_OPTIONS_H
#define CLI_OPTIONS_CONNECTIVITY_OPTIONS_H

#include "base/limits.h"
#include "cli/options/option.h"
#include "model/neighbourhood.h"

typedef struct {
  bool explore, rooms;
  int room_count; /* 0 unless given */
  Neighbourhood moves[NEIGHBOURHOOD_COUNT];
  int move_count; /* of those */
  int solution_format, max_states;
  int max_moves;        /* -1 unless given */
  int samples;          /* -1 unless given */
  double proof_time;    /* 0 unless given */
  long long work_limit; /* 0 unless given */
  Words solutions;
  const char *evidence_file, *figure;
} ConnectivityOptions;

static inline SearchSpace chosen_space(const ConnectivityOptions *options, int row) {
  return (SearchSpace){options->moves[row], options->rooms};
}

#define CONNECTIVITY_DEFAULTS                                                                      \
  { .move_count = 1, .max_moves = -1, .max_states = DEFAULT_MAX_STATES, .samples = -1 }

#endif
