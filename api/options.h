/* What a subdeg_options holds. */
#ifndef API_OPTIONS_H
#define API_OPTIONS_H

#include "base/deadline.h"
#include "formats/read_options.h"

#include <stdatomic.h>

typedef struct {
  Neighbourhood at[NEIGHBOURHOOD_COUNT];
  int count;
} NeighbourhoodList;

struct subdeg_options {
  ReadOptions reading;
  double time_limit, proof_time; /* 0 for none */
  long long memory_limit;
  uint64_t seed;

  int solver, encoding, cardinality, target, bound;
  YesOrNo cold, plain;

  NeighbourhoodList moves;
  YesOrNo rooms; /* CHOICE_AUTO leaves it to the instance */
  YesOrNo figure;
  int room_count, max_states, samples, solution_format;
  long long max_moves; /* -1 unless given */

  long long work_limit;        /* 0 for none */
  Interruptions interruptions; /* it can be cancelled if the caller holds these options */
  Pool texts;
};

subdeg_options default_options(void);

/* Whether subdeg_options_set knows the name. */
bool is_option_name(const char *name);

#endif
