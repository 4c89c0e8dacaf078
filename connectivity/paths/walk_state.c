/* Loads and stores a state, and exchanges a chain if the rooms and precedences allow it. */
#include "connectivity/paths/walk_state.h"

#include "model/room_check.h"

#include <string.h>

static subdeg_status allocate(WalkState *state, const WalkGraph *graph, subdeg_error *error) {
  Pool *pool = &state->pool;
  state->graph = graph;
  state->holders = POOL_ARRAY(pool, uint64_t, graph->words * (size_t)graph->slots);
  state->slot_of = POOL_ARRAY(pool, int, graph->lectures);
  state->chain = POOL_ARRAY(pool, Mover, graph->courses);
  state->in_chain = POOL_ARRAY(pool, uint64_t, graph->words);
  TRY(MEMORY_STATUS(*pool, error));
  return graph->instance->rooms.apply ? seating_init(&state->seating, graph->instance, error)
                                      : SUBDEG_OK;
}

subdeg_status walk_state_start(WalkState *state, const WalkGraph *graph, const SlotSets *timetable,
                               subdeg_error *error) {
  if (!state->graph)
    TRY(allocate(state, graph, error));
  memset(state->holders, 0, graph->words * (size_t)graph->slots * sizeof(uint64_t));
  for (int course = 0, lecture = 0; course < graph->courses; course++)
    FOR_BITS (slot, slots_of(timetable, graph->course[course]), timetable->words) {
      flip_bit(holders_at(state, slot), course);
      state->slot_of[lecture++] = slot;
    }
  return graph->instance->rooms.apply
             ? seat_timetable(graph->instance, state->slot_of, &state->seating, error)
             : SUBDEG_OK;
}

void walk_state_free(WalkState *state) {
  seating_free(&state->seating);
  pool_free(&state->pool);
}

static bool trace_chain(WalkState *state, Move move) {
  start_chain(state, move);
  while (state->traced < state->length)
    if (!extend_chain(state))
      return false;
  return true;
}

/* Doing this twice restores the timetable. */
static void flip_chain(WalkState *state) {
  int from = state->from, to = state->to;
  for (int i = 0; i < state->length; i++) {
    int course = state->chain[i].course;
    int *slot = state->slot_of + state->graph->first_lecture[course];
    while (*slot != from && *slot != to)
      slot++;
    *slot = opposite_slot(state, *slot);
    flip_bit(holders_at(state, from), course);
    flip_bit(holders_at(state, to), course);
  }
}

/* A quick count, which spares most hopeless exchanges the matching. */
static bool has_enough_rooms(const WalkState *state) {
  const Seating *seating = &state->seating;
  int flow = 0; /* what `to` gains in lectures, and `from` loses */
  for (int i = 0; i < state->length; i++)
    flow += state->chain[i].from == state->from ? 1 : -1;
  return seating->load[state->to] + flow <= seating->rooms &&
         seating->load[state->from] - flow <= seating->rooms;
}

static bool keeps_precedences(const WalkState *state) {
  for (int i = 0; i < state->length; i++)
    if (check_precedences_of(state->graph->instance, state->slot_of, state->chain[i].course,
                             NULL) != SUBDEG_OK)
      return false;
  return true;
}

bool exchange_if_valid(WalkState *state) {
  bool with_rooms = state->graph->instance->rooms.apply;
  if (with_rooms && !has_enough_rooms(state))
    return false;
  flip_chain(state);
  if (!with_rooms ||
      (keeps_precedences(state) &&
       seating_exchange(&state->seating, state->from, state->to, state->chain, state->length)))
    return true;
  flip_chain(state);
  return false;
}

subdeg_status walk_state_replay(WalkState *state, Move move, subdeg_error *error) {
  if (state_holds(state, move.who, move.from) && !state_holds(state, move.who, move.to) &&
      trace_chain(state, move) && exchange_if_valid(state))
    return SUBDEG_OK;
  return FAIL_CHECK(error, "a walk has an illegal move; please report this");
}

void walk_state_store(const WalkState *state, SlotSets *timetable) {
  const WalkGraph *graph = state->graph;
  for (int course = 0; course < graph->courses; course++)
    memset(slots_of(timetable, graph->course[course]), 0, timetable->words * sizeof(uint64_t));
  for (int lecture = 0; lecture < graph->lectures; lecture++)
    flip_slot(timetable, graph->course[graph->course_of[lecture]], state->slot_of[lecture]);
}
