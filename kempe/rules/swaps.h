/* Kempe exchanges in a state of a subgraph. */
#ifndef KEMPE_RULES_SWAPS_H
#define KEMPE_RULES_SWAPS_H

#include "kempe/rules/subgraph.h"
#include "model/moves.h"

/* A Kempe chain with its two slots. */
typedef struct {
  int from, to;
  uint64_t members[SUBGRAPH_WORDS];
} Swap;

/* Fills in the chain of a course that holds exactly one of the two slots. */
void grow_swap(const Subgraph *graph, const uint64_t *state, int course, Swap *swap);
bool is_legal_swap(const Subgraph *graph, const Swap *swap);

/* Applying it twice restores the state. */
void apply_swap(const Subgraph *graph, const Swap *swap, uint64_t *state);

/* Applies it, and appends the move (course, from, to) as the instance numbers them. */
void record_swap(const Subgraph *graph, const Swap *swap, uint64_t *state, Moves *moves);

/* Swaps two equal slots whole, chain by chain. */
void record_slot_swap(const Subgraph *graph, int slot, int other, uint64_t *state, Moves *moves);

/* The legal exchanges of a state, one after another. Starts as {0}. */
typedef struct {
  Swap swap;
  uint64_t unseen[SUBGRAPH_WORDS];
} SwapCursor;

bool next_swap(const Subgraph *graph, const uint64_t *state, SwapCursor *cursor);

/* True if it is the only chain of two equal slots, and so changes nothing but their names. */
bool only_renames(const Subgraph *graph, const uint64_t *state, const Swap *swap);

#endif
