/* Shrinks a set of events until moves reach only a few states on it. See "Closed classes" in
 * docs/proofs/separation.md for why that separates. */
#include "connectivity/search/closed_class.h"

#include "base/budget.h"
#include "connectivity/search/random_sweep.h"

/* The sweeps of the walk before each drop. More tells the mobile events from the others better. */
enum { SWEEPS = 6 };
/* A larger class would separate more pairs, and make each failed test and `verify` slower. */
enum { MOST_STATES = 1000 };
/* A set is tested once a state has only so many moves, and one more for so many events. With more,
 * its class is almost always too large. */
enum { FEW_EXCHANGES = 16, EVENTS_AN_EXCHANGE = 16 };
/* An event stays if it visited at most this share of the slots that the most mobile one did. A
 * lower share needs fewer rounds, and may drop an event that holds the others in place. */
enum { STAYING_PERCENT = 75 };

static bool is_kept(const ClosedClass *found, int event) {
  const Ints *kept = found->kept_events;
  return kept && position_among(kept->at, (int)kept->count, event) >= 0;
}

/* Gives all lectures of a course, which stand together, the visits of the most mobile one. */
static void level_within_courses(const Subgraph *graph, int *visits) {
  for (int event = 1; event < graph->courses; event++)
    if (graph->course[event] == graph->course[event - 1])
      visits[event] = max_int(visits[event], visits[event - 1]);
  for (int event = graph->courses - 1; event > 0; event--)
    if (graph->course[event] == graph->course[event - 1])
      visits[event - 1] = visits[event];
}

/* Drops the events that visited about as many slots as any did, or all if none has moved. */
static subdeg_status drop_most_mobile(const Subgraph *graph, const uint64_t *visited,
                                      ClosedClass *found, subdeg_error *error) {
  SCOPED(ints_free) Ints visits = {0};
  int most = 1;
  TRY(ints_reset(&visits, (size_t)graph->courses, error));
  for (int slot = 0; slot < graph->slots; slot++)
    FOR_BITS (event, holders_of(graph, visited, slot), graph->words)
      if (!is_kept(found, graph->event[event])) {
        visits.at[event]++;
        most = max_int(most, visits.at[event]);
      }
  if (!is_papers_space(graph->space)) /* only there may a class have part of a course */
    level_within_courses(graph, visits.at);
  found->events.count = 0;
  for (int event = 0; event < graph->courses && most > 1; event++)
    if (100 * visits.at[event] <= STAYING_PERCENT * most)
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
  spend(limits.budget, 2 * ticks_to_build(&graph)); /* before and after the twins are merged */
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
    TRY(drop_most_mobile(&graph, visited, found, error));
  }
  found->events.count = 0;
  return MEMORY_STATUS(found->events, error);
}
