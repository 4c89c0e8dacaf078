#include "kempe/paths/anneal.h"

#include <limits.h>
#include <math.h>

/* Shares of the proposals, in 256ths. */
enum {
  AIMED = 8,     /* take a misplaced lecture to a slot that the other side gives it */
  FOCUSED = 128, /* take a differing course anywhere; the rest move any course */
  UNBOUNDED = 2  /* of any kind: trace the chain, however long */
};
enum { LONGEST_CHAIN = 12 };
enum { WEIGHT_A_SWEEP = 8, MOST_WEIGHT_A_COURSE = 2, FORGETTING = 1024 /* sweeps */ };

/* Spares random_below's division. */
static inline int pick(Random *random, int bound) {
  return (int)((random_next(random) >> 32) * (uint64_t)bound >> 32);
}

/* Exponentially distributed. The logarithm is taken piecewise linearly, with no library call, so
 * that a seed gives the same moves everywhere. */
static inline int tolerable_loss(Random *random, double temperature) {
  uint64_t bits = random_next(random) | 1;
  int zeros = __builtin_clzll(bits), fraction = (int)(bits << zeros << 1 >> 48);
  return (int)(temperature * (BASE_WEIGHT * M_LN2 / 65536) * ((zeros + 1) * 65536 - fraction));
}

/* A slot that the course holds on this side but not on that one. */
static int unshared_slot(const Position *these, const Position *those, int course, Random *random) {
  int first = these->board->first_lecture[course],
      count = these->board->first_lecture[course + 1] - first,
      lecture = count > 1 ? pick(random, count) : 0;
  while (position_holds(those, course, these->slot_of[first + lecture]))
    lecture = (lecture + 1) % count;
  return these->slot_of[first + lecture];
}

static void propose(Coupling *coupling, double temperature, Random *random) {
  const Board *board = coupling->board;
  uint64_t dice = random_next(random);
  int side = (int)(dice & 1), kind = (int)(dice >> 8 & 255), course, from, to;
  const Position *own = &coupling->sides[side], *other = &coupling->sides[!side];
  if (kind < AIMED + FOCUSED)
    course = coupling->differing[pick(random, coupling->differing_count)];
  else
    course = board->course_of[pick(random, board->lectures)];
  if (kind < AIMED) {
    from = unshared_slot(own, other, course, random);
    to = unshared_slot(other, own, course, random);
  } else {
    int first = board->first_lecture[course], count = board->first_lecture[course + 1] - first;
    from = own->slot_of[first + (count > 1 ? pick(random, count) : 0)];
    to = board->allowed.items[board->allowed.start[course] +
                              (size_t)pick(random, lists_length(&board->allowed, course))];
  }
  /* Long chains cost much, and mostly just rename two slots. A short one nearly always has a member
   * with at most one neighbour in it, so it is enough to start from those. */
  int reach = (int)(dice >> 16 & 255);
  if (kind >= AIMED && reach >= UNBOUNDED && meets_several(own, course, to))
    return;
  Tolerance tolerance = {tolerable_loss(random, temperature), LONGEST_CHAIN};
  if (reach < UNBOUNDED)
    tolerance.length = INT_MAX;
  else if (kind < AIMED && reach < 64)
    tolerance = (Tolerance){-1, INT_MAX};
  Move move = move_of(course, from, to);
  if (board->trades && dice & 2)
    move = with_partner(own, move, pick(random, own->seating.rooms));
  try_exchange(coupling, side, move, tolerance);
}

static void update_weights(Coupling *coupling, Random *random) {
  int count = coupling->differing_count, courses = coupling->board->courses;
  for (int i = min_int(WEIGHT_A_SWEEP, MOST_WEIGHT_A_COURSE * count); i > 0; i--)
    coupling->weight[coupling->differing[pick(random, count)]]++;
  if (pick(random, FORGETTING / 16) == 0)
    for (int course = 0; course < courses; course++)
      coupling->weight[course] -= (coupling->weight[course] - BASE_WEIGHT + pick(random, 16)) / 16;
}

void anneal_sweep(Coupling *coupling, double temperature, Random *random) {
  for (int i = 0; i < coupling->board->lectures && coupling->distance; i++)
    propose(coupling, temperature, random);
  update_weights(coupling, random);
}
