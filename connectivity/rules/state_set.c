/* A hash table with linear probing, over one growing array of states. */
#include "connectivity/rules/state_set.h"

#include "base/random.h"

/* The table is at most half full. Growing fourfold spends memory to enter the states less often. */
enum { FIRST_TABLE_SIZE = 64, TABLE_GROWTH = 4 };

/* Rotates and multiplies for each word, and has the generator mix the result into its low bits. */
static uint64_t hash_state(const uint64_t *state, size_t words) {
  uint64_t hash = 0;
  for (size_t word = 0; word < words; word++) {
    uint64_t rotated = hash << 23 | hash >> 41;
    hash = (rotated ^ state[word]) * 0x9e3779b97f4a7c15U;
  }
  return random_next(&(Random){hash});
}

/* The entry that holds the state, or the empty one where it belongs. */
static size_t find_entry(const StateSet *set, const uint64_t *state) {
  size_t mask = set->table_size - 1;
  size_t entry = hash_state(state, set->words) & mask;
  while (set->table[entry] &&
         compare_bits(state_set_at(set, set->table[entry] - 1), state, set->words))
    entry = (entry + 1) & mask;
  return entry;
}

int state_set_find(const StateSet *set, const uint64_t *state) {
  return set->table ? set->table[find_entry(set, state)] - 1 : -1;
}

subdeg_status state_set_add(StateSet *set, const uint64_t *state, subdeg_error *error) {
  uint64_t *states = array_grow(set->states, &set->capacity, ((size_t)set->count + 1) * set->words,
                                sizeof *states);
  if (!states)
    return FAIL_NO_MEMORY(error);
  set->states = states;
  copy_bits(states + (size_t)set->count * set->words, state, set->words);
  int first_to_enter = set->count;
  if (2 * (size_t)set->count >= set->table_size) {
    free(set->table);
    set->table_size = set->table_size ? TABLE_GROWTH * set->table_size : FIRST_TABLE_SIZE;
    set->table = NEW_ARRAY(int, set->table_size);
    if (!set->table)
      return FAIL_NO_MEMORY(error);
    first_to_enter = 0;
  }
  set->count++;
  for (int number = first_to_enter; number < set->count; number++)
    set->table[find_entry(set, state_set_at(set, number))] = number + 1;
  return SUBDEG_OK;
}

void state_set_free(StateSet *set) {
  free(set->states);
  free(set->table);
}
