/* The conditions of the rules that only count, as docs/proofs/reductions.md states them. */
#include "connectivity/rules/conditions.h"

#include "connectivity/rules/verdict.h"

#include <string.h>

bool is_forced(const Remainder *remainder, int course) {
  return count_slots(&remainder->allowed, course) == remainder->lectures[course];
}

int slots_needed(const Remainder *remainder, int course) {
  if (spare_slot(remainder->instance))
    FOR_NEIGHBOURS (other, remainder->instance->conflicts.adjacent, course)
      if (remainder_linked(remainder, course, other))
        return remainder->lectures[course] + 1;
  return remainder->lectures[course];
}

long long count_unblocked(const Remainder *remainder, int course, const Ints *slots) {
  for (size_t i = 0; i < slots->count; i++)
    if (!has_slot(&remainder->allowed, course, slots->at[i]) ||
        (i > 0 && slots->at[i] <= slots->at[i - 1]))
      return -1;
  long long left = (long long)slots->count;
  FOR_NEIGHBOURS (other, remainder->instance->conflicts.adjacent, course) {
    int taken = 0;
    for (size_t i = 0; i < slots->count && taken < remainder->lectures[other]; i++)
      taken += has_slot(&remainder->allowed, other, slots->at[i]);
    left -= taken;
  }
  return left;
}

bool is_unblockable(const Remainder *remainder, int course, const Ints *slots) {
  return count_unblocked(remainder, course, slots) >= slots_needed(remainder, course);
}

/* "Dominated courses". `spare` ends as the clique's slots that stay open, less those needed. */
bool is_dominated(const Remainder *remainder, int course, const Ints *clique) {
  const Lists *adjacent = &remainder->instance->conflicts.adjacent;
  long long spare = -slots_needed(remainder, course);
  for (size_t i = 0; i < clique->count; i++) {
    if (clique->at[i] == course || lists_find(adjacent, course, clique->at[i]) >= 0)
      return false;
    FOR_BITS (slot, slots_of(&remainder->allowed, clique->at[i]), remainder->allowed.words)
      if (!has_slot(&remainder->allowed, course, slot))
        return false;
    spare += remainder->lectures[clique->at[i]];
  }
  FOR_NEIGHBOURS (other, *adjacent, course) {
    int shared = 0; /* the clique's lectures whose slots this neighbour could hold too */
    for (size_t i = 0; i < clique->count; i++)
      if (remainder_linked(remainder, other, clique->at[i]) &&
          lists_find(adjacent, other, clique->at[i]) < 0)
        shared += remainder->lectures[clique->at[i]];
    spare -= min_int(shared, remainder->lectures[other]);
  }
  return spare >= 0 && is_clique(remainder, clique);
}

/* The course conflicts with every other course that `model` is linked to. */
static bool has_links_of(const Remainder *remainder, int course, int model) {
  const Lists *adjacent = &remainder->instance->conflicts.adjacent;
  FOR_NEIGHBOURS (third, *adjacent, model)
    if (third != course && remainder_linked(remainder, model, third) &&
        lists_find(adjacent, course, third) < 0)
      return false;
  return true;
}

bool are_twin_courses(const Remainder *remainder, int course, int other) {
  const SlotSets *allowed = &remainder->allowed;
  return remainder_linked(remainder, course, other) &&
         memcmp(slots_of(allowed, course), slots_of(allowed, other),
                allowed->words * sizeof(uint64_t)) == 0 &&
         lists_find(&remainder->instance->conflicts.adjacent, course, other) >= 0 &&
         has_links_of(remainder, course, other) && has_links_of(remainder, other, course);
}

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
