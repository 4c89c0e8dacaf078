/* Keeps the distance of two timetables up to date, and judges an exchange while its chain is
 * traced. */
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

/* In bytes for each side. Beyond it the walk does without `neighbours_at`, and is slower. */
enum { MOST_NEIGHBOUR_COUNTS = 1 << 28 };
/* Finding the best case of a chain reads every word of four sets. It is put off until the chain has
 * a member for so many of those, so that it never costs much more than the tracing. */
enum { WORDS_A_MEMBER = 32 };
/* What a greedy pass costs for each misplaced lecture. */
enum { PROPOSALS_A_MISPLACED_LECTURE = 4 };

/* `from` is NO_SLOT for a lecture that had none. */
static void update_neighbour_counts(StatePair *pair, int side, int course, int from, int to) {
  const WalkGraph *graph = pair->graph;
  if (!pair->neighbours_at[side] || from == to)
    return;
  for (size_t i = graph->first_block[course]; i < graph->first_block[course + 1]; i++)
    for (uint64_t bits = graph->blocks[i].bits; bits; bits &= bits - 1) {
      int neighbour = lowest_member(graph->blocks[i].word, bits);
      unsigned char *row = pair->neighbours_at[side] + (size_t)neighbour * (size_t)graph->slots;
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
  if (is_large(graph) && counts <= MOST_NEIGHBOUR_COUNTS)
    for (int side = 0; side < 2; side++)
      pair->neighbours_at[side] = POOL_ARRAY(&pair->pool, unsigned char, counts);
  return MEMORY_STATUS(pair->pool, error);
}

/* The counts of neighbours follow only the lectures that move, which are few on a restart. */
static subdeg_status start_side(StatePair *pair, int side, const SlotSets *timetable,
                                subdeg_error *error) {
  const WalkGraph *graph = pair->graph;
  WalkState *state = &pair->sides[side];
  SCOPED(ints_free) Ints before = {0};
  if (pair->neighbours_at[side])
    for (int lecture = 0; lecture < graph->lectures; lecture++)
      ints_push(&before, state->graph ? state->slot_of[lecture] : NO_SLOT);
  TRY(MEMORY_STATUS(before, error));
  TRY(walk_state_start(state, graph, timetable, error));
  for (size_t lecture = 0; lecture < before.count; lecture++)
    update_neighbour_counts(pair, side, graph->course_of[lecture], before.at[lecture],
                            state->slot_of[lecture]);
  moves_free(&pair->moves[side]);
  return SUBDEG_OK;
}

subdeg_status state_pair_start(StatePair *pair, const WalkGraph *graph, const SlotSets *from,
                               const SlotSets *to, subdeg_error *error) {
  if (!pair->graph)
    TRY(allocate(pair, graph, error));
  TRY(start_side(pair, 0, from, error));
  TRY(start_side(pair, 1, to, error));
  pair->distance = pair->differing_count = 0;
  memset(pair->misplaced, 0, (size_t)graph->courses * sizeof(int));
  for (int lecture = 0; lecture < graph->lectures; lecture++) {
    int course = graph->course_of[lecture];
    pair->weight[course] = BASE_WEIGHT;
    if (!state_holds(&pair->sides[1], course, pair->sides[0].slot_of[lecture]))
      add_misplaced(pair, course, 1);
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
         state_holds(other, member.course, opposite_slot(own, member.from));
}

/* The most that any exchange of the chain's two slots could gain. */
static long long possible_gain(const StatePair *pair, const WalkState *own,
                               const WalkState *other) {
  const uint64_t *own_from = holders_at(own, own->from), *own_to = holders_at(own, own->to);
  const uint64_t *other_from = holders_at(other, own->from), *other_to = holders_at(other, own->to);
  long long gain = 0;
  for (size_t word = 0; word < pair->graph->words; word++) {
    uint64_t crossed = (own_from[word] & other_to[word]) | (own_to[word] & other_from[word]);
    for (; crossed; crossed &= crossed - 1)
      gain += pair->weight[lowest_member(word, crossed)];
  }
  return gain;
}

/* Most chains of a dense instance hold two whole slots. This gives up on one as soon as its losses
 * cannot be made good. */
static bool trace_within(const StatePair *pair, WalkState *own, const WalkState *other,
                         Tolerance tolerance) {
  long long lost = 0, gained = 0;
  long long most_gain = -1; /* until it is needed */
  int weighed = 0;          /* the members whose change is counted */
  /* On a large graph, a chain that starts badly is dropped before its best case is known. */
  bool is_hasty = is_large(own->graph) && tolerance.length == SHORT_CHAIN;
  while (own->traced < own->length) {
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
        WORDS_A_MEMBER * (size_t)weighed >= own->graph->words)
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
                            opposite_slot(own, member->from));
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

/* Makes the move if it gains, or else the first swap with an occupant of its target that does. */
static bool gain_by(StatePair *pair, int side, Move move) {
  const WalkState *own = &pair->sides[side];
  if (pair->neighbours_at[side] && is_blocked_twice(pair, side, move.who, move.to))
    return false;
  Tolerance gains = {MUST_GAIN, is_large(pair->graph) ? SHORT_CHAIN : INT_MAX};
  if (try_exchange(pair, side, move, gains))
    return true;
  for (int room = 0; pair->graph->has_swaps && room < own->seating.rooms; room++)
    if (try_exchange(pair, side, with_partner(own, move, room), gains))
      return true;
  return false;
}

/* Aims each misplaced lecture of the course at each slot that it has on the other side. */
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
  bool has_gained = true;
  while (has_gained && !is_spent(budget)) {
    has_gained = false;
    long long proposals = (long long)PROPOSALS_A_MISPLACED_LECTURE * pair->distance;
    spend(budget, pair->graph->courses + proposals * ticks_a_proposal(pair->graph));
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
