/* Keeps lists of moves, and replays them to check that they lead where they claim to. */
#include "model/moves.h"

#include <string.h>

void push_moves(Moves *moves, const Move *more, size_t count) {
  if (count == 0)
    return;
  Move *grown = array_grow(moves->at, &moves->capacity, moves->count + count, sizeof *more);
  if (!grown) {
    moves->failed = true;
    return;
  }
  memcpy(grown + moves->count, more, count * sizeof *more);
  moves->at = grown;
  moves->count += count;
}

void moves_free(Moves *moves) {
  free(moves->at);
  *moves = (Moves){0};
}

void reverse_moves(Moves *moves) {
  for (size_t i = 0; 2 * i < moves->count; i++) {
    Move early = moves->at[i], late = moves->at[moves->count - 1 - i];
    moves->at[i] = undoing(late);
    moves->at[moves->count - 1 - i] = undoing(early);
  }
}

subdeg_status check_move_count(const Moves *moves, size_t max_moves, subdeg_error *error) {
  if (moves->count > max_moves)
    return FAIL(error, SUBDEG_LIMIT, "the path needs more than %zu moves; see --max-moves",
                max_moves);
  return MEMORY_STATUS(*moves, error);
}

subdeg_status check_fixed_agree(const Instance *instance, const int *one, const int *other,
                                subdeg_error *error) {
  if (!instance->fixed_by_user)
    return SUBDEG_OK;
  for (int event = 0; event < instance_events(instance); event++)
    if (instance->fixed_by_user[event] && one[event] != other[event])
      return FAIL_CHECK(error, "the timetables differ on '%s', which is fixed",
                        vertex_name(instance, event).text);
  return SUBDEG_OK;
}

subdeg_status check_moves(const Instance *instance, const int *from, const int *to,
                          const Moves *moves, subdeg_error *error) {
  const Graph *graph = &instance->conflicts;
  SCOPED(replay_free) Replay replay = {0};
  TRY(replay_start(&replay, instance, from, error));
  for (size_t i = 0; i < moves->count; i++)
    TRY(at_entry("move", i, replay_move(&replay, moves->at[i], error), error));
  /* Lectures are interchangeable, so each course's slots are compared as a set. */
  int *wanted = replay.chain; /* which the replay needs no more */
  for (int course = 0; course < graph->nodes; course++) {
    int first = graph_first(graph, course);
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

subdeg_status name_moved_events(const Instance *instance, const int *from, Moves *moves,
                                subdeg_error *error) {
  SCOPED(replay_free) Replay replay = {0};
  bool names_partners = move_rules(instance)->has_swaps;
  if (instance_events(instance) == instance->conflicts.nodes && !names_partners)
    return SUBDEG_OK;
  TRY(replay_start(&replay, instance, from, error));
  for (size_t i = 0; i < moves->count; i++) {
    Move *move = &moves->at[i];
    if (move->partner != NO_PARTNER)
      move->partner = lecture_at(&replay, move->partner, move->to);
    else if (names_partners)
      move->partner = conflicting_event_at(&replay, move->who, move->to);
    move->who = lecture_at(&replay, move->who, move->from);
    if (move->who < 0)
      return FAIL_CHECK(error, "a move starts where its course is not; please report this");
    TRY(replay_move(&replay, *move, error));
  }
  return SUBDEG_OK;
}
