/* Two timetables of a walk graph that move towards each other by legal exchanges. Their distance is
 * the number of lectures that they place differently. */
#ifndef CONNECTIVITY_PATHS_STATE_PAIR_H
#define CONNECTIVITY_PATHS_STATE_PAIR_H

#include "base/budget.h"
#include "base/random.h"
#include "connectivity/paths/walk_state.h"
#include "model/moves.h"

/* Starts as {0}. */
typedef struct {
  const WalkGraph *graph;
  WalkState sides[2];
  Moves moves[2]; /* of each side, from where it started */
  int distance;
  int *misplaced;                  /* by course: its share of the distance */
  int *differing, differing_count; /* the courses with such a share */
  int *place;                      /* by course: its position in `differing` */
  int *weight;                     /* by course: what each of its misplaced lectures costs */
  /* On a large graph, by side, course and slot: its neighbours there, modulo 256. It only spares
   * hopeless proposals the way through the neighbours, which would miss the cache. */
  unsigned char *neighbours_at[2];
  Pool pool;
} StatePair;

/* The weight that each course starts with. A larger base makes its growth gentler. */
enum { BASE_WEIGHT = 16 };
/* Most proposals give up on a longer chain. Those cost much to trace, and seldom gain. */
enum { SHORT_CHAIN = 12 };

/* May be called again with the same graph. */
subdeg_status state_pair_start(StatePair *pair, const WalkGraph *graph, const SlotSets *from,
                               const SlotSets *to, subdeg_error *error);
void state_pair_free(StatePair *pair);

/* Whether two or more neighbours of the course seem to hold the slot. */
static inline bool is_blocked_twice(const StatePair *pair, int side, int course, int slot) {
  const unsigned char *counts = pair->neighbours_at[side];
  if (!counts)
    return meets_several(&pair->sides[side], course, slot);
  return counts[(size_t)course * (size_t)pair->graph->slots + (size_t)slot] >= 2;
}

/* The most that an exchange may add to the weighted distance, and the longest chain to trace. */
typedef struct {
  int loss, length;
} Tolerance;

/* As the loss of a tolerance: the exchange must lower the distance. */
enum { MUST_GAIN = -1 };

/* Makes the exchange on one side, if it is legal and tolerable. The course holds `from` there. */
bool try_exchange(StatePair *pair, int side, Move move, Tolerance tolerance);

/* The move with the occupant of a room in its target as partner, if that could swap; else as it
 * is. */
Move with_partner(const WalkState *state, Move move, int room);

/* Makes exchanges that aim a lecture at the other side's slot and gain, until there is none. */
void approach_greedily(StatePair *pair, Budget budget);

static inline size_t count_pair_moves(const StatePair *pair) {
  return pair->moves[0].count + pair->moves[1].count;
}

/* Once the sides have met: takes their moves, as one list from the first start to the second. */
subdeg_status take_pair_moves(StatePair *pair, Moves *moves, subdeg_error *error);

#endif
