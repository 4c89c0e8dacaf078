/* Replays the moves, and looks back from each for the one that brought its chain there. */
#include "connectivity/paths/cancel_moves.h"

#include "base/budget.h"
#include "model/moves.h"

#include <string.h>

/* The crossings that are remembered: for each slot, and in all. More cancels moves that lie further
 * apart, for more memory and a longer look back from each move. */
enum { MOST_DEPTH = 512, MOST_CROSSINGS = 1 << 21 };
/* Passes go on while each drops more than one move in so many. The late ones gain little. */
enum { LEAST_GAIN_ONE_IN = 50 };
enum { PROPOSALS_A_MOVE = 6 }; /* what a pass costs */
enum { DROPPED = -1 };         /* as the `who` of a move */

/* A course that a move took into a slot, or out of it. */
typedef struct {
  int move, course;
  bool entered;
} Crossing;

/* A course can stay in a slot that it left, and skip its moves since, if nothing that could be in
 * its way has entered that slot meanwhile. Each slot remembers its last `depth` crossings. */
typedef struct {
  WalkState state;
  Move *moves;
  int *chain_length;    /* by move */
  size_t depth;         /* a power of two */
  Crossing *ring;       /* by slot: `depth` entries, of which the oldest is overwritten */
  size_t *crossings;    /* by slot: how many there have been */
  uint64_t *neighbours; /* the neighbours of one course, as a set */
  Pool pool;
} MoveHistory;

static void move_history_free(MoveHistory *history) {
  walk_state_free(&history->state);
  pool_free(&history->pool);
}

static Crossing *crossing_at(const MoveHistory *history, int slot, size_t number) {
  return history->ring + (size_t)slot * history->depth + (number & (history->depth - 1));
}

static bool is_kept(const MoveHistory *history, int move) {
  return history->moves[move].who != DROPPED;
}

static size_t oldest_crossing(const MoveHistory *history, int slot) {
  size_t count = history->crossings[slot];
  return count > history->depth ? count - history->depth : 0;
}

/* The move that brought a course to its slot, or -1 if none is remembered. */
static int arrival_of(const MoveHistory *history, Mover mover) {
  size_t oldest = oldest_crossing(history, mover.from);
  for (size_t i = history->crossings[mover.from]; i-- > oldest;) {
    const Crossing *crossing = crossing_at(history, mover.from, i);
    if (crossing->course == mover.course && is_kept(history, crossing->move))
      return crossing->move;
  }
  return -1;
}

static void toggle_neighbours(MoveHistory *history, int course) {
  const WalkGraph *graph = history->state.graph;
  for (size_t i = graph->first_block[course]; i < graph->first_block[course + 1]; i++)
    history->neighbours[graph->blocks[i].word] ^= graph->blocks[i].bits;
}

/* Under rooms, any course may have taken the room. */
static bool no_blocker_entered(const MoveHistory *history, int course, int slot, int departure) {
  bool any_course_blocks = history->state.graph->instance->rooms.apply;
  size_t oldest = oldest_crossing(history, slot);
  for (size_t i = history->crossings[slot]; i-- > oldest;) {
    const Crossing *crossing = crossing_at(history, slot, i);
    if (crossing->move == departure)
      return true;
    if (crossing->entered && is_kept(history, crossing->move) &&
        (any_course_blocks || crossing->course == course ||
         has_bit(history->neighbours, crossing->course)))
      return false;
  }
  return false;
}

static bool could_have_stayed(MoveHistory *history, int course, int slot, int departure) {
  const Rooms *rooms = &history->state.graph->instance->rooms;
  if (rooms->apply && is_in_precedence(rooms, course))
    return false;
  toggle_neighbours(history, course);
  bool was_free = no_blocker_entered(history, course, slot, departure);
  toggle_neighbours(history, course);
  return was_free;
}

/* If an earlier move of the very same chain can wait until now, makes the two into one or none. */
static bool absorb_earlier(MoveHistory *history, Move *move) {
  WalkState *state = &history->state;
  int earlier = arrival_of(history, state->chain[0]);
  if (earlier < 0 || history->chain_length[earlier] != state->length)
    return false;
  Move *first = &history->moves[earlier];
  int both = first->from + first->to; /* less one of the two slots, it gives the other */
  int origin = both - move->from;
  /* A longer chain can only be undone. A single lecture can also go on to a third slot. */
  if (origin != move->to && state->length > 1)
    return false;
  for (int i = 0; i < state->length; i++) {
    Mover mover = state->chain[i];
    if ((i > 0 && arrival_of(history, mover) != earlier) ||
        !could_have_stayed(history, mover.course, both - mover.from, earlier))
      return false;
  }
  first->who = DROPPED;
  if (origin == move->to)
    move->who = DROPPED;
  move->from = state->chain[0].from = origin;
  return true;
}

static void remember(MoveHistory *history, int slot, Crossing crossing) {
  *crossing_at(history, slot, history->crossings[slot]++) = crossing;
}

static subdeg_status cancel_once(MoveHistory *history, Moves *moves, subdeg_error *error) {
  WalkState *state = &history->state;
  int count = (int)moves->count;
  memset(history->crossings, 0, (size_t)state->graph->slots * sizeof(size_t));
  for (int number = 0; number < count; number++) {
    Move *move = &moves->at[number];
    TRY(walk_state_replay(state, *move, error));
    while (is_kept(history, number) && absorb_earlier(history, move))
      continue;
    history->chain_length[number] = state->length;
    for (int i = 0; is_kept(history, number) && i < state->length; i++) {
      Mover mover = state->chain[i];
      remember(history, mover.from, (Crossing){number, mover.course, .entered = false});
      remember(history, move->from + move->to - mover.from,
               (Crossing){number, mover.course, .entered = true});
    }
  }
  moves->count = 0;
  for (int number = 0; number < count; number++)
    if (is_kept(history, number))
      push_move(moves, moves->at[number]);
  return SUBDEG_OK;
}

subdeg_status cancel_moves(const WalkGraph *graph, const SlotSets *start, Budget budget,
                           Moves *moves, subdeg_error *error) {
  SCOPED(move_history_free) MoveHistory history = {.moves = moves->at, .depth = MOST_DEPTH};
  if (moves->count < 2)
    return SUBDEG_OK;
  /* A short list needs no deep history. */
  while (history.depth > 3 * moves->count || history.depth * (size_t)graph->slots > MOST_CROSSINGS)
    history.depth /= 2;
  history.chain_length = POOL_ARRAY(&history.pool, int, moves->count);
  history.ring = POOL_ARRAY(&history.pool, Crossing, history.depth * (size_t)graph->slots);
  history.crossings = POOL_ARRAY(&history.pool, size_t, graph->slots);
  history.neighbours = POOL_ARRAY(&history.pool, uint64_t, graph->words);
  TRY(MEMORY_STATUS(history.pool, error));
  TRY(walk_state_start(&history.state, graph, start, error));
  /* A pass only puts moves off. On the way back, that brings them forward. */
  size_t before = SIZE_MAX;
  while (moves->count + moves->count / LEAST_GAIN_ONE_IN < before && !is_spent(budget)) {
    before = moves->count;
    for (int direction = 0; direction < 2; direction++) {
      spend(budget, PROPOSALS_A_MOVE * ticks_a_proposal(graph) * (long long)moves->count);
      TRY(cancel_once(&history, moves, error));
      reverse_moves(moves);
    }
  }
  return SUBDEG_OK;
}
