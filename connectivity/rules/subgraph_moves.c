/* Goes through the pairs of slots, and lists the chains and then the swaps of each. See "Moves" in
 * docs/proofs/timetables.md. */
#include "connectivity/rules/subgraph_moves.h"

/* What it costs to list the moves of a state, where a word is one of a set of courses. */
enum {
  TICKS_A_STATE = 200,
  TICKS_A_PAIR = 20,
  TICKS_A_PAIR_AND_WORD = 5,
  TICKS_A_CHAIN = 10,
  TICKS_A_CHAIN_AND_WORD = 2,
  CHAIN_FACTOR_WITH_ROOMS = 3
};
/* What it costs to look at one move. */
enum { TICKS_A_MOVE = 30, TICKS_A_ROOM = 50 };

/* One word of the set that has only `bit`. */
static inline uint64_t word_of_bit(int bit, size_t word) {
  return (uint64_t)(word == (unsigned)bit / 64) << (unsigned)bit % 64;
}

/* Returns the length, and stops once that is too great. A course that holds both slots is in no
 * chain, as its two lectures only change places. */
static int grow_chain(const Subgraph *graph, const uint64_t *state, int course,
                      SubgraphMove *move) {
  const uint64_t *from = holders_of(graph, state, move->from),
                 *to = holders_of(graph, state, move->to);
  uint64_t waiting[SUBGRAPH_WORDS];
  int length = 0, longest = NEIGHBOURHOODS[graph->space.neighbourhood].longest_chain;
  move->is_swap = false;
  for (size_t word = 0; word < graph->words; word++)
    waiting[word] = move->members[word] = word_of_bit(course, word);
  for (int member = course; member >= 0; member = next_bit(waiting, graph->words, 0)) {
    if (length++ == longest)
      break;
    const uint64_t *neighbours = neighbours_of(graph, member);
    for (size_t word = 0; word < graph->words; word++) {
      uint64_t added = neighbours[word] & (from[word] ^ to[word]) & ~move->members[word];
      move->members[word] |= added;
      waiting[word] = (waiting[word] | added) & ~word_of_bit(member, word);
    }
  }
  return length;
}

/* Each member can use both slots. */
static bool is_available(const Subgraph *graph, const SubgraphMove *move) {
  for (size_t word = 0; word < graph->words; word++)
    if (move->members[word] &
        ~(users_of(graph, move->from)[word] & users_of(graph, move->to)[word]))
      return false;
  return true;
}

void apply_move(const Subgraph *graph, const SubgraphMove *move, uint64_t *state) {
  for (size_t word = 0; word < graph->words; word++) {
    holders_of(graph, state, move->from)[word] ^= move->members[word];
    holders_of(graph, state, move->to)[word] ^= move->members[word];
  }
}

void record_move(const Subgraph *graph, const SubgraphMove *move, uint64_t *state, Moves *moves) {
  int course = next_bit(move->members, graph->words, 0), from = graph->slot[move->from],
      to = graph->slot[move->to];
  bool is_leaving = has_bit(holders_of(graph, state, move->from), course);
  Move recorded = move_of(graph->course[course], is_leaving ? from : to, is_leaving ? to : from);
  if (move->is_swap)
    recorded.partner = graph->course[next_bit(move->members, graph->words, course + 1)];
  push_move(moves, recorded);
  apply_move(graph, move, state);
}

/* Sets `unseen` to the courses that could move between the cursor's two slots. */
static void open_pair(const Subgraph *graph, const uint64_t *state, MoveCursor *cursor) {
  int from = cursor->move.from, to = cursor->move.to;
  cursor->next_leaving = cursor->next_entering = 0;
  for (size_t word = 0; word < graph->words; word++) {
    cursor->lone[word] = 0;
    cursor->unseen[word] =
        (holders_of(graph, state, from)[word] ^ holders_of(graph, state, to)[word]) &
        users_of(graph, from)[word] & users_of(graph, to)[word];
  }
}

/* Passes over those that are too long. */
static bool next_chain_of_pair(const Subgraph *graph, const uint64_t *state, MoveCursor *cursor) {
  for (int course; (course = next_bit(cursor->unseen, graph->words, 0)) >= 0;) {
    int length = grow_chain(graph, state, course, &cursor->move);
    for (size_t word = 0; word < graph->words; word++)
      cursor->unseen[word] &= ~cursor->move.members[word];
    if (length == 1)
      flip_bit(cursor->lone, course);
    if (length <= NEIGHBOURHOODS[graph->space.neighbourhood].longest_chain)
      return true;
  }
  return false;
}

/* The first lone course from `first` on that holds the slot, or NO_COURSE. */
static int next_lone_holder(const Subgraph *graph, const uint64_t *state, const MoveCursor *cursor,
                            int slot, int first) {
  int course = next_bit(cursor->lone, graph->words, first);
  while (course != NO_COURSE && !has_bit(holders_of(graph, state, slot), course))
    course = next_bit(cursor->lone, graph->words, course + 1);
  return course;
}

/* Pairs each lone course of the one slot with each of the other. */
static bool next_swap_of_pair(const Subgraph *graph, const uint64_t *state, MoveCursor *cursor) {
  SubgraphMove *move = &cursor->move;
  for (;;) {
    int leaving = next_lone_holder(graph, state, cursor, move->from, cursor->next_leaving);
    if (leaving == NO_COURSE)
      return false;
    int entering = next_lone_holder(graph, state, cursor, move->to, cursor->next_entering);
    if (entering == NO_COURSE) {
      cursor->next_leaving = leaving + 1;
      cursor->next_entering = 0;
      continue;
    }
    cursor->next_leaving = leaving;
    cursor->next_entering = entering + 1;
    for (size_t word = 0; word < graph->words; word++)
      move->members[word] = word_of_bit(leaving, word) | word_of_bit(entering, word);
    move->is_swap = true;
    return true;
  }
}

static bool keeps_rooms(const Subgraph *graph, uint64_t *state, const SubgraphMove *move) {
  if (!graph->space.rooms)
    return true;
  apply_move(graph, move, state);
  bool is_valid = obeys_rooms(graph, state, move->from) && obeys_rooms(graph, state, move->to);
  apply_move(graph, move, state);
  return is_valid;
}

void exchange_whole_slots(const Subgraph *graph, int slot, int other, uint64_t *state,
                          Moves *moves) {
  MoveCursor cursor = {.move = {.from = slot, .to = other}};
  open_pair(graph, state, &cursor);
  while (next_chain_of_pair(graph, state, &cursor))
    record_move(graph, &cursor.move, state, moves);
}

bool next_move(const Subgraph *graph, uint64_t *state, MoveCursor *cursor) {
  bool has_swaps = NEIGHBOURHOODS[graph->space.neighbourhood].has_swaps &&
                   (graph->space.rooms || cursor->lists_all_swaps);
  SubgraphMove *move = &cursor->move;
  for (;;) {
    while (next_chain_of_pair(graph, state, cursor) ||
           (has_swaps && next_swap_of_pair(graph, state, cursor)))
      if (is_available(graph, move) && keeps_rooms(graph, state, move))
        return true;
    /* The pairs come in the order (0, 1), (0, 2), (1, 2), (0, 3) and so on. */
    if (++move->from >= move->to) {
      move->from = 0;
      move->to++;
    }
    if (move->to >= graph->slots)
      return false;
    open_pair(graph, state, cursor);
  }
}

long long ticks_to_list_moves(const Subgraph *graph) {
  long long words = (long long)graph->words, slots = graph->slots;
  long long pairs_of_slots = slots * slots / 2 * (TICKS_A_PAIR + TICKS_A_PAIR_AND_WORD * words);
  long long chains = slots * graph->courses * (TICKS_A_CHAIN + TICKS_A_CHAIN_AND_WORD * words);
  return TICKS_A_STATE + pairs_of_slots +
         (graph->space.rooms ? CHAIN_FACTOR_WITH_ROOMS * chains : chains);
}

long long ticks_for_a_move(const Subgraph *graph) {
  long long rooms = graph->space.rooms ? graph->instance->rooms.count : 0;
  return TICKS_A_MOVE + TICKS_A_ROOM * rooms;
}

bool only_renames_slots(const Subgraph *graph, const uint64_t *state, const SubgraphMove *move) {
  for (size_t word = 0; word < graph->words; word++)
    if (move->members[word] !=
        (holders_of(graph, state, move->from)[word] ^ holders_of(graph, state, move->to)[word]))
      return false;
  return is_papers_space(graph->space) &&
         graph->first_equal[move->from] == graph->first_equal[move->to];
}
