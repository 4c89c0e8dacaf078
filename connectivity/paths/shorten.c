#include "connectivity/paths/shorten.h"

#include "base/budget.h"
#include "model/moves.h"

#include <string.h>

enum { MOST_DEPTH = 512, MOST_CROSSINGS = 1 << 21, DROPPED = -1 };

/* A course that a move took into a slot, or out of it. */
typedef struct {
  int move, course;
  bool entered;
} Crossing;

/* A course can stay in a slot that it left, and skip its moves since, if nothing that could be in
 * its way has entered that slot meanwhile. Each slot remembers its last `depth` crossings. */
typedef struct {
  Position position;
  Move *moves;
  int *chain_length;
  size_t depth; /* a power of two */
  Crossing *history;
  size_t *crossings; /* by slot: how many there have been */
  uint64_t *rivals;  /* the neighbours of one course, as a set */
  Pool pool;
} Shortener;

static void shortener_free(Shortener *shortener) {
  position_free(&shortener->position);
  pool_free(&shortener->pool);
}

static Crossing *crossing_at(const Shortener *shortener, int slot, size_t number) {
  return shortener->history + (size_t)slot * shortener->depth + (number & (shortener->depth - 1));
}

static bool is_kept(const Shortener *shortener, int move) {
  return shortener->moves[move].who != DROPPED;
}

static size_t oldest_crossing(const Shortener *shortener, int slot) {
  size_t count = shortener->crossings[slot];
  return count > shortener->depth ? count - shortener->depth : 0;
}

/* The move that brought a course to its slot, or -1 if none is remembered. */
static int arrival_of(const Shortener *shortener, Mover mover) {
  for (size_t i = shortener->crossings[mover.from], oldest = oldest_crossing(shortener, mover.from);
       i-- > oldest;) {
    const Crossing *crossing = crossing_at(shortener, mover.from, i);
    if (crossing->course == mover.course && is_kept(shortener, crossing->move))
      return crossing->move;
  }
  return -1;
}

static void toggle_rivals(Shortener *shortener, int course) {
  const Board *board = shortener->position.board;
  for (size_t i = board->first_block[course]; i < board->first_block[course + 1]; i++)
    shortener->rivals[board->blocks[i].word] ^= board->blocks[i].bits;
}

/* Under rooms, any course may have taken the room. */
static bool no_rival_entered(const Shortener *shortener, int course, int slot, int departure) {
  bool all_are_rivals = shortener->position.board->instance->rooms.apply;
  for (size_t i = shortener->crossings[slot], oldest = oldest_crossing(shortener, slot);
       i-- > oldest;) {
    const Crossing *crossing = crossing_at(shortener, slot, i);
    if (crossing->move == departure)
      return true;
    if (crossing->entered && is_kept(shortener, crossing->move) &&
        (all_are_rivals || crossing->course == course ||
         has_bit(shortener->rivals, crossing->course)))
      return false;
  }
  return false;
}

static bool could_have_stayed(Shortener *shortener, int course, int slot, int departure) {
  const Rooms *rooms = &shortener->position.board->instance->rooms;
  if (rooms->apply && is_in_precedence(rooms, course))
    return false;
  toggle_rivals(shortener, course);
  bool was_free = no_rival_entered(shortener, course, slot, departure);
  toggle_rivals(shortener, course);
  return was_free;
}

/* If an earlier move of the very same chain can wait until now, makes the two into one or none. */
static bool absorb_earlier(Shortener *shortener, Move *move) {
  Position *position = &shortener->position;
  int earlier = arrival_of(shortener, position->chain[0]);
  if (earlier < 0 || shortener->chain_length[earlier] != position->length)
    return false;
  Move *first = &shortener->moves[earlier];
  int both = first->from + first->to, origin = both - move->from;
  if (origin != move->to && position->length > 1)
    return false;
  for (int i = 0; i < position->length; i++) {
    Mover mover = position->chain[i];
    if ((i > 0 && arrival_of(shortener, mover) != earlier) ||
        !could_have_stayed(shortener, mover.course, both - mover.from, earlier))
      return false;
  }
  first->who = DROPPED;
  move->who = origin == move->to ? DROPPED : move->who;
  move->from = position->chain[0].from = origin;
  return true;
}

static void remember(Shortener *shortener, int slot, Crossing crossing) {
  *crossing_at(shortener, slot, shortener->crossings[slot]++) = crossing;
}

static subdeg_status shorten_once(Shortener *shortener, Moves *moves, subdeg_error *error) {
  Position *position = &shortener->position;
  int count = (int)moves->count;
  memset(shortener->crossings, 0, (size_t)position->board->slots * sizeof(size_t));
  for (int number = 0; number < count; number++) {
    Move *move = &moves->at[number];
    TRY(position_replay(position, *move, error));
    while (is_kept(shortener, number) && absorb_earlier(shortener, move))
      continue;
    shortener->chain_length[number] = position->length;
    for (int i = 0; is_kept(shortener, number) && i < position->length; i++) {
      Mover mover = position->chain[i];
      remember(shortener, mover.from, (Crossing){number, mover.course, false});
      remember(shortener, move->from + move->to - mover.from,
               (Crossing){number, mover.course, true});
    }
  }
  moves->count = 0;
  for (int number = 0; number < count; number++)
    if (is_kept(shortener, number))
      push_move(moves, moves->at[number]);
  return SUBDEG_OK;
}

subdeg_status shorten_moves(const Board *board, const SlotSets *start, Budget budget, Moves *moves,
                            subdeg_error *error) {
  SCOPED(shortener_free) Shortener shortener = {.moves = moves->at, .depth = MOST_DEPTH};
  if (moves->count < 2)
    return SUBDEG_OK;
  while (shortener.depth > 3 * moves->count ||
         shortener.depth * (size_t)board->slots > MOST_CROSSINGS)
    shortener.depth /= 2;
  shortener.chain_length = POOL_ARRAY(&shortener.pool, int, moves->count);
  shortener.history = POOL_ARRAY(&shortener.pool, Crossing, shortener.depth * (size_t)board->slots);
  shortener.crossings = POOL_ARRAY(&shortener.pool, size_t, board->slots);
  shortener.rivals = POOL_ARRAY(&shortener.pool, uint64_t, board->words);
  TRY(MEMORY_STATUS(shortener.pool, error));
  TRY(position_start(&shortener.position, board, start, error));
  /* A pass only puts moves off. On the way back, that brings them forward. */
  for (size_t before = SIZE_MAX; moves->count + moves->count / 50 < before && !is_spent(budget);) {
    before = moves->count;
    for (int direction = 0; direction < 2; direction++) {
      spend(budget, 6 * ticks_a_proposal(board) * (long long)moves->count);
      TRY(shorten_once(&shortener, moves, error));
      reverse_moves(moves);
    }
  }
  return SUBDEG_OK;
}
