/* A timetable of a walk graph, in which chains are traced and exchanged. The tracing is inline, as
 * a walk spends most of its time there. */
#ifndef CONNECTIVITY_PATHS_WALK_STATE_H
#define CONNECTIVITY_PATHS_WALK_STATE_H

#include "connectivity/paths/walk_graph.h"

/* A timetable of a walk graph, and a Kempe chain that is being traced in it. Starts as {0}. */
typedef struct {
  const WalkGraph *graph;
  uint64_t *holders; /* by slot */
  int *slot_of;      /* by lecture */
  Seating seating;   /* if the rooms apply */

  int from, to; /* the slots of the chain */
  Mover *chain;
  int length, traced; /* the neighbours of the first `traced` members are in the chain */
  uint64_t *in_chain;
  Pool pool;
} WalkState;

/* May be called again with the same graph. */
subdeg_status walk_state_start(WalkState *state, const WalkGraph *graph, const SlotSets *timetable,
                               subdeg_error *error);
void walk_state_free(WalkState *state);

static inline uint64_t *holders_at(const WalkState *state, int slot) {
  return state->holders + (size_t)slot * state->graph->words;
}

/* Of the two slots of the chain, the one that this is not. */
static inline int opposite_slot(const WalkState *state, int slot) {
  return state->from + state->to - slot;
}

static inline bool state_holds(const WalkState *state, int course, int slot) {
  return has_bit(holders_at(state, slot), course);
}

/* Whether two or more neighbours of the course hold the slot. */
static inline bool meets_several(const WalkState *state, int course, int slot) {
  const WalkGraph *graph = state->graph;
  const uint64_t *holders = holders_at(state, slot);
  const NeighbourBlock *end = graph->blocks + graph->first_block[course + 1];
  int met = 0;
  for (const NeighbourBlock *block = graph->blocks + graph->first_block[course];
       block < end && met < 2; block++) {
    uint64_t there = block->bits & holders[block->word];
    uint64_t all_but_lowest = there & (there - 1);
    met += (there != 0) + (all_but_lowest != 0);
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
  int target = opposite_slot(state, member.from);
  const uint64_t *holders = holders_at(state, target);
  const uint64_t *can_use = graph->can_use + (size_t)member.from * graph->words;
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
      state->chain[state->length++] = (Mover){lowest_member(block->word, fresh), target};
  }
  return state->length <= graph->longest_chain;
}

/* Exchanges the chain, which is fully traced, unless that breaks rooms or precedences
 * that apply. */
bool exchange_if_valid(WalkState *state);

/* Makes a move that a walk has made before, and leaves its chain traced. */
subdeg_status walk_state_replay(WalkState *state, Move move, subdeg_error *error);

/* Writes the graph's courses into a timetable of the remainder. */
void walk_state_store(const WalkState *state, SlotSets *timetable);

#endif
