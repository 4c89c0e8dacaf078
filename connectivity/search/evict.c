/* The eviction search without rooms. A course grows heavier each time that it is placed, so those
 * that are hard to place come to be left alone. */
#include "connectivity/search/evict.h"

#include "base/budget.h"
#include "base/random.h"

#include <limits.h>

/* An evicted lecture may not return for a few steps, drawn from this range. A longer time breaks
 * more cycles, and forbids more good moves. */
enum { SHORTEST_TABU = 2, TABU_SPREAD = 10 };
/* Few pairs are tabu at once, so a table that fits the cache has few collisions. */
enum { TABU_ENTRIES = 1 << 12 };
enum { TICKS_A_STEP = 40, TICKS_A_SLOT = 4, TICKS_A_NEIGHBOUR = 7 };

typedef struct {
  const Remainder *remainder;
  SlotSets *timetable;
  Random random;
  long long step;
  Ints waiting; /* a course for each lecture without a slot */
  Pool pool;
  long long *weight;     /* by course */
  long long *cost;       /* by slot */
  long long *tabu_until; /* by a hash of course and slot; a collision only bars one more */
} Eviction;

static void eviction_free(Eviction *eviction) {
  ints_free(&eviction->waiting);
  pool_free(&eviction->pool);
}

static long long *tabu_of(Eviction *eviction, int course, int slot) {
  Random hash = {(uint64_t)course << 32 | (uint64_t)slot};
  return &eviction->tabu_until[random_next(&hash) % TABU_ENTRIES];
}

/* Returns -1 if every slot of the course is held or tabu. */
static int cheapest_slot(Eviction *eviction, int course) {
  const Remainder *remainder = eviction->remainder;
  const SlotSets *timetable = eviction->timetable;
  long long least = LLONG_MAX;
  int best = -1, ties = 0;
  memset(eviction->cost, 0, (size_t)remainder->slots * sizeof *eviction->cost);
  FOR_NEIGHBOURS (other, remainder->instance->conflicts.adjacent, course)
    if (remainder->lectures[other])
      FOR_BITS (slot, slots_of(timetable, other), timetable->words)
        eviction->cost[slot] += 1 + eviction->weight[other];
  FOR_BITS (slot, slots_of(&remainder->allowed, course), timetable->words) {
    long long cost = eviction->cost[slot];
    if (cost > least || has_slot(timetable, course, slot) ||
        (cost > 0 && *tabu_of(eviction, course, slot) > eviction->step))
      continue;
    /* Each of the cheapest slots is equally likely. */
    ties = cost < least ? 1 : ties + 1;
    least = cost;
    if (random_below(&eviction->random, ties) == 0)
      best = slot;
  }
  return best;
}

static void place_a_lecture(Eviction *eviction, Budget budget) {
  const Remainder *remainder = eviction->remainder;
  Ints *waiting = &eviction->waiting;
  int place = random_below(&eviction->random, (int)waiting->count), course = waiting->at[place];
  int slot = cheapest_slot(eviction, course);
  long long degree = lists_length(&remainder->instance->conflicts.adjacent, course);
  spend(budget, TICKS_A_STEP + TICKS_A_SLOT * remainder->slots + TICKS_A_NEIGHBOUR * degree);
  if (slot < 0)
    return;
  waiting->at[place] = waiting->at[--waiting->count];
  flip_slot(eviction->timetable, course, slot);
  eviction->weight[course]++;
  FOR_NEIGHBOURS (other, remainder->instance->conflicts.adjacent, course)
    if (has_slot(eviction->timetable, other, slot) && remainder->lectures[other]) {
      flip_slot(eviction->timetable, other, slot);
      ints_push(waiting, other);
      *tabu_of(eviction, other, slot) =
          eviction->step + SHORTEST_TABU + random_below(&eviction->random, TABU_SPREAD);
    }
}

subdeg_status evict_timetable(const Remainder *remainder, EvictOptions options, SlotSets *timetable,
                              bool *found, subdeg_error *error) {
  SCOPED(eviction_free) Eviction eviction = {remainder, timetable, .random = {options.seed}};
  eviction.weight = POOL_ARRAY(&eviction.pool, long long, remainder->courses);
  eviction.cost = POOL_ARRAY(&eviction.pool, long long, remainder->slots);
  eviction.tabu_until = POOL_ARRAY(&eviction.pool, long long, TABU_ENTRIES);
  TRY(MEMORY_STATUS(eviction.pool, error));
  for (int course = 0; course < remainder->courses; course++)
    for (int held = count_slots(timetable, course); held < remainder->lectures[course]; held++)
      ints_push(&eviction.waiting, course);
  for (; eviction.waiting.count && eviction.step < options.max_steps; eviction.step++) {
    if (is_spent(options.budget))
      break;
    place_a_lecture(&eviction, options.budget);
  }
  *found = eviction.waiting.count == 0;
  return MEMORY_STATUS(eviction.waiting, error);
}
