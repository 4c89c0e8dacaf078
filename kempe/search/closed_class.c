#include "kempe/search/closed_class.h"

#include "model/base/clock.h"
#include "model/base/random.h"

enum { SWEEPS = 6, MOST_STATES = 3000 };

/* The largest chain of two equal slots stays put, so that the slots keep their names. */
static bool is_major(const Subgraph *graph, const uint64_t *state, const Swap *swap) {
  int around = 0;
  for (size_t word = 0; word < graph->words; word++)
    around += __builtin_popcountll(holders_of(graph, state, swap->from)[word] ^
                                   holders_of(graph, state, swap->to)[word]);
  return graph->first_equal[swap->from] == graph->first_equal[swap->to] &&
         2 * count_bits(swap->members, graph->words) > around;
}

/* `visited` gets, for each slot, the events that held it. Returns the exchanges on offer in a
 * sweep. */
static long long wander(const Subgraph *graph, uint64_t *state, uint64_t *visited) {
  Random random = {(uint64_t)graph->courses};
  long long offered = 0;
  copy_bits(visited, state, state_words(graph));
  for (int sweep = 0; sweep < SWEEPS; sweep++)
    for (SwapCursor cursor = {0}; next_swap(graph, state, &cursor);) {
      if (is_major(graph, state, &cursor.swap))
        continue;
      offered++;
      for (size_t word = 0; word < graph->words; word++) {
        holders_of(graph, visited, cursor.swap.from)[word] |= cursor.swap.members[word];
        holders_of(graph, visited, cursor.swap.to)[word] |= cursor.swap.members[word];
      }
      if (random_chance(&random, 0.5))
        apply_swap(graph, &cursor.swap, state);
    }
  return offered / SWEEPS;
}

/* Drops the events that visited about as many slots as any did. */
static subdeg_status drop_restless(const Subgraph *graph, const uint64_t *visited, Ints *events,
                                   subdeg_error *error) {
  SCOPED(ints_free) Ints visits = {0};
  int most = 0;
  TRY(ints_reset(&visits, events->count, error));
  for (int slot = 0; slot < graph->slots; slot++)
    FOR_BITS (event, holders_of(graph, visited, slot), graph->words)
      most = max_int(most, ++visits.at[event]);
  events->count = 0;
  for (int event = 0; event < graph->courses; event++)
    if (4 * visits.at[event] <= 3 * most)
      events->at[events->count++] = graph->course[event];
  return SUBDEG_OK;
}

static subdeg_status closes(const Instance *instance, const Ints *events, const int *slot_of,
                            SearchLimits limits, bool *is_closed, subdeg_error *error) {
  SCOPED(subgraph_free) Subgraph graph = {0};
  SCOPED(orbit_free) Orbit orbit = {.graph = &graph};
  SCOPED(ints_free) Ints twin_of = {0};
  bool fits;
  TRY(subgraph_of_events(instance, events, &twin_of, &graph, &fits, error));
  uint64_t *state = new_state(&graph);
  TRY(MEMORY_STATUS(graph.pool, error));
  load_event_state(&graph, events, &twin_of, slot_of, state);
  limits.max_states = min_int(limits.max_states, MOST_STATES);
  TRY(grow_orbit(&orbit, state, NULL, 0, limits, error));
  *is_closed = orbit.is_closed;
  return SUBDEG_OK;
}

subdeg_status find_closed_events(const Instance *instance, const int *slot_of, SearchLimits limits,
                                 Ints *events, subdeg_error *error) {
  enum { FEW_EXCHANGES = 40 };
  while (events->count && clock_seconds() < limits.deadline) {
    SCOPED(subgraph_free) Subgraph graph = {0};
    bool fits, is_closed = false;
    TRY(subgraph_of_events(instance, events, NULL, &graph, &fits, error));
    if (!fits)
      break;
    uint64_t *state = new_state(&graph), *visited = new_state(&graph);
    TRY(MEMORY_STATUS(graph.pool, error));
    load_event_state(&graph, events, NULL, slot_of, state);
    if (wander(&graph, state, visited) <= FEW_EXCHANGES + graph.courses / 8)
      TRY(closes(instance, events, slot_of, limits, &is_closed, error));
    if (is_closed)
      return SUBDEG_OK;
    TRY(drop_restless(&graph, visited, events, error));
  }
  events->count = 0;
  return SUBDEG_OK;
}
