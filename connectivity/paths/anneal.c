#include "connectivity/paths/anneal.h"

#include <limits.h>
#include <math.h>

/* Shares of the proposals, in 256ths. */
enum {
  AIMED = 8,     /* take a misplaced lecture to a slot that the other side gives it */
  FOCUSED = 128, /* take a differing course anywhere; the rest move any course */
  UNBOUNDED = 2  /* of any kind: trace the chain, however long */
};

/* A local sweep makes so many proposals for each course that differs. */
enum { PROPOSALS_NEARBY = 50 };
/* A large board gains weight as if it were many of this size. */
enum { COURSES_A_REGION = 300 };
enum { WEIGHT_A_SWEEP = 8, MOST_WEIGHT_A_COURSE = 2, FORGETTING = 1024 /* sweeps */ };

/* Exponentially distributed. The logarithm is taken piecewise linearly, with no library call, so
 * that a seed gives the same moves everywhere. */
static inline int tolerable_loss(Random *random, double temperature) {
  uint64_t bits = random_next(random) | 1;
  int zeros = __builtin_clzll(bits), fraction = (int)(bits << zeros << 1 >> 48);
  return (int)(temperature * (BASE_WEIGHT * M_LN2 / 65536) * ((zeros + 1) * 65536 - fraction));
}

/* A slot that the course holds on this side but not on that one. */
static int unshared_slot(const WalkState *these, const WalkState *those, int course,
                         Random *random) {
  int first = these->graph->first_lecture[course],
      count = these->graph->first_lecture[course + 1] - first,
      lecture = count > 1 ? random_pick(random, count) : 0;
  while (state_holds(those, course, these->slot_of[first + lecture]))
    lecture = (lecture + 1) % count;
  return these->slot_of[first + lecture];
}

/* A neighbour of the course, or itself if it has none. */
static int pick_neighbour(const WalkGraph *graph, int course, Random *random) {
  int blocks = (int)(graph->first_block[course + 1] - graph->first_block[course]);
  if (!blocks)
    return course;
  const NeighbourBlock *block =
      &graph->blocks[graph->first_block[course] + (size_t)random_pick(random, blocks)];
  uint64_t bits = block->bits;
  for (int skipped = random_pick(random, __builtin_popcountll(bits)); skipped > 0; skipped--)
    bits &= bits - 1;
  return 64 * (int)block->word + __builtin_ctzll(bits);
}

static void propose(StatePair *pair, bool is_local, double temperature, Random *random) {
  const WalkGraph *graph = pair->graph;
  uint64_t dice = random_next(random);
  int side = (int)(dice & 1), kind = (int)(dice >> 8 & 255), course, from, to;
  const WalkState *own = &pair->sides[side], *other = &pair->sides[!side];
  if (kind < AIMED + FOCUSED || is_local)
    course = pair->differing[random_pick(random, pair->differing_count)];
  else
    course = graph->course_of[random_pick(random, graph->lectures)];
  for (int hops = kind < AIMED + FOCUSED || !is_local ? 0 : dice & 4 ? 1 : 2; hops > 0; hops--)
    course = pick_neighbour(graph, course, random);
  if (kind < AIMED) {
    from = unshared_slot(own, other, course, random);
    to = unshared_slot(other, own, course, random);
  } else {
    int first = graph->first_lecture[course], count = graph->first_lecture[course + 1] - first;
    from = own->slot_of[first + (count > 1 ? random_pick(random, count) : 0)];
    to = graph->allowed.items[graph->allowed.start[course] +
                              (size_t)random_pick(random, lists_length(&graph->allowed, course))];
  }
  /* Long chains cost much, and mostly just rename two slots. A short one nearly always has a member
   * with at most one neighbour in it, so it is enough to start from those. */
  int reach = (int)(dice >> 16 & 255);
  bool may_be_long = graph->lectures <= LARGE_GRAPH ||
                     (dice >> 32) * (uint64_t)graph->lectures >> 32 < LARGE_GRAPH / 8;
  if ((!may_be_long || (kind >= AIMED && reach >= UNBOUNDED)) && is_crowded(pair, side, course, to))
    return;
  Tolerance tolerance = {tolerable_loss(random, temperature), LONGEST_CHAIN};
  if (may_be_long && reach < UNBOUNDED)
    tolerance.length = INT_MAX;
  else if (may_be_long && kind < AIMED && reach < 64)
    tolerance = (Tolerance){-1, INT_MAX};
  Move move = move_of(course, from, to);
  if (graph->has_swaps && dice & 2)
    move = with_partner(own, move, random_pick(random, own->seating.rooms));
  try_exchange(pair, side, move, tolerance);
}

static void update_weights(StatePair *pair, Random *random) {
  int count = pair->differing_count, courses = pair->graph->courses;
  int regions = pair->graph->lectures > LARGE_GRAPH ? 1 + courses / COURSES_A_REGION : 1;
  for (int i = min_int(WEIGHT_A_SWEEP * regions, MOST_WEIGHT_A_COURSE * count); i > 0; i--)
    pair->weight[pair->differing[random_pick(random, count)]]++;
  if (random_pick(random, FORGETTING / 16) == 0)
    for (int course = 0; course < courses; course++)
      pair->weight[course] -= (pair->weight[course] - BASE_WEIGHT + random_pick(random, 16)) / 16;
}

int anneal_sweep(StatePair *pair, double temperature, Random *random, Budget budget) {
  int lectures = pair->graph->lectures;
  long long nearby = (long long)pair->differing_count * PROPOSALS_NEARBY;
  bool is_local = lectures > LARGE_GRAPH && nearby < lectures;
  int proposals = is_local ? (int)nearby : lectures;
  for (int i = 0; i < proposals && pair->distance; i++)
    propose(pair, is_local, temperature, random);
  update_weights(pair, random);
  spend(budget, 100 + proposals * ticks_a_proposal(pair->graph));
  return proposals;
}
