/* A subgraph with its courses taken apart into events, as the local search for frozen sets needs
 * it. It never changes, so several runs can share it. */
#ifndef CONNECTIVITY_SEARCH_FROZEN_EVENT_GRAPH_H
#define CONNECTIVITY_SEARCH_FROZEN_EVENT_GRAPH_H

#include "connectivity/rules/subgraph.h"

/* A run keeps a weight for each pair of events, and a set of rooms is one word. */
enum { MOST_GRAPH_EVENTS = 4096, MOST_GRAPH_ROOMS = 64 };

typedef uint64_t RoomSet;

/* Starts as {0}. */
typedef struct {
  const Subgraph *part;
  int events, slots;
  int rooms; /* 0 unless they bind */
  bool has_swaps;
  size_t words; /* of a set of events */
  int *course;  /* by event, as the part numbers them */
  /* Two events that only one and the same room suits count as neighbours too. */
  uint64_t *adjacent; /* by event */
  Lists neighbours;   /* the same, as lists */
  Lists earlier, later;
  uint64_t *can_use; /* by slot */
  RoomSet *suits;    /* by event */
  uint64_t *suited;  /* by room: the events that it suits */
  Pool pool;
} EventGraph;

/* The part is within the limits above. */
subdeg_status event_graph_init(EventGraph *graph, const Subgraph *part, subdeg_error *error);
void event_graph_free(EventGraph *graph);

/* The set of events with this number, in an array of such sets. */
static inline uint64_t *event_set(const EventGraph *graph, uint64_t *sets, int number) {
  return sets + (size_t)number * graph->words;
}

static inline const uint64_t *events_adjacent_to(const EventGraph *graph, int event) {
  return event_set(graph, graph->adjacent, event);
}

static inline bool events_conflict(const EventGraph *graph, int event, int other) {
  return has_bit(events_adjacent_to(graph, event), other);
}

/* Goes through the events in a set that `expression` gives word by word, as a function of `word`.
 * `continue` works as usual, but `break` does not. */
/* NOLINTBEGIN(bugprone-macro-parentheses): `event` is a declarator */
#define FOR_EVENTS(event, graph, expression)                                                       \
  for (size_t word = 0; word < (graph)->words; word++)                                             \
    for (uint64_t event##_rest = (expression); event##_rest; event##_rest = 0)                     \
      for (int event = 0;                                                                          \
           event##_rest && (event = 64 * (int)word + __builtin_ctzll(event##_rest), true);         \
           event##_rest &= event##_rest - 1)
/* NOLINTEND(bugprone-macro-parentheses) */

#endif
