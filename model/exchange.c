#include "model/exchange.h"

#include "model/check.h"

subdeg_status replay_jump(Replay *replay, const int *slot_of, subdeg_error *error) {
  const Instance *instance = replay->instance;
  for (int event = 0; event < instance_events(instance); event++)
    replay->slot_of[event] = slot_of[event];
  return instance->rooms.apply ? seat_timetable(instance, slot_of, &replay->seating, error)
                               : SUBDEG_OK;
}

subdeg_status replay_start(Replay *replay, const Instance *instance, const int *from,
                           subdeg_error *error) {
  int events = instance_events(instance);
  TRY(check_timetable(instance, from, error));
  replay->instance = instance;
  replay->slot_of = POOL_ARRAY(&replay->pool, int, events);
  replay->chain = POOL_ARRAY(&replay->pool, int, events);
  replay->in_chain = POOL_ARRAY(&replay->pool, bool, events);
  replay->movers = POOL_ARRAY(&replay->pool, Mover, events);
  TRY(MEMORY_STATUS(replay->pool, error));
  if (instance->rooms.apply)
    TRY(seating_init(&replay->seating, instance, error));
  return replay_jump(replay, from, error);
}

void replay_free(Replay *replay) {
  seating_free(&replay->seating);
  pool_free(&replay->pool);
}

static void join_chain(Replay *replay, int course, int slot) {
  const Graph *graph = &replay->instance->conflicts;
  for (int event = graph_first(graph, course); event < graph_first(graph, course + 1); event++)
    if (replay->slot_of[event] == slot && !replay->in_chain[event]) {
      replay->in_chain[event] = true;
      replay->movers[replay->length] = (Mover){course, slot};
      replay->chain[replay->length++] = event;
    }
}

static subdeg_status check_mover(const Instance *instance, int event, int target,
                                 subdeg_error *error) {
  int course = graph_node(&instance->conflicts, event);
  bool is_available = instance_is_available(instance, course, target);
  if (is_available && !(instance->chosen && instance->chosen[course]))
    return SUBDEG_OK;
  if (!error)
    return SUBDEG_CHECK_FAILED;
  if (is_available)
    return FAIL_CHECK(error, "the exchange moves '%s', which is fixed",
                      vertex_name(instance, event).text);
  return FAIL_CHECK(error, "the exchange takes '%s' to slot %d, which is unavailable to it",
                    vertex_name(instance, event).text, target + instance->slot_base);
}

static subdeg_status gather_chain(Replay *replay, int event, int from, int to,
                                  subdeg_error *error) {
  const Graph *graph = &replay->instance->conflicts;
  while (replay->length > 0)
    replay->in_chain[replay->chain[--replay->length]] = false;
  join_chain(replay, graph_node(graph, event), from);
  for (int i = 0; i < replay->length; i++) {
    int course = replay->movers[i].course, target = from + to - replay->movers[i].from;
    TRY(check_mover(replay->instance, replay->chain[i], target, error));
    join_chain(replay, course, target);
    FOR_NEIGHBOURS (other, graph->adjacent, course)
      join_chain(replay, other, target);
  }
  return SUBDEG_OK;
}

static void swap_slots(Replay *replay, int from, int to) {
  for (int i = 0; i < replay->length; i++)
    replay->slot_of[replay->chain[i]] = from + to - replay->slot_of[replay->chain[i]];
}

static subdeg_status reseat_chain(Replay *replay, int from, int to, subdeg_error *error) {
  for (int i = 0; i < replay->length; i++)
    TRY(check_precedences_of(replay->instance, replay->slot_of, replay->movers[i].course, error));
  return seating_exchange(&replay->seating, from, to, replay->movers, replay->length)
             ? SUBDEG_OK
             : report_crowd(replay->instance, &replay->seating, error);
}

subdeg_status replay_exchange(Replay *replay, int event, int to, subdeg_error *error) {
  int from = replay->slot_of[event];
  if (to == from)
    return FAIL_CHECK(error, "an exchange needs two different slots");
  TRY(gather_chain(replay, event, from, to, error));
  swap_slots(replay, from, to);
  subdeg_status status =
      replay->instance->rooms.apply ? reseat_chain(replay, from, to, error) : SUBDEG_OK;
  if (status != SUBDEG_OK)
    swap_slots(replay, from, to);
  return status;
}
