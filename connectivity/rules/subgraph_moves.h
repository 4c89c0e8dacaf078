/* The moves of a state of a subgraph, in its search space. Walks, orbits and enumeration all list
 * them here. */
#ifndef CONNECTIVITY_RULES_SUBGRAPH_MOVES_H
#define CONNECTIVITY_RULES_SUBGRAPH_MOVES_H

#include "connectivity/rules/subgraph.h"
#include "model/moves.h"

/* The courses that change between two slots: a Kempe chain, or the two partners of a swap. */
typedef struct {
  int from, to;
  bool is_swap; /* of two that do not conflict; a swap of neighbours is a chain */
  uint64_t members[SUBGRAPH_WORDS];
} SubgraphMove;

/* Applying it twice restores the state. */
void apply_move(const Subgraph *graph, const SubgraphMove *move, uint64_t *state);

/* Applies it, and appends the move as the instance numbers them. */
void record_move(const Subgraph *graph, const SubgraphMove *move, uint64_t *state, Moves *moves);

/* Exchanges two equal slots whole, chain by chain. */
void exchange_whole_slots(const Subgraph *graph, int slot, int other, uint64_t *state,
                          Moves *moves);

/* The legal moves of a state, one after another. Starts as {0}, or with the first field. */
typedef struct {
  bool lists_all_swaps; /* also where rooms do not bind, so that two single moves do the same */
  SubgraphMove move;
  /* Within the present pair of slots: */
  uint64_t unseen[SUBGRAPH_WORDS]; /* the courses whose chains are yet to come */
  uint64_t lone[SUBGRAPH_WORDS];   /* the chains of one course, which are what can swap */
  int next_leaving, next_entering; /* where the search for two of those goes on */
} MoveCursor;

/* Sets the cursor's `move`; false after the last. The state is the same afterwards. */
bool next_move(const Subgraph *graph, uint64_t *state, MoveCursor *cursor);

/* What it costs to go through all the moves of a state, apart from checking the rooms of each. */
long long ticks_to_list_moves(const Subgraph *graph);

/* What it costs to look at one legal move. */
long long ticks_for_a_move(const Subgraph *graph);

/* True if it is the only chain of two equal slots, and so changes nothing but their names. */
bool only_renames_slots(const Subgraph *graph, const uint64_t *state, const SubgraphMove *move);

#endif
