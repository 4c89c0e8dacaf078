/* Some courses of a remainder in bit sets, for making millions of exchanges. The board numbers its
 * courses from 0, and keeps the instance's slots. */
#ifndef CONNECTIVITY_PATHS_WALK_GRAPH_H
#define CONNECTIVITY_PATHS_WALK_GRAPH_H

#include "connectivity/rules/remainder.h"
#include "model/moves.h"

/* A word of a bit set that is not zero. Rows of these suit sparse and dense graphs alike. */
typedef struct {
  size_t word;
  uint64_t bits;
} NeighbourBlock;

/* Starts as {0}. Where rooms apply it must hold every course of the instance. */
typedef struct {
  const Instance *instance;
  const int *course; /* their numbers in the instance */
  int courses, slots, lectures;
  size_t words; /* of a set of courses */
  int longest_chain;
  bool has_swaps;     /* without rooms, single moves do the same */
  int *first_lecture; /* by course, and then `lectures` */
  int *course_of;     /* by lecture */
  size_t *first_block;
  NeighbourBlock *blocks; /* each course's neighbours */
  uint64_t *can_use;      /* by slot */
  Lists allowed;          /* slots, by course */
  Pool pool;
} WalkGraph;

/* `courses` is increasing, no linked course is outside it, and it outlives the board. */
subdeg_status walk_graph_init(WalkGraph *graph, const Remainder *remainder, const Ints *courses,
                              subdeg_error *error);
void walk_graph_free(WalkGraph *graph);

/* What it costs to try a move on the board, most of which fail early. */
static inline long long ticks_a_proposal(const WalkGraph *graph) {
  long long blocks =
      graph->courses ? (long long)graph->first_block[graph->courses] / graph->courses : 0;
  return 40 + 2 * blocks + (graph->instance->rooms.apply ? 20 : 0);
}

/* A timetable of a board, and a Kempe chain that is being traced in it. Starts as {0}. */
typedef struct {
  const WalkGraph *graph;
  uint64_t *holders; /* by slot */
  int *slot_of;      /* by lecture */
  Seating seating;   /* if the rooms apply */

  int from, to;
  Mover *chain;
  int length, traced; /* the neighbours of the first `traced` members are in the chain */
  uint64_t *in_chain;
  Pool pool;
} WalkState;

/* May be called again with the same board. */
subdeg_status walk_state_start(WalkState *state, const WalkGraph *graph, const SlotSets *timetable,
                               subdeg_error *error);
void walk_state_free(WalkState *state);

static inline uint64_t *holders_at(const WalkState *state, int slot) {
  return state->holders + (size_t)slot * state->graph->words;
}

static inline bool state_holds(const WalkState *state, int course, int slot) {
  return has_bit(holders_at(state, slot), course);
}

/* On a larger board, work that would grow with its size is done only locally or now and then. */
enum { LARGE_GRAPH = 2048 };

/* Whether two or more neighbours of the course hold the slot. */
static inline bool meets_several(const WalkState *state, int course, int slot) {
  const WalkGraph *graph = state->graph;
  const uint64_t *holders = holders_at(state, slot);
  const NeighbourBlock *end = graph->blocks + graph->first_block[course + 1];
  int met = 0;
  for (const NeighbourBlock *block = graph->blocks + graph->first_block[course];
       block < end && met < 2; block++) {
    uint64_t there = block->bits & holders[block->word];
    met += (there != 0) + ((there & (there - 1)) != 0);
  }
  return met >= 2;
}

/* The course, and a partner, each hold their slot, and can use the other but do not hold it. */
static inline void start_chain(WalkState *state, Move move) {
  for (int i = 0; i < state->length; i++)
    state->in_chain[state->chain[i].course / 64] = 0;
  state->from = move.from;
  state->to = move.to;
  state->chain[0] = (Mover){move.who, move.from};
  state->length = 1;
  state->traced = 0;
  flip_bit(state->in_chain, move.who);
  if (move.partner == NO_PARTNER)
    return;
  state->chain[state->length++] = (Mover){move.partner, move.to};
  flip_bit(state->in_chain, move.partner);
}

/* Adds the neighbours of the next member. False if one of them cannot use its new slot, or the
 * chain grows too long. */
static inline bool extend_chain(WalkState *state) {
  const WalkGraph *graph = state->graph;
  Mover member = state->chain[state->traced++];
  int target = state->from + state->to - member.from;
  const uint64_t *holders = holders_at(state, target),
                 *can_use = graph->can_use + (size_t)member.from * graph->words;
  uint64_t *in_chain = state->in_chain;
  const NeighbourBlock *end = graph->blocks + graph->first_block[member.course + 1];
  for (const NeighbourBlock *block = graph->blocks + graph->first_block[member.course]; block < end;
       block++) {
    uint64_t fresh = block->bits & holders[block->word] & ~in_chain[block->word];
    if (!fresh)
      continue;
    if (fresh & ~can_use[block->word])
      return false;
    in_chain[block->word] |= fresh;
    for (; fresh; fresh &= fresh - 1)
      state->chain[state->length++] =
          (Mover){64 * (int)block->word + __builtin_ctzll(fresh), target};
  }
  return state->length <= graph->longest_chain;
}

/* Swaps a whole chain, unless that breaks rooms or precedences that apply. */
bool exchange_if_valid(WalkState *state);

/* Makes a move that a walk has made before, and leaves its chain traced. */
subdeg_status walk_state_replay(WalkState *state, Move move, subdeg_error *error);

/* Writes the board's courses into a timetable of the remainder. */
void walk_state_store(const WalkState *state, SlotSets *timetable);

#endif
