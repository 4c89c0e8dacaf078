#include "connectivity/paths/walk_graph.h"

#include "connectivity/rules/subgraph.h"
#include "model/room_check.h"

#include <string.h>

static void pack_neighbours(WalkGraph *graph, int course) {
  size_t start = graph->first_block[course], end = start;
  FOR_NEIGHBOURS (other, graph->instance->conflicts.adjacent, graph->course[course]) {
    int found = position_among(graph->course, graph->courses, other);
    if (found < 0)
      continue;
    size_t index = (size_t)found;
    if (end == start || graph->blocks[end - 1].word != index / 64)
      graph->blocks[end++].word = index / 64;
    graph->blocks[end - 1].bits |= (uint64_t)1 << index % 64;
  }
  graph->first_block[course + 1] = end;
}

subdeg_status walk_graph_init(WalkGraph *graph, const Remainder *remainder, const Ints *courses,
                              subdeg_error *error) {
  SCOPED(ints_free) Ints allowed = {0};
  size_t most_blocks = 0;
  *graph =
      (WalkGraph){remainder->instance,
                  courses->at,
                  (int)courses->count,
                  remainder->slots,
                  .words = courses->count / 64 + 1,
                  .longest_chain = move_rules(remainder->instance)->longest_chain,
                  .has_swaps = move_rules(remainder->instance)->has_swaps && remainder->rooms_bind};
  for (size_t i = 0; i < courses->count; i++) {
    graph->lectures += remainder->lectures[courses->at[i]];
    most_blocks += (size_t)min_int(
        lists_length(&graph->instance->conflicts.adjacent, courses->at[i]), (int)graph->words);
  }
  graph->first_lecture = POOL_ARRAY(&graph->pool, int, graph->courses + 1);
  graph->course_of = POOL_ARRAY(&graph->pool, int, graph->lectures);
  graph->first_block = POOL_ARRAY(&graph->pool, size_t, graph->courses + 1);
  graph->blocks = POOL_ARRAY(&graph->pool, NeighbourBlock, most_blocks);
  graph->can_use = POOL_ARRAY(&graph->pool, uint64_t, graph->words * (size_t)graph->slots);
  TRY(MEMORY_STATUS(graph->pool, error));
  for (int course = 0, lecture = 0; course < graph->courses; course++) {
    pack_neighbours(graph, course);
    for (int i = 0; i < remainder->lectures[graph->course[course]]; i++)
      graph->course_of[lecture++] = course;
    graph->first_lecture[course + 1] = lecture;
    for (int slot = 0; slot < graph->slots; slot++)
      if (has_slot(&remainder->allowed, graph->course[course], slot)) {
        flip_bit(graph->can_use + (size_t)slot * graph->words, course);
        ints_push_pair(&allowed, course, slot);
      }
  }
  return lists_from_pairs(graph->courses, &allowed, &graph->allowed, error);
}

void walk_graph_free(WalkGraph *graph) {
  lists_free(&graph->allowed);
  pool_free(&graph->pool);
}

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
    int course = state->chain[i].course,
        *slot = state->slot_of + state->graph->first_lecture[course];
    while (*slot != from && *slot != to)
      slot++;
    *slot = from + to - *slot;
    flip_bit(holders_at(state, from), course);
    flip_bit(holders_at(state, to), course);
  }
}

static bool has_enough_rooms(const WalkState *state) {
  const Seating *seating = &state->seating;
  int flow = 0;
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
