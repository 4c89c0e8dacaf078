/* Bounds the weight that each clique can put into some slots, and adds those bounds up. */
#include "connectivity/rules/rooms/full_slots.h"

#include "connectivity/rules/conditions.h"

#include <limits.h>

subdeg_status full_slots_init(FullSlots *count, const Remainder *remainder, int fewest, int bounds,
                              subdeg_error *error) {
  *count = (FullSlots){.remainder = remainder, .fewest = fewest, .bounds = bounds};
  count->limit = POOL_ARRAY(&count->pool, long long, bounds);
  count->lectures = POOL_ARRAY(&count->pool, int, remainder->courses);
  count->share = POOL_ARRAY(&count->pool, long long, remainder->courses);
  count->slack = POOL_ARRAY(&count->pool, int, remainder->courses);
  TRY(MEMORY_STATUS(count->pool, error));
  for (int course = 0; course < remainder->courses; course++)
    count->slack[course] = NO_SLACK;
  return SUBDEG_OK;
}

/* How many lectures of the clique so many slots can hold: cap(Q, f) in docs/proofs/yielding.md. */
static int most_lectures(const FullSlots *count, const int *clique, int size, int slots) {
  int of_rest = 0;          /* y: the lectures of the courses without a slack */
  int of_members = 0;       /* x: those of the others, if they can be enclosed at all */
  int most_with_member = 0; /* m: the most lectures that the clique has there if one is */
  for (int i = 0; i < size; i++) {
    int lectures = count->lectures[clique[i]], slack = count->slack[clique[i]];
    if (slack == NO_SLACK) {
      of_rest += lectures;
      continue;
    }
    int allowed = slots + count->barred - slack;
    if (lectures && allowed > 0) {
      of_members += lectures;
      most_with_member = max_int(most_with_member, allowed);
    }
  }
  return min_int(slots, max_int(of_rest, min_int(of_rest + of_members, most_with_member)));
}

/* The weight of the clique's `wanted` heaviest lectures. It takes one share after another, from the
 * largest down. */
static long long heaviest_lectures(const FullSlots *count, const int *clique, int size,
                                   int wanted) {
  long long weight = 0, last_share = LLONG_MAX;
  while (wanted > 0) {
    long long share = 0; /* the largest below the last */
    int lectures = 0;    /* that have it */
    for (int i = 0; i < size; i++) {
      long long own = count->share[clique[i]];
      if (own >= last_share || own < share)
        continue;
      if (own > share)
        lectures = 0;
      share = own;
      lectures += count->lectures[clique[i]];
    }
    weight += share * min_int(lectures, wanted);
    wanted -= lectures;
    last_share = share;
  }
  return weight;
}

void weigh_clique(const FullSlots *count, const int *clique, int size, int sign,
                  long long *weights) {
  for (int bound = 0; bound < count->bounds; bound++) {
    int lectures = most_lectures(count, clique, size, count->fewest + bound);
    weights[bound] += sign * heaviest_lectures(count, clique, size, lectures);
  }
}

subdeg_status check_full_slots(const FullSlots *count, const Cliques *cliques,
                               subdeg_error *error) {
  SCOPED(pool_free) Pool scratch = {0};
  const Remainder *remainder = count->remainder;
  bool *is_listed = POOL_ARRAY(&scratch, bool, remainder->courses);
  long long *weights = POOL_ARRAY(&scratch, long long, count->bounds);
  TRY(MEMORY_STATUS(scratch, error));
  for (size_t number = 0; number < count_cliques(cliques); number++) {
    Ints clique = clique_at(cliques, number);
    for (size_t i = 0; i < clique.count; i++) {
      int course = clique.at[i];
      if (is_listed[course])
        return FAIL_CHECK(error, "'%s' is in two cliques",
                          course_name(remainder->instance, course).text);
      is_listed[course] = true;
    }
    if (!is_clique(remainder, &clique))
      return FAIL_CHECK(error, "the courses of a clique do not all conflict");
    weigh_clique(count, clique.at, (int)clique.count, 1, weights);
  }
  for (int course = 0; course < remainder->courses; course++)
    if (!is_listed[course] && count->lectures[course])
      weigh_clique(count, &course, 1, 1, weights);
  for (int bound = 0; bound < count->bounds; bound++)
    if (weights[bound] >= count->limit[bound])
      return FAIL_CHECK(error, "the other courses could fill %d slot%s",
                        COUNTED(count->fewest + bound));
  return SUBDEG_OK;
}
