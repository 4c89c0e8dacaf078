#include "connectivity/rules/overfull.h"

long long surplus_slots(const Remainder *remainder, const Ints *courses) {
  long long spare = 0;
  for (size_t word = 0; word < remainder->allowed.words; word++) {
    uint64_t used = 0;
    for (size_t i = 0; i < courses->count; i++)
      used |= slots_of(&remainder->allowed, courses->at[i])[word];
    spare += __builtin_popcountll(used);
  }
  for (size_t i = 0; i < courses->count; i++)
    spare -= remainder->lectures[courses->at[i]];
  return spare;
}

bool is_clique(const Remainder *remainder, const Ints *courses) {
  for (size_t i = 0; i < courses->count; i++)
    for (size_t j = 0; j < i; j++)
      if (lists_find(&remainder->instance->conflicts.adjacent, courses->at[i], courses->at[j]) < 0)
        return false;
  return true;
}

bool is_overfull(const Remainder *remainder, const Ints *courses) {
  return is_clique(remainder, courses) && surplus_slots(remainder, courses) < 0;
}
