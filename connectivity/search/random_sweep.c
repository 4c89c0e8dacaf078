/* One sweep of the random walk that the searches for closed classes and for tightening share. */
#include "connectivity/search/random_sweep.h"

/* It takes most of the courses that differ between two equal slots. */
static bool is_main_chain(const Subgraph *graph, const uint64_t *state, const SubgraphMove *move) {
  int around = 0;
  for (size_t word = 0; word < graph->words; word++)
    around += __builtin_popcountll(holders_of(graph, state, move->from)[word] ^
                                   holders_of(graph, state, move->to)[word]);
  return is_papers_space(graph->space) &&
         graph->first_equal[move->from] == graph->first_equal[move->to] &&
         2 * count_bits(move->members, graph->words) > around;
}

int random_sweep(const Subgraph *graph, Random *random, uint64_t *state, uint64_t *visited,
                 Budget budget) {
  int offered = 0;
  for (size_t word = 0; word < state_words(graph); word++)
    visited[word] |= state[word];
  for (MoveCursor cursor = {0}; next_move(graph, state, &cursor);) {
    if (is_main_chain(graph, state, &cursor.move))
      continue;
    offered++;
    for (size_t word = 0; word < graph->words; word++) {
      holders_of(graph, visited, cursor.move.from)[word] |= cursor.move.members[word];
      holders_of(graph, visited, cursor.move.to)[word] |= cursor.move.members[word];
    }
    if (random_next(random) & 1)
      apply_move(graph, &cursor.move, state);
  }
  spend(budget, ticks_to_list_moves(graph) + offered * ticks_for_a_move(graph));
  return offered;
}
