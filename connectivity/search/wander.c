#include "connectivity/search/wander.h"

static bool is_major(const Subgraph *graph, const uint64_t *state, const Swap *swap) {
  int around = 0;
  for (size_t word = 0; word < graph->words; word++)
    around += __builtin_popcountll(holders_of(graph, state, swap->from)[word] ^
                                   holders_of(graph, state, swap->to)[word]);
  return is_papers_space(graph->space) &&
         graph->first_equal[swap->from] == graph->first_equal[swap->to] &&
         2 * count_bits(swap->members, graph->words) > around;
}

int wander(const Subgraph *graph, Random *random, uint64_t *state, uint64_t *visited,
           Budget budget) {
  int offered = 0;
  for (size_t word = 0; word < state_words(graph); word++)
    visited[word] |= state[word];
  for (SwapCursor cursor = {0}; next_swap(graph, state, &cursor);) {
    if (is_major(graph, state, &cursor.swap))
      continue;
    offered++;
    for (size_t word = 0; word < graph->words; word++) {
      holders_of(graph, visited, cursor.swap.from)[word] |= cursor.swap.members[word];
      holders_of(graph, visited, cursor.swap.to)[word] |= cursor.swap.members[word];
    }
    if (random_next(random) & 1)
      apply_swap(graph, &cursor.swap, state);
  }
  spend(budget, ticks_to_list_moves(graph) + offered * ticks_for_a_move(graph));
  return offered;
}
