/* Builds the sets and lists of an event graph from a subgraph. */
#include "connectivity/search/frozen/event_graph.h"

void event_graph_free(EventGraph *graph) {
  lists_free(&graph->neighbours);
  lists_free(&graph->earlier);
  lists_free(&graph->later);
  pool_free(&graph->pool);
}

static subdeg_status allocate(EventGraph *graph, subdeg_error *error) {
  Pool *pool = &graph->pool;
  graph->course = POOL_ARRAY(pool, int, graph->events);
  graph->adjacent = POOL_ARRAY(pool, uint64_t, graph->words * (size_t)graph->events);
  graph->can_use = POOL_ARRAY(pool, uint64_t, graph->words * (size_t)graph->slots);
  graph->suits = POOL_ARRAY(pool, RoomSet, graph->events);
  graph->suited = POOL_ARRAY(pool, uint64_t, graph->words * (size_t)graph->rooms);
  return MEMORY_STATUS(*pool, error);
}

static void add_event(EventGraph *graph, int event, int course) {
  const Subgraph *part = graph->part;
  graph->course[event] = course;
  for (int slot = 0; slot < graph->slots; slot++)
    if (has_bit(users_of(part, slot), course))
      flip_bit(event_set(graph, graph->can_use, slot), event);
  for (int room = 0; room < graph->rooms; room++)
    if (room_suits(&part->instance->rooms, room, part->course[course])) {
      graph->suits[event] |= (RoomSet)1 << room;
      flip_bit(event_set(graph, graph->suited, room), event);
    }
}

static bool can_never_meet(const EventGraph *graph, int event, int other) {
  RoomSet either = graph->suits[event] | graph->suits[other];
  return graph->course[event] == graph->course[other] ||
         has_bit(neighbours_of(graph->part, graph->course[event]), graph->course[other]) ||
         (graph->rooms && !(either & (either - 1)));
}

static bool must_precede(const EventGraph *graph, int event, int other) {
  const Rooms *rooms = &graph->part->instance->rooms;
  const int *course_number = graph->part->course;
  return graph->rooms && has_precedences(rooms) &&
         lists_find(&rooms->later, course_number[graph->course[event]],
                    course_number[graph->course[other]]) >= 0;
}

static subdeg_status relate_events(EventGraph *graph, subdeg_error *error) {
  SCOPED(ints_free) Ints conflicts = {0};
  SCOPED(ints_free) Ints earlier = {0};
  SCOPED(ints_free) Ints later = {0};
  for (int event = 0; event < graph->events; event++)
    for (int other = 0; other < graph->events; other++) {
      if (other != event && can_never_meet(graph, event, other)) {
        flip_bit(event_set(graph, graph->adjacent, event), other);
        ints_push_pair(&conflicts, event, other);
      }
      if (must_precede(graph, event, other)) {
        ints_push_pair(&later, event, other);
        ints_push_pair(&earlier, other, event);
      }
    }
  TRY(lists_from_pairs(graph->events, &conflicts, &graph->neighbours, error));
  TRY(lists_from_pairs(graph->events, &earlier, &graph->earlier, error));
  return lists_from_pairs(graph->events, &later, &graph->later, error);
}

subdeg_status event_graph_init(EventGraph *graph, const Subgraph *part, subdeg_error *error) {
  *graph = (EventGraph){.part = part,
                        .slots = part->slots,
                        .rooms = part->space.rooms ? part->instance->rooms.count : 0,
                        .has_swaps = NEIGHBOURHOODS[part->space.neighbourhood].has_swaps};
  for (int course = 0; course < part->courses; course++)
    graph->events += part->lectures[course];
  graph->words = ((size_t)graph->events + 63) / 64;
  TRY(allocate(graph, error));
  for (int course = 0, event = 0; course < part->courses; course++)
    for (int lecture = 0; lecture < part->lectures[course]; lecture++)
      add_event(graph, event++, course);
  return relate_events(graph, error);
}
