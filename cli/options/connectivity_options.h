/* The options of the commands that work with moves. */
#ifndef CLI_OPTIONS_CONNECTIVITY_OPTIONS_H
#define CLI_OPTIONS_CONNECTIVITY_OPTIONS_H

#include "api/shared/settings.h"
#include "cli/options/option.h"

typedef struct {
  bool explore, rooms;
  int room_count; /* 0 unless given */
  NeighbourhoodList moves;
  int solution_format, max_states;
  int max_moves;        /* -1 unless given */
  int samples;          /* -1 unless given */
  double proof_time;    /* 0 unless given */
  long long work_limit; /* 0 unless given */
  Words solutions;
  const char *evidence_file, *figure;
} ConnectivityOptions;

/* An instance gets a row for each neighbourhood in --moves. */
static inline SearchSpace chosen_space(const ConnectivityOptions *options, int row) {
  return (SearchSpace){options->moves.at[row], options->rooms};
}

#endif
