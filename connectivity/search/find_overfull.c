/* Grows a clique from each course, until one has more lectures than slots. */
#include "connectivity/search/find_overfull.h"

#include "base/budget.h"

/* What it costs to add a member, where the courses are the members and the candidates. */
enum { TICKS_A_MEMBER = 30, TICKS_A_COURSE = 15 };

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
  /* A course that lacks slots by itself is the answer, whatever the budget. */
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
      spend(budget,
            TICKS_A_MEMBER + TICKS_A_COURSE * (long long)(candidates.count + courses->count));
      ints_push(courses, course);
      TRY(MEMORY_STATUS(*courses, error));
      if (surplus_slots(remainder, courses) < 0)
        return SUBDEG_OK;
    }
    courses->count = 0;
  }
  return SUBDEG_OK;
}
