/* States of a subgraph, numbered as they were added. */
#ifndef CONNECTIVITY_RULES_STATE_SET_H
#define CONNECTIVITY_RULES_STATE_SET_H

#include "connectivity/rules/bits.h"

/* Starts as {.words = ...}. */
typedef struct {
  size_t words; /* of a state */
  int count;
  uint64_t *states;
  size_t capacity;
  int *table; /* open addressing; an entry is a number plus one */
  size_t table_size;
} StateSet;

/* Returns -1 for a state that is not in the set. */
int state_set_find(const StateSet *set, const uint64_t *state);

/* The state must be new. */
subdeg_status state_set_add(StateSet *set, const uint64_t *state, subdeg_error *error);

/* Lasts until the next addition. */
static inline const uint64_t *state_set_at(const StateSet *set, int number) {
  return set->states + (size_t)number * set->words;
}

void state_set_free(StateSet *set);

#endif
