#include "connectivity/rules/state_set.h"

#include "base/random.h"

static size_t find_entry(const StateSet *set, const uint64_t *state) {
  size_t mask = set->table_size - 1;
  uint64_t hash = 0;
  for (size_t word = 0; word < set->words; word++)
    hash = ((hash << 23 | hash >> 41) ^ state[word]) * 0x9e3779b97f4a7c15U;
  size_t entry = random_next(&(Random){hash}) & mask;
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
    set->table_size = set->table_size ? 4 * set->table_size : 64;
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
