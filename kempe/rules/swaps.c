#include "kempe/rules/swaps.h"

static inline uint64_t word_of_bit(int bit, size_t word) {
  return (uint64_t)(word == (unsigned)bit / 64) << (unsigned)bit % 64;
}

/* A course that holds both slots is in no chain, as its two lectures only trade places. */
void grow_swap(const Subgraph *graph, const uint64_t *state, int course, Swap *swap) {
  const uint64_t *from = holders_of(graph, state, swap->from),
                 *to = holders_of(graph, state, swap->to);
  uint64_t waiting[SUBGRAPH_WORDS];
  for (size_t word = 0; word < graph->words; word++)
    waiting[word] = swap->members[word] = word_of_bit(course, word);
  for (int member = course; member >= 0; member = next_bit(waiting, graph->words, 0)) {
    const uint64_t *neighbours = neighbours_of(graph, member);
    for (size_t word = 0; word < graph->words; word++) {
      uint64_t added = neighbours[word] & (from[word] ^ to[word]) & ~swap->members[word];
      swap->members[word] |= added;
      waiting[word] = (waiting[word] | added) & ~word_of_bit(member, word);
    }
  }
}

bool is_legal_swap(const Subgraph *graph, const Swap *swap) {
  for (size_t word = 0; word < graph->words; word++)
    if (swap->members[word] &
        ~(users_of(graph, swap->from)[word] & users_of(graph, swap->to)[word]))
      return false;
  return true;
}

void apply_swap(const Subgraph *graph, const Swap *swap, uint64_t *state) {
  for (size_t word = 0; word < graph->words; word++) {
    holders_of(graph, state, swap->from)[word] ^= swap->members[word];
    holders_of(graph, state, swap->to)[word] ^= swap->members[word];
  }
}

void record_swap(const Subgraph *graph, const Swap *swap, uint64_t *state, Moves *moves) {
  int course = next_bit(swap->members, graph->words, 0), from = graph->slot[swap->from],
      to = graph->slot[swap->to];
  bool is_leaving = has_bit(holders_of(graph, state, swap->from), course);
  push_move(moves, move_of(graph->course[course], is_leaving ? from : to, is_leaving ? to : from));
  apply_swap(graph, swap, state);
}

/* Sets `unseen` to the courses that could move between the cursor's two slots. */
static void open_pair(const Subgraph *graph, const uint64_t *state, SwapCursor *cursor) {
  int from = cursor->swap.from, to = cursor->swap.to;
  for (size_t word = 0; word < graph->words; word++)
    cursor->unseen[word] =
        (holders_of(graph, state, from)[word] ^ holders_of(graph, state, to)[word]) &
        users_of(graph, from)[word] & users_of(graph, to)[word];
}

static bool next_chain_of_pair(const Subgraph *graph, const uint64_t *state, SwapCursor *cursor) {
  int course = next_bit(cursor->unseen, graph->words, 0);
  if (course < 0)
    return false;
  grow_swap(graph, state, course, &cursor->swap);
  for (size_t word = 0; word < graph->words; word++)
    cursor->unseen[word] &= ~cursor->swap.members[word];
  return true;
}

void record_slot_swap(const Subgraph *graph, int slot, int other, uint64_t *state, Moves *moves) {
  SwapCursor cursor = {.swap = {.from = slot, .to = other}};
  open_pair(graph, state, &cursor);
  while (next_chain_of_pair(graph, state, &cursor))
    record_swap(graph, &cursor.swap, state, moves);
}

bool next_swap(const Subgraph *graph, const uint64_t *state, SwapCursor *cursor) {
  for (Swap *swap = &cursor->swap;;) {
    while (next_chain_of_pair(graph, state, cursor))
      if (is_legal_swap(graph, swap))
        return true;
    if (++swap->from >= swap->to) {
      swap->from = 0;
      swap->to++;
    }
    if (swap->to >= graph->slots)
      return false;
    open_pair(graph, state, cursor);
  }
}

bool only_renames(const Subgraph *graph, const uint64_t *state, const Swap *swap) {
  for (size_t word = 0; word < graph->words; word++)
    if (swap->members[word] !=
        (holders_of(graph, state, swap->from)[word] ^ holders_of(graph, state, swap->to)[word]))
      return false;
  return graph->first_equal[swap->from] == graph->first_equal[swap->to];
}
