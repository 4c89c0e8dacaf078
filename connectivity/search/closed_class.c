#include "connectivity/search/closed_class.h"

#include "base/budget.h"
#include "connectivity/search/random_sweep.h"

enum { SWEEPS = 6, MOST_STATES = 1000, FEW_EXCHANGES = 16, EVENTS_AN_EXCHANGE = 16 };

/* Drops the events that visited about as many slots as any did. */
static subdeg_status drop_restless(const Subgraph *graph, const uint64_t *visited,
                                   ClosedClass *found, subdeg_error *error) {
  SCOPED(ints_free) Ints visits = {0};
  const Ints *kept_events = found->kept_events;
  int most = 1;
  TRY(ints_reset(&visits, (size_t)graph->courses, error));
  for (int slot = 0; slot < graph->slots; slot++)
    FOR_BITS (event, holders_of(graph, visited, slot), graph->words)
      if (!kept_events ||
          position_among(kept_events->at, (int)kept_events->count, graph->event[event]) < 0)
        most = max_int(most, ++visits.at[event]);
  found->events.count = 0;
  for (int event = 1; !is_papers_space(graph->space) && event < graph->courses;
       event++) /* courses stay whole */
    if (graph->course[event] == graph->course[event - 1])
      visits.at[event] = max_int(visits.at[event], visits.at[event - 1]);
  for (int event = graph->courses - 1; !is_papers_space(graph->space) && event > 0; event--)
    if (graph->course[event] == graph->course[event - 1])
      visits.at[event - 1] = visits.at[event];
  for (int event = 0; event < graph->courses && most > 1; event++)
    if (4 * visits.at[event] <= 3 * most)
      ints_push(&found->events, graph->event[event]);
  return SUBDEG_OK;
}

subdeg_status test_closed_class(const Instance *instance, int inside, SearchLimits limits,
                                ClosedClass *found, bool *is_closed, subdeg_error *error) {
  SCOPED(subgraph_free) Subgraph graph = {0};
  SCOPED(orbit_free) Orbit orbit = {.graph = &graph};
  SCOPED(ints_free) Ints twin_of = {0};
  TRY(subgraph_of_events(instance, &found->events, &twin_of, &graph, is_closed, error));
  if (!*is_closed)
    return SUBDEG_OK;
  spend(limits.budget, 2 * ticks_to_build(&graph));
  uint64_t *state = new_state(&graph);
  TRY(MEMORY_STATUS(graph.pool, error));
  load_event_state(&graph, &found->events, &twin_of, found->timetables[inside].at, state);
  if (!seems_too_large(&graph, state, limits.max_states))
    TRY(grow_orbit(&orbit, state, NULL, 0, limits, error));
  *is_closed = orbit.is_closed;
  found->states = orbit.reached.count;
  for (int other = 0; other < found->count && *is_closed && !found->is_found; other++) {
    load_event_state(&graph, &found->events, &twin_of, found->timetables[other].at, state);
    found->is_found = find_in_orbit(&orbit, state) < 0;
    found->outside = other;
  }
  return SUBDEG_OK;
}

/* With an open slot to spare for every event, all timetables are joined. */
static bool is_too_small(const Subgraph *graph) {
  for (int slot = 0; slot < graph->slots; slot++)
    if (graph->first_equal[slot] != 0)
      return false;
  return is_papers_space(graph->space) && graph->courses <= graph->slots;
}

subdeg_status find_closed_class(const Instance *instance, int inside, SearchLimits limits,
                                ClosedClass *found, subdeg_error *error) {
  Random random = {0};
  limits.max_states = min_int(limits.max_states, MOST_STATES);
  found->events.count = 0;
  for (int event = 0; event < instance_events(instance); event++)
    ints_push(&found->events, event);
  while (found->events.count && !is_spent(limits.budget)) {
    SCOPED(subgraph_free) Subgraph graph = {0};
    bool fits, is_closed = false;
    long long offered = 0;
    TRY(subgraph_of_events(instance, &found->events, NULL, &graph, &fits, error));
    if (!fits || is_too_small(&graph))
      break;
    spend(limits.budget, ticks_to_build(&graph));
    uint64_t *state = new_state(&graph), *visited = new_state(&graph);
    TRY(MEMORY_STATUS(graph.pool, error));
    load_event_state(&graph, &found->events, NULL, found->timetables[inside].at, state);
    for (int sweep = 0; sweep < SWEEPS && !is_spent(limits.budget); sweep++)
      offered += random_sweep(&graph, &random, state, visited, limits.budget);
    if (offered / SWEEPS <= FEW_EXCHANGES + graph.courses / EVENTS_AN_EXCHANGE)
      TRY(test_closed_class(instance, inside, limits, found, &is_closed, error));
    if (is_closed)
      return SUBDEG_OK;
    TRY(drop_restless(&graph, visited, found, error));
  }
  found->events.count = 0;
  return MEMORY_STATUS(found->events, error);
}
