#include "kempe/rules/room_class.h"

#include "model/exchange.h"

enum { MOST_WORDS = 1 << 22, STEPS_BETWEEN_CLOCKS = 1024 };

static size_t words_of_state(const Instance *instance) {
  return (size_t)instance->conflicts.nodes * (size_t)instance->slots / 64 + 1;
}

int affordable_states(const Instance *instance, int wanted) {
  return min_int(wanted, (int)(MOST_WORDS / words_of_state(instance)));
}

void room_class_free(RoomClass *class) {
  state_set_free(&class->reached);
  free(class->state);
  *class = (RoomClass){0};
}

bool room_class_has(RoomClass *class, const int *slot_of) {
  const Instance *instance = class->instance;
  memset(class->state, 0, class->reached.words * sizeof(uint64_t));
  for (int event = 0; event < instance_events(instance); event++)
    flip_bit(class->state,
             graph_node(&instance->conflicts, event) * instance->slots + slot_of[event]);
  return state_set_find(&class->reached, class->state) >= 0;
}

static subdeg_status reach(RoomClass *class, const int *slot_of, subdeg_error *error) {
  return room_class_has(class, slot_of) ? SUBDEG_OK
                                        : state_set_add(&class->reached, class->state, error);
}

static subdeg_status jump(Replay *replay, const int *slot_of, subdeg_error *error) {
  memcpy(replay->slot_of, slot_of, (size_t)instance_events(replay->instance) * sizeof(int));
  return seat_timetable(replay->instance, slot_of, &replay->seating, error);
}

static subdeg_status reach_neighbours(RoomClass *class, Replay *replay, const int *slot_of,
                                      int event, subdeg_error *error) {
  for (int to = 0; to < class->instance->slots; to++) {
    if (replay_move(replay, move_of(event, slot_of[event], to), NULL) == SUBDEG_OK)
      TRY(reach(class, replay->slot_of, error));
    TRY(jump(replay, slot_of, error));
  }
  return SUBDEG_OK;
}

subdeg_status grow_room_class(RoomClass *class, const Instance *instance, const int *start,
                              SearchLimits limits, subdeg_error *error) {
  SCOPED(replay_free) Replay replay = {0};
  SCOPED(ints_free) Ints slot_of = {0};
  *class = (RoomClass){instance, {.words = words_of_state(instance)}, false, NULL};
  if (class->reached.words > MOST_WORDS)
    return SUBDEG_OK;
  class->state = NEW_ARRAY(uint64_t, class->reached.words);
  if (!class->state)
    return FAIL_NO_MEMORY(error);
  TRY(timetable_unplaced(instance, &slot_of, error));
  if (start) {
    TRY(replay_start(&replay, instance, start, error));
    TRY(reach(class, start, error));
  }
  for (int next = 0; start && next < class->reached.count; next++) {
    int event = 0;
    FOR_BITS (bit, state_set_at(&class->reached, next), class->reached.words)
      slot_of.at[event++] = bit % instance->slots;
    TRY(jump(&replay, slot_of.at, error));
    for (event = 0; event < instance_events(instance); event++) {
      TRY(reach_neighbours(class, &replay, slot_of.at, event, error));
      if (class->reached.count > limits.max_states || clock_seconds() > limits.deadline)
        return SUBDEG_OK;
    }
  }
  class->is_closed = true;
  return SUBDEG_OK;
}

/* Seats the event in its slot, if that breaks nothing among the events placed so far. */
static bool try_placing(const Instance *instance, const int *slot_of, int event, Seating *seating) {
  const Graph *graph = &instance->conflicts;
  int course = graph_node(graph, event), slot = slot_of[event];
  if (!instance_is_available(instance, course, slot))
    return false;
  FOR_NEIGHBOURS (other, graph->adjacent, course)
    for (int rival = graph_first(graph, other); rival < graph_first(graph, other + 1); rival++)
      if (slot_of[rival] == slot)
        return false;
  return check_precedences_of(instance, slot_of, course, NULL) == SUBDEG_OK &&
         seating_add(seating, slot, course);
}

subdeg_status find_outside_class(RoomClass *class, long long max_steps, double deadline,
                                 PartVerdict *verdict, Ints *outside, subdeg_error *error) {
  const Instance *instance = class->instance;
  const Graph *graph = &instance->conflicts;
  SCOPED(seating_free) Seating seating = {0};
  TRY(seating_init(&seating, instance, error));
  TRY(timetable_unplaced(instance, outside, error));
  int *slot_of = outside->at, event = 0;
  *verdict = PART_UNDECIDED;
  for (long long step = 1; event >= 0; step++) {
    if (step > max_steps || (step % STEPS_BETWEEN_CLOCKS == 0 && clock_seconds() > deadline))
      return SUBDEG_OK;
    if (event == graph->vertices && !room_class_has(class, slot_of))
      break;
    if (event < graph->vertices) {
      if (slot_of[event] < 0 && event > graph_first(graph, graph_node(graph, event)))
        slot_of[event] = slot_of[event - 1]; /* a course's lectures go in increasing slots */
      if (++slot_of[event] < instance->slots) {
        event += try_placing(instance, slot_of, event, &seating);
        continue;
      }
      slot_of[event] = -1;
    }
    if (--event >= 0)
      seating_remove(&seating, slot_of[event], graph_node(graph, event));
  }
  *verdict = event < 0 ? PART_CONNECTED : PART_SPLIT;
  return SUBDEG_OK;
}
