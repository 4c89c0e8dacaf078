#include "connectivity/paths/board.h"

#include "connectivity/rules/subgraph.h"
#include "model/room_check.h"

#include <string.h>

static void pack_neighbours(Board *board, int course) {
  size_t start = board->first_block[course], end = start;
  FOR_NEIGHBOURS (other, board->instance->conflicts.adjacent, board->course[course]) {
    int found = position_among(board->course, board->courses, other);
    if (found < 0)
      continue;
    size_t index = (size_t)found;
    if (end == start || board->blocks[end - 1].word != index / 64)
      board->blocks[end++].word = index / 64;
    board->blocks[end - 1].bits |= (uint64_t)1 << index % 64;
  }
  board->first_block[course + 1] = end;
}

subdeg_status board_init(Board *board, const Remainder *remainder, const Ints *courses,
                         subdeg_error *error) {
  SCOPED(ints_free) Ints allowed = {0};
  size_t most_blocks = 0;
  *board = (Board){remainder->instance,
                   courses->at,
                   (int)courses->count,
                   remainder->slots,
                   .words = courses->count / 64 + 1,
                   .longest_chain = move_rules(remainder->instance)->longest_chain,
                   .trades = move_rules(remainder->instance)->trades && remainder->rooms_bind};
  for (size_t i = 0; i < courses->count; i++) {
    board->lectures += remainder->lectures[courses->at[i]];
    most_blocks += (size_t)min_int(
        lists_length(&board->instance->conflicts.adjacent, courses->at[i]), (int)board->words);
  }
  board->first_lecture = POOL_ARRAY(&board->pool, int, board->courses + 1);
  board->course_of = POOL_ARRAY(&board->pool, int, board->lectures);
  board->first_block = POOL_ARRAY(&board->pool, size_t, board->courses + 1);
  board->blocks = POOL_ARRAY(&board->pool, Block, most_blocks);
  board->can_use = POOL_ARRAY(&board->pool, uint64_t, board->words * (size_t)board->slots);
  TRY(MEMORY_STATUS(board->pool, error));
  for (int course = 0, lecture = 0; course < board->courses; course++) {
    pack_neighbours(board, course);
    for (int i = 0; i < remainder->lectures[board->course[course]]; i++)
      board->course_of[lecture++] = course;
    board->first_lecture[course + 1] = lecture;
    for (int slot = 0; slot < board->slots; slot++)
      if (has_slot(&remainder->allowed, board->course[course], slot)) {
        flip_bit(board->can_use + (size_t)slot * board->words, course);
        ints_push_pair(&allowed, course, slot);
      }
  }
  return lists_from_pairs(board->courses, &allowed, &board->allowed, error);
}

void board_free(Board *board) {
  lists_free(&board->allowed);
  pool_free(&board->pool);
}

static subdeg_status allocate(Position *position, const Board *board, subdeg_error *error) {
  Pool *pool = &position->pool;
  position->board = board;
  position->holders = POOL_ARRAY(pool, uint64_t, board->words * (size_t)board->slots);
  position->slot_of = POOL_ARRAY(pool, int, board->lectures);
  position->chain = POOL_ARRAY(pool, Mover, board->courses);
  position->in_chain = POOL_ARRAY(pool, uint64_t, board->words);
  TRY(MEMORY_STATUS(*pool, error));
  return board->instance->rooms.apply ? seating_init(&position->seating, board->instance, error)
                                      : SUBDEG_OK;
}

subdeg_status position_start(Position *position, const Board *board, const SlotSets *timetable,
                             subdeg_error *error) {
  if (!position->board)
    TRY(allocate(position, board, error));
  memset(position->holders, 0, board->words * (size_t)board->slots * sizeof(uint64_t));
  for (int course = 0, lecture = 0; course < board->courses; course++)
    FOR_BITS (slot, slots_of(timetable, board->course[course]), timetable->words) {
      flip_bit(holders_at(position, slot), course);
      position->slot_of[lecture++] = slot;
    }
  return board->instance->rooms.apply
             ? seat_timetable(board->instance, position->slot_of, &position->seating, error)
             : SUBDEG_OK;
}

void position_free(Position *position) {
  seating_free(&position->seating);
  pool_free(&position->pool);
}

static bool trace_chain(Position *position, Move move) {
  start_chain(position, move);
  while (position->traced < position->length)
    if (!extend_chain(position))
      return false;
  return true;
}

/* Doing this twice restores the timetable. */
static void flip_chain(Position *position) {
  int from = position->from, to = position->to;
  for (int i = 0; i < position->length; i++) {
    int course = position->chain[i].course,
        *slot = position->slot_of + position->board->first_lecture[course];
    while (*slot != from && *slot != to)
      slot++;
    *slot = from + to - *slot;
    flip_bit(holders_at(position, from), course);
    flip_bit(holders_at(position, to), course);
  }
}

static bool has_enough_rooms(const Position *position) {
  const Seating *seating = &position->seating;
  int flow = 0;
  for (int i = 0; i < position->length; i++)
    flow += position->chain[i].from == position->from ? 1 : -1;
  return seating->load[position->to] + flow <= seating->rooms &&
         seating->load[position->from] - flow <= seating->rooms;
}

static bool keeps_precedences(const Position *position) {
  for (int i = 0; i < position->length; i++)
    if (check_precedences_of(position->board->instance, position->slot_of,
                             position->chain[i].course, NULL) != SUBDEG_OK)
      return false;
  return true;
}

bool swap_if_seated(Position *position) {
  bool with_rooms = position->board->instance->rooms.apply;
  if (with_rooms && !has_enough_rooms(position))
    return false;
  flip_chain(position);
  if (!with_rooms || (keeps_precedences(position) &&
                      seating_exchange(&position->seating, position->from, position->to,
                                       position->chain, position->length)))
    return true;
  flip_chain(position);
  return false;
}

subdeg_status position_replay(Position *position, Move move, subdeg_error *error) {
  if (position_holds(position, move.who, move.from) &&
      !position_holds(position, move.who, move.to) && trace_chain(position, move) &&
      swap_if_seated(position))
    return SUBDEG_OK;
  return FAIL_CHECK(error, "a walk has an illegal move; please report this");
}

void position_store(const Position *position, SlotSets *timetable) {
  const Board *board = position->board;
  for (int course = 0; course < board->courses; course++)
    memset(slots_of(timetable, board->course[course]), 0, timetable->words * sizeof(uint64_t));
  for (int lecture = 0; lecture < board->lectures; lecture++)
    flip_slot(timetable, board->course[board->course_of[lecture]], position->slot_of[lecture]);
}
