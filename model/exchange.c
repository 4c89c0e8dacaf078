/* Finds the events that a move takes along, checks each, and makes the move.
 * docs/proofs/timetables.md defines the moves. */
#include "model/exchange.h"

#include "model/check.h"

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
  for (int event = 0; event < events; event++)
    replay->slot_of[event] = from[event];
  if (!instance->rooms.apply)
    return SUBDEG_OK;
  TRY(seating_init(&replay->seating, instance, error));
  return seat_timetable(instance, from, &replay->seating, error);
}

void replay_free(Replay *replay) {
  seating_free(&replay->seating);
  pool_free(&replay->pool);
}

int lecture_at(const Replay *replay, int course, int slot) {
  const Graph *graph = &replay->instance->conflicts;
  for (int event = graph_first(graph, course); event < graph_first(graph, course + 1); event++)
    if (replay->slot_of[event] == slot)
      return event;
  return -1;
}

int conflicting_event_at(const Replay *replay, int course, int slot) {
  FOR_NEIGHBOURS (other, replay->instance->conflicts.adjacent, course)
    if (lecture_at(replay, other, slot) >= 0)
      return lecture_at(replay, other, slot);
  return -1;
}

/* Each mover goes to the one of the move's two slots that it is not in. */
static int target_of(Move move, Mover mover) {
  return mover.from == move.from ? move.to : move.from;
}

static void add_mover(Replay *replay, int event) {
  if (event < 0 || replay->in_chain[event])
    return;
  replay->in_chain[event] = true;
  replay->movers[replay->length] = (Mover){
      .course = graph_node(&replay->instance->conflicts, event), .from = replay->slot_of[event]};
  replay->chain[replay->length++] = event;
}

static subdeg_status check_mover(const Instance *instance, int event, int target,
                                 subdeg_error *error) {
  int course = graph_node(&instance->conflicts, event);
  if (!instance_is_available(instance, course, target))
    return FAIL_CHECK(error, "the %s takes '%s' to slot %s, which is unavailable to it",
                      instance->neighbourhood == MOVES_KEMPE ? "exchange" : "move",
                      vertex_name(instance, event).text, slot_name(instance, target).text);
  if (instance->fixed_by_user && instance->fixed_by_user[course])
    return FAIL_CHECK(error, "the exchange moves '%s', which is fixed",
                      vertex_name(instance, event).text);
  return SUBDEG_OK;
}

/* A Kempe exchange takes along whatever is in the way. Any other move must find the way clear. */
static subdeg_status take_along_or_refuse(Replay *replay, int mover, int course, int slot,
                                          subdeg_error *error) {
  const Instance *instance = replay->instance;
  int event = lecture_at(replay, course, slot);
  if (event >= 0 && !replay->in_chain[event] && instance->neighbourhood != MOVES_KEMPE)
    return FAIL_CHECK(error, "'%s' would clash with '%s' in slot %s",
                      vertex_name(instance, mover).text, vertex_name(instance, event).text,
                      slot_name(instance, slot).text);
  add_mover(replay, event);
  return SUBDEG_OK;
}

/* A breadth-first search, in which the chain is its own queue. */
static subdeg_status gather_movers(Replay *replay, Move move, subdeg_error *error) {
  while (replay->length > 0)
    replay->in_chain[replay->chain[--replay->length]] = false;
  add_mover(replay, move.who);
  add_mover(replay, move.partner);
  for (int i = 0; i < replay->length; i++) {
    int course = replay->movers[i].course, target = target_of(move, replay->movers[i]);
    TRY(check_mover(replay->instance, replay->chain[i], target, error));
    TRY(take_along_or_refuse(replay, replay->chain[i], course, target, error));
    FOR_NEIGHBOURS (other, replay->instance->conflicts.adjacent, course)
      TRY(take_along_or_refuse(replay, replay->chain[i], other, target, error));
  }
  return SUBDEG_OK;
}

static subdeg_status reseat_movers(Replay *replay, Move move, subdeg_error *error) {
  for (int i = 0; i < replay->length; i++)
    TRY(check_precedences_of(replay->instance, replay->slot_of, replay->movers[i].course, error));
  return seating_exchange(&replay->seating, move.from, move.to, replay->movers, replay->length)
             ? SUBDEG_OK
             : report_room_shortage(replay->instance, &replay->seating, error);
}

static subdeg_status check_event_is_in(const Replay *replay, int event, int slot,
                                       subdeg_error *error) {
  const Instance *instance = replay->instance;
  return replay->slot_of[event] == slot
             ? SUBDEG_OK
             : FAIL_CHECK(error, "'%s' is in slot %s, not %s", vertex_name(instance, event).text,
                          slot_name(instance, replay->slot_of[event]).text,
                          slot_name(instance, slot).text);
}

subdeg_status replay_move(Replay *replay, Move move, subdeg_error *error) {
  const Instance *instance = replay->instance;
  TRY(check_event_is_in(replay, move.who, move.from, error));
  if (move.to == move.from)
    return FAIL_CHECK(error, "an exchange needs two different slots");
  if (move.partner != NO_PARTNER && instance->neighbourhood != MOVES_SWAP)
    return FAIL_CHECK(error, "a %s has no partner", move_rules(instance)->move);
  if (move.partner != NO_PARTNER)
    TRY(check_event_is_in(replay, move.partner, move.to, error));
  TRY(gather_movers(replay, move, error));
  for (int i = 0; i < replay->length; i++)
    replay->slot_of[replay->chain[i]] = target_of(move, replay->movers[i]);
  return instance->rooms.apply ? reseat_movers(replay, move, error) : SUBDEG_OK;
}
