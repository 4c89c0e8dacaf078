/* What a subdeg_options holds. */
#ifndef API_OPTIONS_H
#define API_OPTIONS_H

#include "api/shared/settings.h"
#include "base/deadline.h"
#include "formats/read_options.h"

#include <stdatomic.h>

/* A choice is stored as the index of its word, which is the value of the matching enum. */
struct subdeg_options {
  ReadOptions reading;
  double time_limit, proof_time; /* 0 for none */
  long long memory_limit;
  uint64_t seed;

  int solver, encoding, cardinality;
  int target; /* -1 unless given */
  int bound;  /* NO_BOUND unless given */
  YesOrNo cold, plain;

  NeighbourhoodList moves;
  YesOrNo rooms; /* CHOICE_AUTO leaves it to the instance */
  YesOrNo figure;
  int room_count; /* 0 unless given */
  int samples;    /* -1 unless given */
  int max_states, solution_format;
  long long max_moves; /* -1 unless given */

  long long work_limit;        /* 0 for none */
  Interruptions interruptions; /* it can be cancelled if the caller holds these options */
  Pool texts;                  /* copies of the values that were set */
};

subdeg_options default_options(void);

/* Whether subdeg_options_set knows the name. */
bool is_option_name(const char *name);

#endif
