#include "connectivity/paths/coupling.h"

#include "base/budget.h"

#include <limits.h>

static void add_misplaced(Coupling *coupling, int course, int change) {
  if (!change)
    return;
  if (!coupling->misplaced[course]) {
    coupling->place[course] = coupling->differing_count;
    coupling->differing[coupling->differing_count++] = course;
  }
  coupling->distance += change;
  coupling->misplaced[course] += change;
  if (!coupling->misplaced[course]) {
    int last = coupling->differing[--coupling->differing_count];
    coupling->differing[coupling->place[course]] = last;
    coupling->place[last] = coupling->place[course];
  }
}

enum { NO_SLOT = -1, MOST_RIVAL_COUNTS = 1 << 28 };

static void count_rivals(Coupling *coupling, int side, int course, int from, int to) {
  const Board *board = coupling->board;
  for (size_t i = board->first_block[course];
       coupling->rivals[side] && from != to && i < board->first_block[course + 1]; i++)
    for (uint64_t bits = board->blocks[i].bits; bits; bits &= bits - 1) {
      unsigned char *row =
          coupling->rivals[side] +
          (64 * board->blocks[i].word + (size_t)__builtin_ctzll(bits)) * (size_t)board->slots;
      row[to]++;
      if (from != NO_SLOT)
        row[from]--;
    }
}

static subdeg_status allocate(Coupling *coupling, const Board *board, subdeg_error *error) {
  coupling->board = board;
  coupling->misplaced = POOL_ARRAY(&coupling->pool, int, board->courses);
  coupling->differing = POOL_ARRAY(&coupling->pool, int, board->courses);
  coupling->place = POOL_ARRAY(&coupling->pool, int, board->courses);
  coupling->weight = POOL_ARRAY(&coupling->pool, int, board->courses);
  size_t counts = (size_t)board->courses * (size_t)board->slots;
  for (int side = 0; side < 2 && board->lectures > LARGE_BOARD && counts <= MOST_RIVAL_COUNTS;
       side++)
    coupling->rivals[side] = POOL_ARRAY(&coupling->pool, unsigned char, counts);
  return MEMORY_STATUS(coupling->pool, error);
}

subdeg_status coupling_start(Coupling *coupling, const Board *board, const SlotSets *from,
                             const SlotSets *to, subdeg_error *error) {
  if (!coupling->board)
    TRY(allocate(coupling, board, error));
  for (int side = 0; side < 2; side++) {
    Position *position = &coupling->sides[side];
    SCOPED(ints_free) Ints before = {0};
    for (int lecture = 0; coupling->rivals[side] && lecture < board->lectures; lecture++)
      ints_push(&before, position->board ? position->slot_of[lecture] : NO_SLOT);
    TRY(MEMORY_STATUS(before, error));
    TRY(position_start(position, board, side ? to : from, error));
    for (size_t lecture = 0; lecture < before.count; lecture++)
      count_rivals(coupling, side, board->course_of[lecture], before.at[lecture],
                   position->slot_of[lecture]);
    moves_free(&coupling->moves[side]);
  }
  coupling->distance = coupling->differing_count = 0;
  memset(coupling->misplaced, 0, (size_t)board->courses * sizeof(int));
  for (int lecture = 0; lecture < board->lectures; lecture++) {
    int course = board->course_of[lecture];
    coupling->weight[course] = BASE_WEIGHT;
    add_misplaced(
        coupling, course,
        !position_holds(&coupling->sides[1], course, coupling->sides[0].slot_of[lecture]));
  }
  return SUBDEG_OK;
}

void coupling_free(Coupling *coupling) {
  for (int side = 0; side < 2; side++) {
    position_free(&coupling->sides[side]);
    moves_free(&coupling->moves[side]);
  }
  pool_free(&coupling->pool);
}

/* What the member's move does to the distance. */
static inline int change_of(const Position *own, const Position *other, Mover member) {
  return position_holds(other, member.course, member.from) -
         position_holds(other, member.course, own->from + own->to - member.from);
}

/* The most that any exchange of the chain's two slots could gain. */
static long long possible_gain(const Coupling *coupling, const Position *own,
                               const Position *other) {
  const uint64_t *own_a = holders_at(own, own->from), *own_b = holders_at(own, own->to),
                 *other_a = holders_at(other, own->from), *other_b = holders_at(other, own->to);
  long long gain = 0;
  for (size_t word = 0; word < coupling->board->words; word++)
    for (uint64_t bits = (own_a[word] & other_b[word]) | (own_b[word] & other_a[word]); bits;
         bits &= bits - 1)
      gain += coupling->weight[64 * word + (size_t)__builtin_ctzll(bits)];
  return gain;
}

/* Most chains of a dense instance hold two whole slots. This gives up on one as soon as its losses
 * cannot be made good. */
static bool trace_within(const Coupling *coupling, Position *own, const Position *other,
                         Tolerance tolerance) {
  long long lost = 0, gained = 0, most_gain = -1;
  /* On a large board, a chain that starts badly is dropped before its best case is known. */
  bool is_hasty = own->board->lectures > LARGE_BOARD && tolerance.length == LONGEST_CHAIN;
  for (int weighed = 0; own->traced < own->length;) {
    if (own->length > tolerance.length)
      return false;
    for (; weighed < own->length; weighed++) {
      int change =
          change_of(own, other, own->chain[weighed]) * coupling->weight[own->chain[weighed].course];
      lost += max_int(change, 0);
      gained += max_int(-change, 0);
    }
    if (is_hasty && lost - gained > tolerance.loss + BASE_WEIGHT)
      return false;
    if (!is_hasty && most_gain < 0 && lost - gained > tolerance.loss &&
        32 * (size_t)weighed >= own->board->words)
      most_gain = possible_gain(coupling, own, other);
    if ((most_gain >= 0 && lost - most_gain > tolerance.loss) || !extend_chain(own))
      return false;
  }
  return lost - gained <= tolerance.loss;
}

bool try_exchange(Coupling *coupling, int side, Move move, Tolerance tolerance) {
  Position *own = &coupling->sides[side];
  const Position *other = &coupling->sides[!side];
  if (position_holds(own, move.who, move.to))
    return false;
  start_chain(own, move);
  if (!trace_within(coupling, own, other, tolerance) || !swap_if_seated(own))
    return false;
  for (const Mover *member = own->chain; member < own->chain + own->length; member++) {
    add_misplaced(coupling, member->course, change_of(own, other, *member));
    count_rivals(coupling, side, member->course, member->from, move.from + move.to - member->from);
  }
  push_move(&coupling->moves[side], move);
  return true;
}

Move with_partner(const Position *position, Move move, int room) {
  const Board *board = position->board;
  int partner = occupants_of(&position->seating, move.to)[room];
  if (partner >= 0 && !position_holds(position, partner, move.from) &&
      has_bit(board->can_use + (size_t)move.from * board->words, partner))
    move.partner = partner;
  return move;
}

static bool gain_by(Coupling *coupling, int side, Move move) {
  const Position *own = &coupling->sides[side];
  if (coupling->rivals[side] && is_crowded(coupling, side, move.who, move.to))
    return false;
  const Tolerance gains = {-1, coupling->board->lectures <= LARGE_BOARD ? INT_MAX : LONGEST_CHAIN};
  bool has_gained = try_exchange(coupling, side, move, gains);
  for (int room = 0; coupling->board->trades && room < own->seating.rooms && !has_gained; room++)
    has_gained = try_exchange(coupling, side, with_partner(own, move, room), gains);
  return has_gained;
}

static bool gain_on_course(Coupling *coupling, int side, int course) {
  const Position *own = &coupling->sides[side], *other = &coupling->sides[!side];
  int first = coupling->board->first_lecture[course],
      end = coupling->board->first_lecture[course + 1];
  for (int lecture = first; lecture < end; lecture++)
    for (int goal = first; goal < end && !position_holds(other, course, own->slot_of[lecture]);
         goal++)
      if (gain_by(coupling, side, move_of(course, own->slot_of[lecture], other->slot_of[goal])))
        return true;
  return false;
}

void descend(Coupling *coupling, Budget budget) {
  for (bool has_gained = true; has_gained && !is_spent(budget);) {
    has_gained = false;
    spend(budget,
          coupling->board->courses + 4 * ticks_a_proposal(coupling->board) * coupling->distance);
    for (int course = 0; course < coupling->board->courses; course++)
      while (coupling->misplaced[course] &&
             (gain_on_course(coupling, 0, course) || gain_on_course(coupling, 1, course)))
        has_gained = true;
  }
}

subdeg_status coupling_path(Coupling *coupling, Moves *moves, subdeg_error *error) {
  Moves *back = &coupling->moves[1];
  TRY(MEMORY_STATUS(*back, error));
  take_moves(moves, &coupling->moves[0]);
  reverse_moves(back);
  push_moves(moves, back->at, back->count);
  moves_free(back);
  return MEMORY_STATUS(*moves, error);
}
