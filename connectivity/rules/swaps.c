#include "connectivity/rules/swaps.h"

static inline uint64_t word_of_bit(int bit, size_t word) {
  return (uint64_t)(word == (unsigned)bit / 64) << (unsigned)bit % 64;
}

/* Returns the length, and stops once that is too great. A course that holds both slots is in no
 * chain, as its two lectures only trade places. */
static int grow_chain(const Subgraph *graph, const uint64_t *state, int course, Swap *swap) {
  const uint64_t *from = holders_of(graph, state, swap->from),
                 *to = holders_of(graph, state, swap->to);
  uint64_t waiting[SUBGRAPH_WORDS];
  int length = 0, longest = NEIGHBOURHOODS[graph->space.neighbourhood].longest_chain;
  swap->is_trade = false;
  for (size_t word = 0; word < graph->words; word++)
    waiting[word] = swap->members[word] = word_of_bit(course, word);
  for (int member = course; member >= 0 && length++ < longest;
       member = next_bit(waiting, graph->words, 0)) {
    const uint64_t *neighbours = neighbours_of(graph, member);
    for (size_t word = 0; word < graph->words; word++) {
      uint64_t added = neighbours[word] & (from[word] ^ to[word]) & ~swap->members[word];
      swap->members[word] |= added;
      waiting[word] = (waiting[word] | added) & ~word_of_bit(member, word);
    }
  }
  return length;
}

static bool is_available(const Subgraph *graph, const Swap *swap) {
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
  Move move = move_of(graph->course[course], is_leaving ? from : to, is_leaving ? to : from);
  if (swap->is_trade)
    move.partner = graph->course[next_bit(swap->members, graph->words, course + 1)];
  push_move(moves, move);
  apply_swap(graph, swap, state);
}

/* Sets `unseen` to the courses that could move between the cursor's two slots. */
static void open_pair(const Subgraph *graph, const uint64_t *state, SwapCursor *cursor) {
  int from = cursor->swap.from, to = cursor->swap.to;
  cursor->trade[0] = cursor->trade[1] = 0;
  for (size_t word = 0; word < graph->words; word++) {
    cursor->lone[word] = 0;
    cursor->unseen[word] =
        (holders_of(graph, state, from)[word] ^ holders_of(graph, state, to)[word]) &
        users_of(graph, from)[word] & users_of(graph, to)[word];
  }
}

/* Passes over those that are too long. */
static bool next_chain_of_pair(const Subgraph *graph, const uint64_t *state, SwapCursor *cursor) {
  for (int course; (course = next_bit(cursor->unseen, graph->words, 0)) >= 0;) {
    int length = grow_chain(graph, state, course, &cursor->swap);
    for (size_t word = 0; word < graph->words; word++)
      cursor->unseen[word] &= ~cursor->swap.members[word];
    if (length == 1)
      flip_bit(cursor->lone, course);
    if (length <= NEIGHBOURHOODS[graph->space.neighbourhood].longest_chain)
      return true;
  }
  return false;
}

static bool next_trade_of_pair(const Subgraph *graph, const uint64_t *state, SwapCursor *cursor) {
  Swap *swap = &cursor->swap;
  int *trade = cursor->trade;
  for (; (trade[0] = next_bit(cursor->lone, graph->words, trade[0])) >= 0;
       trade[0]++, trade[1] = 0) {
    if (!has_bit(holders_of(graph, state, swap->from), trade[0]))
      continue;
    for (int other; (other = next_bit(cursor->lone, graph->words, trade[1])) >= 0;) {
      trade[1] = other + 1;
      if (!has_bit(holders_of(graph, state, swap->to), other))
        continue;
      for (size_t word = 0; word < graph->words; word++)
        swap->members[word] = word_of_bit(trade[0], word) | word_of_bit(other, word);
      return swap->is_trade = true;
    }
  }
  return false;
}

static bool keeps_rooms(const Subgraph *graph, uint64_t *state, const Swap *swap) {
  if (!graph->space.rooms)
    return true;
  apply_swap(graph, swap, state);
  bool is_valid = obeys_rooms(graph, state, swap->from) && obeys_rooms(graph, state, swap->to);
  apply_swap(graph, swap, state);
  return is_valid;
}

void record_slot_swap(const Subgraph *graph, int slot, int other, uint64_t *state, Moves *moves) {
  SwapCursor cursor = {.swap = {.from = slot, .to = other}};
  open_pair(graph, state, &cursor);
  while (next_chain_of_pair(graph, state, &cursor))
    record_swap(graph, &cursor.swap, state, moves);
}

bool next_swap(const Subgraph *graph, uint64_t *state, SwapCursor *cursor) {
  bool trades = NEIGHBOURHOODS[graph->space.neighbourhood].trades &&
                (graph->space.rooms || cursor->lists_all_trades);
  for (Swap *swap = &cursor->swap;;) {
    while (next_chain_of_pair(graph, state, cursor) ||
           (trades && next_trade_of_pair(graph, state, cursor)))
      if (is_available(graph, swap) && keeps_rooms(graph, state, swap))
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

long long ticks_to_list_moves(const Subgraph *graph) {
  long long words = (long long)graph->words, slots = graph->slots;
  long long pairs_of_slots = slots * slots / 2 * (20 + 5 * words);
  long long chains = slots * graph->courses * (10 + 2 * words);
  return 200 + pairs_of_slots + (graph->space.rooms ? 3 * chains : chains);
}

long long ticks_for_a_move(const Subgraph *graph) {
  return 30 + (graph->space.rooms ? 50LL * graph->instance->rooms.count : 0);
}

bool only_renames(const Subgraph *graph, const uint64_t *state, const Swap *swap) {
  for (size_t word = 0; word < graph->words; word++)
    if (swap->members[word] !=
        (holders_of(graph, state, swap->from)[word] ^ holders_of(graph, state, swap->to)[word]))
      return false;
  return is_papers_space(graph->space) &&
         graph->first_equal[swap->from] == graph->first_equal[swap->to];
}
