#include "connectivity/paths/state_pair.h"

#include "base/budget.h"

#include <limits.h>

static void add_misplaced(StatePair *pair, int course, int change) {
  if (!change)
    return;
  if (!pair->misplaced[course]) {
    pair->place[course] = pair->differing_count;
    pair->differing[pair->differing_count++] = course;
  }
  pair->distance += change;
  pair->misplaced[course] += change;
  if (!pair->misplaced[course]) {
    int last = pair->differing[--pair->differing_count];
    pair->differing[pair->place[course]] = last;
    pair->place[last] = pair->place[course];
  }
}

enum { MOST_NEIGHBOUR_COUNTS = 1 << 28 };

static void update_neighbour_counts(StatePair *pair, int side, int course, int from, int to) {
  const WalkGraph *graph = pair->graph;
  for (size_t i = graph->first_block[course];
       pair->neighbours_at[side] && from != to && i < graph->first_block[course + 1]; i++)
    for (uint64_t bits = graph->blocks[i].bits; bits; bits &= bits - 1) {
      unsigned char *row =
          pair->neighbours_at[side] +
          (64 * graph->blocks[i].word + (size_t)__builtin_ctzll(bits)) * (size_t)graph->slots;
      row[to]++;
      if (from != NO_SLOT)
        row[from]--;
    }
}

static subdeg_status allocate(StatePair *pair, const WalkGraph *graph, subdeg_error *error) {
  pair->graph = graph;
  pair->misplaced = POOL_ARRAY(&pair->pool, int, graph->courses);
  pair->differing = POOL_ARRAY(&pair->pool, int, graph->courses);
  pair->place = POOL_ARRAY(&pair->pool, int, graph->courses);
  pair->weight = POOL_ARRAY(&pair->pool, int, graph->courses);
  size_t counts = (size_t)graph->courses * (size_t)graph->slots;
  for (int side = 0; side < 2 && graph->lectures > LARGE_GRAPH && counts <= MOST_NEIGHBOUR_COUNTS;
       side++)
    pair->neighbours_at[side] = POOL_ARRAY(&pair->pool, unsigned char, counts);
  return MEMORY_STATUS(pair->pool, error);
}

subdeg_status state_pair_start(StatePair *pair, const WalkGraph *graph, const SlotSets *from,
                               const SlotSets *to, subdeg_error *error) {
  if (!pair->graph)
    TRY(allocate(pair, graph, error));
  for (int side = 0; side < 2; side++) {
    WalkState *state = &pair->sides[side];
    SCOPED(ints_free) Ints before = {0};
    for (int lecture = 0; pair->neighbours_at[side] && lecture < graph->lectures; lecture++)
      ints_push(&before, state->graph ? state->slot_of[lecture] : NO_SLOT);
    TRY(MEMORY_STATUS(before, error));
    TRY(walk_state_start(state, graph, side ? to : from, error));
    for (size_t lecture = 0; lecture < before.count; lecture++)
      update_neighbour_counts(pair, side, graph->course_of[lecture], before.at[lecture],
                              state->slot_of[lecture]);
    moves_free(&pair->moves[side]);
  }
  pair->distance = pair->differing_count = 0;
  memset(pair->misplaced, 0, (size_t)graph->courses * sizeof(int));
  for (int lecture = 0; lecture < graph->lectures; lecture++) {
    int course = graph->course_of[lecture];
    pair->weight[course] = BASE_WEIGHT;
    add_misplaced(pair, course,
                  !state_holds(&pair->sides[1], course, pair->sides[0].slot_of[lecture]));
  }
  return SUBDEG_OK;
}

void state_pair_free(StatePair *pair) {
  for (int side = 0; side < 2; side++) {
    walk_state_free(&pair->sides[side]);
    moves_free(&pair->moves[side]);
  }
  pool_free(&pair->pool);
}

/* What the member's move does to the distance. */
static inline int change_of(const WalkState *own, const WalkState *other, Mover member) {
  return state_holds(other, member.course, member.from) -
         state_holds(other, member.course, own->from + own->to - member.from);
}

/* The most that any exchange of the chain's two slots could gain. */
static long long possible_gain(const StatePair *pair, const WalkState *own,
                               const WalkState *other) {
  const uint64_t *own_a = holders_at(own, own->from), *own_b = holders_at(own, own->to),
                 *other_a = holders_at(other, own->from), *other_b = holders_at(other, own->to);
  long long gain = 0;
  for (size_t word = 0; word < pair->graph->words; word++)
    for (uint64_t bits = (own_a[word] & other_b[word]) | (own_b[word] & other_a[word]); bits;
         bits &= bits - 1)
      gain += pair->weight[64 * word + (size_t)__builtin_ctzll(bits)];
  return gain;
}

/* Most chains of a dense instance hold two whole slots. This gives up on one as soon as its losses
 * cannot be made good. */
static bool trace_within(const StatePair *pair, WalkState *own, const WalkState *other,
                         Tolerance tolerance) {
  long long lost = 0, gained = 0, most_gain = -1;
  /* On a large board, a chain that starts badly is dropped before its best case is known. */
  bool is_hasty = own->graph->lectures > LARGE_GRAPH && tolerance.length == LONGEST_CHAIN;
  for (int weighed = 0; own->traced < own->length;) {
    if (own->length > tolerance.length)
      return false;
    for (; weighed < own->length; weighed++) {
      int change =
          change_of(own, other, own->chain[weighed]) * pair->weight[own->chain[weighed].course];
      lost += max_int(change, 0);
      gained += max_int(-change, 0);
    }
    if (is_hasty && lost - gained > tolerance.loss + BASE_WEIGHT)
      return false;
    if (!is_hasty && most_gain < 0 && lost - gained > tolerance.loss &&
        32 * (size_t)weighed >= own->graph->words)
      most_gain = possible_gain(pair, own, other);
    if ((most_gain >= 0 && lost - most_gain > tolerance.loss) || !extend_chain(own))
      return false;
  }
  return lost - gained <= tolerance.loss;
}

bool try_exchange(StatePair *pair, int side, Move move, Tolerance tolerance) {
  WalkState *own = &pair->sides[side];
  const WalkState *other = &pair->sides[!side];
  if (state_holds(own, move.who, move.to))
    return false;
  start_chain(own, move);
  if (!trace_within(pair, own, other, tolerance) || !exchange_if_valid(own))
    return false;
  for (const Mover *member = own->chain; member < own->chain + own->length; member++) {
    add_misplaced(pair, member->course, change_of(own, other, *member));
    update_neighbour_counts(pair, side, member->course, member->from,
                            move.from + move.to - member->from);
  }
  push_move(&pair->moves[side], move);
  return true;
}

Move with_partner(const WalkState *state, Move move, int room) {
  const WalkGraph *graph = state->graph;
  int partner = occupants_of(&state->seating, move.to)[room];
  if (partner >= 0 && !state_holds(state, partner, move.from) &&
      has_bit(graph->can_use + (size_t)move.from * graph->words, partner))
    move.partner = partner;
  return move;
}

static bool gain_by(StatePair *pair, int side, Move move) {
  const WalkState *own = &pair->sides[side];
  if (pair->neighbours_at[side] && is_crowded(pair, side, move.who, move.to))
    return false;
  const Tolerance gains = {-1, pair->graph->lectures <= LARGE_GRAPH ? INT_MAX : LONGEST_CHAIN};
  bool has_gained = try_exchange(pair, side, move, gains);
  for (int room = 0; pair->graph->has_swaps && room < own->seating.rooms && !has_gained; room++)
    has_gained = try_exchange(pair, side, with_partner(own, move, room), gains);
  return has_gained;
}

static bool gain_on_course(StatePair *pair, int side, int course) {
  const WalkState *own = &pair->sides[side], *other = &pair->sides[!side];
  int first = pair->graph->first_lecture[course], end = pair->graph->first_lecture[course + 1];
  for (int lecture = first; lecture < end; lecture++)
    for (int goal = first; goal < end && !state_holds(other, course, own->slot_of[lecture]); goal++)
      if (gain_by(pair, side, move_of(course, own->slot_of[lecture], other->slot_of[goal])))
        return true;
  return false;
}

void approach_greedily(StatePair *pair, Budget budget) {
  for (bool has_gained = true; has_gained && !is_spent(budget);) {
    has_gained = false;
    spend(budget, pair->graph->courses + 4 * ticks_a_proposal(pair->graph) * pair->distance);
    for (int course = 0; course < pair->graph->courses; course++)
      while (pair->misplaced[course] &&
             (gain_on_course(pair, 0, course) || gain_on_course(pair, 1, course)))
        has_gained = true;
  }
}

subdeg_status take_pair_moves(StatePair *pair, Moves *moves, subdeg_error *error) {
  Moves *back = &pair->moves[1];
  TRY(MEMORY_STATUS(*back, error));
  take_moves(moves, &pair->moves[0]);
  reverse_moves(back);
  push_moves(moves, back->at, back->count);
  moves_free(back);
  return MEMORY_STATUS(*moves, error);
}
