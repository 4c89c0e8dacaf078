#include "model/moves.h"

#include "model/check.h"

#include <string.h>

subdeg_status check_move_count(const Ints *moves, size_t max_moves, subdeg_error *error) {
  if (move_count(moves) > max_moves)
    return FAIL(error, SUBDEG_LIMIT, "the path needs more than %zu moves; see --max-moves",
                max_moves);
  return MEMORY_STATUS(*moves, error);
}

typedef struct {
  const Instance *instance;
  Pool pool;
  int *slot_of, *chain;
  bool *in_chain;
} Replay;

static void replay_free(Replay *replay) {
  pool_free(&replay->pool);
}

static subdeg_status replay_start(Replay *replay, const int *from, subdeg_error *error) {
  int events = instance_events(replay->instance);
  replay->slot_of = POOL_ARRAY(&replay->pool, int, events);
  replay->chain = POOL_ARRAY(&replay->pool, int, events);
  replay->in_chain = POOL_ARRAY(&replay->pool, bool, events);
  TRY(MEMORY_STATUS(replay->pool, error));
  for (int event = 0; event < events; event++)
    replay->slot_of[event] = from[event];
  return SUBDEG_OK;
}

static void join_chain(Replay *replay, int course, int slot, int *length) {
  const Graph *graph = &replay->instance->conflicts;
  for (int event = graph_first(graph, course); event < graph_first(graph, course + 1); event++)
    if (replay->slot_of[event] == slot && !replay->in_chain[event]) {
      replay->in_chain[event] = true;
      replay->chain[(*length)++] = event;
    }
}

static subdeg_status replay_move(Replay *replay, int event, int from, int to, subdeg_error *error) {
  const Instance *instance = replay->instance;
  const Graph *graph = &instance->conflicts;
  if (replay->slot_of[event] != from)
    return FAIL(error, SUBDEG_CHECK_FAILED, "'%s' is in slot %d, not %d",
                vertex_name(instance, event).text, replay->slot_of[event] + instance->slot_base,
                from + instance->slot_base);
  if (to == from)
    return FAIL(error, SUBDEG_CHECK_FAILED, "an exchange needs two different slots");
  int length = 0;
  join_chain(replay, graph_node(graph, event), from, &length);
  for (int i = 0; i < length; i++) {
    int member = replay->chain[i], course = graph_node(graph, member),
        target = from + to - replay->slot_of[member];
    if (!instance_is_available(instance, course, target))
      return FAIL(error, SUBDEG_CHECK_FAILED,
                  "the exchange takes '%s' to slot %d, which is unavailable to it",
                  vertex_name(instance, member).text, target + instance->slot_base);
    if (instance->chosen && instance->chosen[course])
      return FAIL(error, SUBDEG_CHECK_FAILED, "the exchange moves '%s', which is fixed",
                  vertex_name(instance, member).text);
    join_chain(replay, course, target, &length);
    FOR_NEIGHBOURS (other, graph->adjacent, course)
      join_chain(replay, other, target, &length);
  }
  for (int i = 0; i < length; i++) {
    replay->slot_of[replay->chain[i]] = from + to - replay->slot_of[replay->chain[i]];
    replay->in_chain[replay->chain[i]] = false;
  }
  return SUBDEG_OK;
}

subdeg_status check_moves(const Instance *instance, const int *from, const int *to,
                          const Ints *moves, subdeg_error *error) {
  const Graph *graph = &instance->conflicts;
  SCOPED(replay_free) Replay replay = {.instance = instance};
  TRY(check_timetable(instance, from, error));
  TRY(replay_start(&replay, from, error));
  for (size_t i = 0; i < moves->count; i += 3)
    TRY(at_entry("move", i / 3,
                 replay_move(&replay, moves->at[i], moves->at[i + 1], moves->at[i + 2], error),
                 error));
  for (int course = 0; course < graph->nodes; course++) {
    int first = graph_first(graph, course), *wanted = replay.chain;
    size_t size = (size_t)graph_size(graph, course);
    memcpy(wanted, to + first, size * sizeof(int));
    sort_ints(wanted, size);
    sort_ints(replay.slot_of + first, size);
    if (memcmp(wanted, replay.slot_of + first, size * sizeof(int)) != 0)
      return FAIL(error, SUBDEG_CHECK_FAILED,
                  "after the last move, '%s' is not where the target timetable has it",
                  course_name(instance, course).text);
  }
  return SUBDEG_OK;
}

subdeg_status name_moved_events(const Instance *instance, const int *from, Ints *moves,
                                subdeg_error *error) {
  SCOPED(replay_free) Replay replay = {.instance = instance};
  TRY(replay_start(&replay, from, error));
  for (int *move = moves->at; move && move < moves->at + moves->count; move += 3) {
    int event = graph_first(&instance->conflicts, move[0]);
    while (event + 1 < graph_first(&instance->conflicts, move[0] + 1) &&
           replay.slot_of[event] != move[1])
      event++;
    move[0] = event;
    TRY(replay_move(&replay, event, move[1], move[2], error));
  }
  return SUBDEG_OK;
}
