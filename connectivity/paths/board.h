/* Some courses of a remainder in bit sets, for making millions of exchanges. The board numbers its
 * courses from 0, and keeps the instance's slots. */
#ifndef CONNECTIVITY_PATHS_BOARD_H
#define CONNECTIVITY_PATHS_BOARD_H

#include "connectivity/rules/remainder.h"
#include "model/moves.h"

/* A word of a bit set that is not zero. Rows of these suit sparse and dense graphs alike. */
typedef struct {
  size_t word;
  uint64_t bits;
} Block;

/* Starts as {0}. Where rooms apply it must hold every course of the instance. */
typedef struct {
  const Instance *instance;
  const int *course; /* their numbers in the instance */
  int courses, slots, lectures;
  size_t words; /* of a set of courses */
  int longest_chain;
  bool trades;        /* without rooms, single moves do the same */
  int *first_lecture; /* by course, and then `lectures` */
  int *course_of;     /* by lecture */
  size_t *first_block;
  Block *blocks;     /* each course's neighbours */
  uint64_t *can_use; /* by slot */
  Lists allowed;     /* slots, by course */
  Pool pool;
} Board;

/* `courses` is increasing, no linked course is outside it, and it outlives the board. */
subdeg_status board_init(Board *board, const Remainder *remainder, const Ints *courses,
                         subdeg_error *error);
void board_free(Board *board);

/* What it costs to try a move on the board, most of which fail early. */
static inline long long ticks_a_proposal(const Board *board) {
  long long blocks =
      board->courses ? (long long)board->first_block[board->courses] / board->courses : 0;
  return 40 + 2 * blocks + (board->instance->rooms.apply ? 20 : 0);
}

/* A timetable of a board, and a Kempe chain that is being traced in it. Starts as {0}. */
typedef struct {
  const Board *board;
  uint64_t *holders; /* by slot */
  int *slot_of;      /* by lecture */
  Seating seating;   /* if the rooms apply */

  int from, to;
  Mover *chain;
  int length, traced; /* the neighbours of the first `traced` members are in the chain */
  uint64_t *in_chain;
  Pool pool;
} Position;

/* May be called again with the same board. */
subdeg_status position_start(Position *position, const Board *board, const SlotSets *timetable,
                             subdeg_error *error);
void position_free(Position *position);

static inline uint64_t *holders_at(const Position *position, int slot) {
  return position->holders + (size_t)slot * position->board->words;
}

static inline bool position_holds(const Position *position, int course, int slot) {
  return has_bit(holders_at(position, slot), course);
}

/* On a larger board, work that would grow with its size is done only locally or now and then. */
enum { LARGE_BOARD = 2048 };

/* Whether two or more neighbours of the course hold the slot. */
static inline bool meets_several(const Position *position, int course, int slot) {
  const Board *board = position->board;
  const uint64_t *holders = holders_at(position, slot);
  const Block *end = board->blocks + board->first_block[course + 1];
  int met = 0;
  for (const Block *block = board->blocks + board->first_block[course]; block < end && met < 2;
       block++) {
    uint64_t there = block->bits & holders[block->word];
    met += (there != 0) + ((there & (there - 1)) != 0);
  }
  return met >= 2;
}

/* The course, and a partner, each hold their slot, and can use the other but do not hold it. */
static inline void start_chain(Position *position, Move move) {
  for (int i = 0; i < position->length; i++)
    position->in_chain[position->chain[i].course / 64] = 0;
  position->from = move.from;
  position->to = move.to;
  position->chain[0] = (Mover){move.who, move.from};
  position->length = 1;
  position->traced = 0;
  flip_bit(position->in_chain, move.who);
  if (move.partner == NO_PARTNER)
    return;
  position->chain[position->length++] = (Mover){move.partner, move.to};
  flip_bit(position->in_chain, move.partner);
}

/* Adds the neighbours of the next member. False if one of them cannot use its new slot, or the
 * chain grows too long. */
static inline bool extend_chain(Position *position) {
  const Board *board = position->board;
  Mover member = position->chain[position->traced++];
  int target = position->from + position->to - member.from;
  const uint64_t *holders = holders_at(position, target),
                 *can_use = board->can_use + (size_t)member.from * board->words;
  uint64_t *in_chain = position->in_chain;
  const Block *end = board->blocks + board->first_block[member.course + 1];
  for (const Block *block = board->blocks + board->first_block[member.course]; block < end;
       block++) {
    uint64_t fresh = block->bits & holders[block->word] & ~in_chain[block->word];
    if (!fresh)
      continue;
    if (fresh & ~can_use[block->word])
      return false;
    in_chain[block->word] |= fresh;
    for (; fresh; fresh &= fresh - 1)
      position->chain[position->length++] =
          (Mover){64 * (int)block->word + __builtin_ctzll(fresh), target};
  }
  return position->length <= board->longest_chain;
}

/* Swaps a whole chain, unless that breaks rooms or precedences that apply. */
bool swap_if_seated(Position *position);

/* Makes a move that a walk has made before, and leaves its chain traced. */
subdeg_status position_replay(Position *position, Move move, subdeg_error *error);

/* Writes the board's courses into a timetable of the remainder. */
void position_store(const Position *position, SlotSets *timetable);

#endif
