#include "connectivity/search/find_overfull.h"

#include "base/budget.h"

/* Keeps the candidates that conflict with `course`, and returns the best connected one or -1. */
static int keep_neighbours(const Remainder *remainder, int course, Ints *candidates) {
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

subdeg_status find_overfull(const Remainder *remainder, Budget budget, Ints *courses,
                            subdeg_error *error) {
  SCOPED(ints_free) Ints candidates = {0};
  int starved = remainder_starved_course(remainder);
  for (int start = max_int(starved, 0);
       start < remainder->courses && (start == starved || !is_spent(budget)); start++) {
    if (!remainder->lectures[start])
      continue;
    candidates.count = 0;
    FOR_NEIGHBOURS (other, remainder->instance->conflicts.adjacent, start)
      ints_push(&candidates, other);
    TRY(MEMORY_STATUS(candidates, error));
    for (int course = start; course >= 0;
         course = keep_neighbours(remainder, course, &candidates)) {
      spend(budget, 30 + 15 * (long long)(candidates.count + courses->count));
      ints_push(courses, course);
      TRY(MEMORY_STATUS(*courses, error));
      if (surplus_slots(remainder, courses) < 0)
        return SUBDEG_OK;
    }
    courses->count = 0;
  }
  return SUBDEG_OK;
}
