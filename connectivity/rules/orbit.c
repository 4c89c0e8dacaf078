/* Grows an orbit, and reads a path from it. */
#include "connectivity/rules/orbit.h"

#include "base/budget.h"

/* Half a gigabyte of states. More would decide larger parts, and risk the memory limit. */
enum { MOST_STORED_WORDS = 1 << 26 };
/* What it costs to sort, hash and compare a state, for each of its words. */
enum { TICKS_A_WORD = 8 };

void orbit_free(Orbit *orbit) {
  state_set_free(&orbit->reached);
  ints_free(&orbit->parent);
  pool_free(&orbit->pool);
}

/* Fills `sorted` and `origin`, by an insertion sort within each set of equal slots. */
static void sort_state(Orbit *orbit, const uint64_t *state) {
  const Subgraph *graph = orbit->graph;
  for (int slot = 0; slot < graph->slots; slot++) {
    int place = slot, earlier;
    while ((earlier = exchangeable_before(graph, place)) >= 0 &&
           compare_bits(holders_of(graph, state, orbit->origin[earlier]),
                        holders_of(graph, state, slot), graph->words) < 0) {
      orbit->origin[place] = orbit->origin[earlier];
      place = earlier;
    }
    orbit->origin[place] = slot;
  }
  for (int slot = 0; slot < graph->slots; slot++)
    for (size_t word = 0; word < graph->words; word++)
      holders_of(graph, orbit->sorted, slot)[word] =
          holders_of(graph, state, orbit->origin[slot])[word];
}

int find_in_orbit(Orbit *orbit, const uint64_t *state) {
  sort_state(orbit, state);
  return state_set_find(&orbit->reached, orbit->sorted);
}

static subdeg_status reach(Orbit *orbit, const uint64_t *state, int parent, subdeg_error *error) {
  if (find_in_orbit(orbit, state) >= 0)
    return SUBDEG_OK;
  ints_push(&orbit->parent, parent);
  TRY(MEMORY_STATUS(orbit->parent, error));
  return state_set_add(&orbit->reached, orbit->sorted, error);
}

/* Picks disjoint pairs of slots greedily. A pair with m moves has at least m + 1 states of its own,
 * and those of different pairs multiply. */
bool seems_too_large(const Subgraph *graph, uint64_t *state, int max_states) {
  uint64_t is_taken[SUBGRAPH_SLOTS / 64] = {0};
  double states = 1;
  int from = NO_SLOT, to = NO_SLOT, moves = 0; /* the pair in hand */
  MoveCursor cursor = {0};
  bool can_tell = !is_papers_space(graph->space);
  while (can_tell && states <= max_states && next_move(graph, state, &cursor)) {
    if (cursor.move.from != from || cursor.move.to != to) {
      if (has_bit(is_taken, cursor.move.from) || has_bit(is_taken, cursor.move.to))
        continue;
      from = cursor.move.from;
      to = cursor.move.to;
      flip_bit(is_taken, from);
      flip_bit(is_taken, to);
      moves = 0;
    }
    moves++;
    states = states / moves * (moves + 1);
  }
  return states > max_states;
}

static bool is_full(const Orbit *orbit, SearchLimits limits) {
  return orbit->reached.count > limits.max_states ||
         (size_t)orbit->reached.count * orbit->reached.words > MOST_STORED_WORDS;
}

subdeg_status grow_orbit(Orbit *orbit, const uint64_t *start, const uint64_t *goal, int all,
                         SearchLimits limits, subdeg_error *error) {
  const Subgraph *graph = orbit->graph;
  long long ticks_to_reach = ticks_for_a_move(graph) + TICKS_A_WORD * (long long)state_words(graph);
  orbit->reached.words = state_words(graph);
  orbit->current = POOL_ARRAY(&orbit->pool, uint64_t, state_words(graph));
  orbit->sorted = POOL_ARRAY(&orbit->pool, uint64_t, state_words(graph));
  orbit->origin = POOL_ARRAY(&orbit->pool, int, graph->slots);
  TRY(MEMORY_STATUS(orbit->pool, error));
  TRY(reach(orbit, start, -1, error));
  for (int next = 0; next < orbit->reached.count && orbit->reached.count != all; next++) {
    if (is_spent(limits.budget) || (goal && find_in_orbit(orbit, goal) >= 0))
      return SUBDEG_OK;
    spend(limits.budget, ticks_to_list_moves(graph));
    copy_bits(orbit->current, state_set_at(&orbit->reached, next), state_words(graph));
    for (MoveCursor cursor = {0}; next_move(graph, orbit->current, &cursor);) {
      if (only_renames_slots(graph, orbit->current, &cursor.move))
        continue;
      apply_move(graph, &cursor.move, orbit->current);
      spend(limits.budget, ticks_to_reach);
      TRY(reach(orbit, orbit->current, next, error));
      apply_move(graph, &cursor.move, orbit->current);
      if (is_full(orbit, limits))
        return SUBDEG_OK;
    }
  }
  orbit->is_closed = true;
  return SUBDEG_OK;
}

/* Makes an exchange that leads from `current` to the given state of the orbit. */
static void step_to(Orbit *orbit, int number, Moves *moves) {
  for (MoveCursor cursor = {0}; next_move(orbit->graph, orbit->current, &cursor);) {
    apply_move(orbit->graph, &cursor.move, orbit->current);
    bool arrives = find_in_orbit(orbit, orbit->current) == number;
    apply_move(orbit->graph, &cursor.move, orbit->current);
    if (arrives) {
      record_move(orbit->graph, &cursor.move, orbit->current, moves);
      return;
    }
  }
}

static bool hold_alike(const Subgraph *graph, const uint64_t *state, int slot, const uint64_t *goal,
                       int goal_slot) {
  return !compare_bits(holders_of(graph, state, slot), holders_of(graph, goal, goal_slot),
                       graph->words);
}

/* The state is the goal up to equal slots. This puts those in the goal's order. */
static void exchange_equal_slots(const Subgraph *graph, const uint64_t *goal, uint64_t *state,
                                 Moves *moves) {
  for (int slot = 0; slot < graph->slots; slot++)
    for (int other = slot + 1; other < graph->slots && !hold_alike(graph, state, slot, goal, slot);
         other++)
      if (graph->first_equal[other] == graph->first_equal[slot] &&
          hold_alike(graph, state, other, goal, slot) &&
          !hold_alike(graph, state, other, goal, other))
        exchange_whole_slots(graph, slot, other, state, moves);
}

/* Searching from the goal makes the parents lead towards it. */
static subdeg_status trace_path(Orbit *orbit, const uint64_t *from, const uint64_t *to,
                                SearchLimits limits, PartVerdict *verdict, Moves *moves,
                                subdeg_error *error) {
  TRY(grow_orbit(orbit, to, from, 0, limits, error));
  int number = find_in_orbit(orbit, from);
  if (number >= 0)
    *verdict = PART_CONNECTED;
  else
    *verdict = orbit->is_closed ? PART_SPLIT : PART_UNDECIDED;
  if (number < 0 || !moves)
    return SUBDEG_OK;
  copy_bits(orbit->current, from, state_words(orbit->graph));
  for (; number > 0; number = orbit->parent.at[number])
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): each state has a parent entry */
    step_to(orbit, orbit->parent.at[number], moves);
  exchange_equal_slots(orbit->graph, to, orbit->current, moves);
  return MEMORY_STATUS(*moves, error);
}

subdeg_status find_path_around(const Remainder *remainder, int course, const SlotSets *from,
                               const SlotSets *to, SearchLimits limits, PartVerdict *verdict,
                               Moves *moves, subdeg_error *error) {
  SCOPED(subgraph_free) Subgraph graph = {0};
  SCOPED(orbit_free) Orbit orbit = {.graph = &graph};
  bool fits;
  *verdict = PART_UNDECIDED;
  TRY(subgraph_of_part(remainder, course, &graph, &fits, error));
  if (!fits)
    return SUBDEG_OK;
  uint64_t *start = new_state(&graph), *goal = new_state(&graph);
  TRY(MEMORY_STATUS(graph.pool, error));
  load_state(&graph, from, start);
  load_state(&graph, to, goal);
  return trace_path(&orbit, start, goal, limits, verdict, moves, error);
}

subdeg_status join_on_events(const Instance *instance, const Ints *events, const int *one,
                             const int *other, SearchLimits limits, PartVerdict *verdict,
                             int *states, subdeg_error *error) {
  SCOPED(subgraph_free) Subgraph graph = {0};
  SCOPED(orbit_free) Orbit orbit = {.graph = &graph};
  SCOPED(ints_free) Ints twin_of = {0};
  bool fits;
  *verdict = PART_UNDECIDED;
  TRY(subgraph_of_events(instance, events, &twin_of, &graph, &fits, error));
  if (!fits)
    return SUBDEG_OK;
  uint64_t *start = new_state(&graph), *goal = new_state(&graph);
  TRY(MEMORY_STATUS(graph.pool, error));
  load_event_state(&graph, events, &twin_of, one, start);
  load_event_state(&graph, events, &twin_of, other, goal);
  /* The orbit must be that of the first timetable, and trace_path grows that of its target. */
  TRY(trace_path(&orbit, goal, start, limits, verdict, NULL, error));
  *states = orbit.reached.count;
  return SUBDEG_OK;
}
