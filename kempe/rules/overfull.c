#include "kempe/rules/overfull.h"

#include "model/base/clock.h"

static bool lacks_slots(const Remainder *remainder, const Ints *courses) {
  long long spare = 0;
  for (size_t word = 0; word < remainder->allowed.words; word++) {
    uint64_t used = 0;
    for (size_t i = 0; i < courses->count; i++)
      used |= slots_of(&remainder->allowed, courses->at[i])[word];
    spare += __builtin_popcountll(used);
  }
  for (size_t i = 0; i < courses->count; i++)
    spare -= remainder->lectures[courses->at[i]];
  return spare < 0;
}

bool is_overfull(const Remainder *remainder, const Ints *courses) {
  for (size_t i = 0; i < courses->count; i++)
    for (size_t j = 0; j < i; j++)
      if (lists_find(&remainder->instance->conflicts.adjacent, courses->at[i], courses->at[j]) < 0)
        return false;
  return lacks_slots(remainder, courses);
}

/* Keeps the candidates that conflict with `course`, and returns the best connected one or -1. */
static int narrow(const Remainder *remainder, int course, Ints *candidates) {
  const Lists *adjacent = &remainder->instance->conflicts.adjacent;
  size_t kept = 0;
  int best = -1;
  for (size_t i = 0; i < candidates->count; i++) {
    int other = candidates->at[i];
    if (!remainder->lectures[other] || lists_find(adjacent, course, other) < 0)
      continue;
    candidates->at[kept++] = other;
    if (best < 0 || lists_length(adjacent, other) > lists_length(adjacent, best))
      best = other;
  }
  candidates->count = kept;
  return best;
}

subdeg_status find_overfull(const Remainder *remainder, double deadline, Ints *courses,
                            subdeg_error *error) {
  SCOPED(ints_free) Ints candidates = {0};
  int starved = remainder_starved_course(remainder);
  for (int start = max_int(starved, 0);
       start < remainder->courses && (start == starved || clock_seconds() < deadline); start++) {
    if (!remainder->lectures[start])
      continue;
    candidates.count = 0;
    FOR_NEIGHBOURS (other, remainder->instance->conflicts.adjacent, start)
      ints_push(&candidates, other);
    TRY(MEMORY_STATUS(candidates, error));
    for (int course = start; course >= 0; course = narrow(remainder, course, &candidates)) {
      ints_push(courses, course);
      TRY(MEMORY_STATUS(*courses, error));
      if (lacks_slots(remainder, courses))
        return SUBDEG_OK;
    }
    courses->count = 0;
  }
  return SUBDEG_OK;
}
