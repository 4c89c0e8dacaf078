#include "connectivity/rules/rooms/full_slots.h"

#include "connectivity/rules/conditions.h"

#include <limits.h>

subdeg_status full_slots_init(FullSlots *count, const Remainder *remainder, int fewest, int bounds,
                              subdeg_error *error) {
  *count = (FullSlots){remainder, fewest, bounds, .barred = 0};
  count->limit = POOL_ARRAY(&count->pool, long long, bounds);
  count->lectures = POOL_ARRAY(&count->pool, int, remainder->courses);
  count->share = POOL_ARRAY(&count->pool, long long, remainder->courses);
  count->slack = POOL_ARRAY(&count->pool, int, remainder->courses);
  TRY(MEMORY_STATUS(count->pool, error));
  for (int course = 0; course < remainder->courses; course++)
    count->slack[course] = NO_SLACK;
  return SUBDEG_OK;
}

/* How many lectures of the clique so many slots can hold. */
static int most_lectures(const FullSlots *count, const int *clique, int size, int slots) {
  int bound = 0, all = 0, with_slack = 0;
  for (const int *course = clique; course < clique + size; course++) {
    int slack = count->slack[*course],
        allowed = slack == NO_SLACK ? INT_MAX : slots + count->barred - slack;
    if (!count->lectures[*course] || allowed <= 0)
      continue;
    all += count->lectures[*course];
    if (slack == NO_SLACK)
      bound += count->lectures[*course];
    else
      with_slack = max_int(with_slack, allowed);
  }
  return min_int(slots, max_int(bound, min_int(all, with_slack)));
}

static long long heaviest_lectures(const FullSlots *count, const int *clique, int size,
                                   int wanted) {
  long long weight = 0;
  for (long long below = LLONG_MAX; wanted > 0;) {
    long long share = 0;
    int lectures = 0;
    for (const int *course = clique; course < clique + size; course++) {
      if (count->share[*course] >= below || count->share[*course] < share)
        continue;
      lectures = (count->share[*course] == share ? lectures : 0) + count->lectures[*course];
      share = count->share[*course];
    }
    weight += share * min_int(lectures, wanted);
    wanted -= lectures;
    below = share;
  }
  return weight;
}

void weigh_clique(const FullSlots *count, const int *clique, int size, int sign,
                  long long *weights) {
  for (int bound = 0; bound < count->bounds; bound++)
    weights[bound] +=
        sign * heaviest_lectures(count, clique, size,
                                 most_lectures(count, clique, size, count->fewest + bound));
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
