#include "model/moves.h"

#include "model/exchange.h"

#include <string.h>

void push_moves(Ints *moves, const int *triples, size_t count) {
  for (size_t i = 0; i < 3 * count; i++)
    ints_push(moves, triples[i]);
}

void reverse_moves(Ints *moves) {
  for (size_t i = 0, count = move_count(moves); 2 * i < count; i++) {
    int *early = moves->at + 3 * i, *late = moves->at + 3 * (count - 1 - i);
    const int undone[2][3] = {{late[0], late[2], late[1]}, {early[0], early[2], early[1]}};
    memcpy(early, undone[0], sizeof undone[0]);
    memcpy(late, undone[1], sizeof undone[1]);
  }
}

subdeg_status check_move_count(const Ints *moves, size_t max_moves, subdeg_error *error) {
  if (move_count(moves) > max_moves)
    return FAIL(error, SUBDEG_LIMIT, "the path needs more than %zu moves; see --max-moves",
                max_moves);
  return MEMORY_STATUS(*moves, error);
}

subdeg_status check_fixed_agree(const Instance *instance, const int *one, const int *other,
                                subdeg_error *error) {
  for (int event = 0; instance->chosen && event < instance_events(instance); event++)
    if (instance->chosen[event] && one[event] != other[event])
      return FAIL_CHECK(error, "the timetables differ on '%s', which is fixed",
                        vertex_name(instance, event).text);
  return SUBDEG_OK;
}

static subdeg_status replay_move(Replay *replay, int event, int from, int to, subdeg_error *error) {
  const Instance *instance = replay->instance;
  if (replay->slot_of[event] != from)
    return FAIL(error, SUBDEG_CHECK_FAILED, "'%s' is in slot %d, not %d",
                vertex_name(instance, event).text, replay->slot_of[event] + instance->slot_base,
                from + instance->slot_base);
  return replay_exchange(replay, event, to, error);
}

subdeg_status check_moves(const Instance *instance, const int *from, const int *to,
                          const Ints *moves, subdeg_error *error) {
  const Graph *graph = &instance->conflicts;
  SCOPED(replay_free) Replay replay = {0};
  TRY(replay_start(&replay, instance, from, error));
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
  SCOPED(replay_free) Replay replay = {0};
  if (instance_events(instance) == instance->conflicts.nodes)
    return SUBDEG_OK;
  TRY(replay_start(&replay, instance, from, error));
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
