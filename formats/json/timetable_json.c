/* Writes timetables and moves by the names of their events, and checks those that are read back. */
#include "formats/json/timetable_json.h"

#include "model/check.h"

#include "model/room_check.h"

json_t *json_timetable(const Instance *instance, const int *slot_of) {
  SCOPED(json_release) json_t *object = json_object();
  for (int event = 0; event < instance_events(instance); event++)
    if (json_put(object, vertex_name(instance, event).text,
                 json_integer(slot_of[event] + instance->slot_base), NULL) != SUBDEG_OK)
      return NULL;
  return json_incref(object);
}

subdeg_status slot_from_json(const Instance *instance, const json_t *number, int *slot,
                             subdeg_error *error) {
  json_int_t value = json_integer_value(number);
  if (!json_is_integer(number))
    return FAIL(error, SUBDEG_BAD_INPUT, "a slot is missing or not a whole number");
  if (value < instance->slot_base || value - instance->slot_base >= instance->slots)
    return FAIL(error, SUBDEG_CHECK_FAILED, "the instance has no slot %lld", (long long)value);
  *slot = (int)value - instance->slot_base;
  return SUBDEG_OK;
}

static subdeg_status event_from_name(const Instance *instance, const char *name, int *event,
                                     subdeg_error *error) {
  if (!name)
    return FAIL(error, SUBDEG_BAD_INPUT, "\"event\" is missing or not a string");
  *event = find_vertex(instance, name);
  if (*event < 0 || *event >= instance_events(instance))
    return FAIL(error, SUBDEG_CHECK_FAILED, "the instance has no event '%s'", name);
  return SUBDEG_OK;
}

subdeg_status timetable_from_json(const Instance *instance, const json_t *object, Ints *slot_of,
                                  subdeg_error *error) {
  if (!json_is_object(object))
    return FAIL(error, SUBDEG_BAD_INPUT, "a timetable is missing or not an object");
  TRY(timetable_unplaced(instance, slot_of, error));
  const char *name;
  json_t *slot;
  json_object_foreach((json_t *)object, name, slot) {
    int event;
    TRY(event_from_name(instance, name, &event, error));
    TRY(slot_from_json(instance, slot, &slot_of->at[event], error));
  }
  return check_timetable(instance, slot_of->at, error);
}

subdeg_status valid_timetable_from_json(const Instance *instance, const json_t *object,
                                        Ints *slot_of, subdeg_error *error) {
  TRY(timetable_from_json(instance, object, slot_of, error));
  return instance->rooms.apply ? check_valid(instance, slot_of->at, error) : SUBDEG_OK;
}

json_t *json_moves(const Instance *instance, const Move *moves, size_t count) {
  SCOPED(json_release) json_t *list = json_array();
  for (size_t i = 0; i < count; i++) {
    Move move = moves[i];
    json_t *object =
        json_pack("{s:o, s:i, s:i}", "event", json_text(vertex_name(instance, move.who).text),
                  "from", move.from + instance->slot_base, "to", move.to + instance->slot_base);
    if (json_array_append_new(list, object) != 0 ||
        (move.partner != NO_PARTNER &&
         json_put(object, "with", json_text(vertex_name(instance, move.partner).text), NULL) !=
             SUBDEG_OK))
      return NULL;
  }
  return json_incref(list);
}

/* So that older releases can verify what they understand. Rooms came with version 2. */
static int oldest_version_for(const Instance *instance) {
  if (instance->neighbourhood != MOVES_KEMPE)
    return MOVES_VERSION;
  return instance->rooms.apply ? 2 : 1;
}

subdeg_status moves_to_json(const Instance *instance, const int *from, const int *to,
                            const Moves *moves, json_t **document, subdeg_error *error) {
  *document = document_new(MOVES_FORMAT, oldest_version_for(instance), instance);
  TRY(put_space(*document, space_of(instance), error));
  TRY(json_put(*document, "moves", json_moves(instance, moves->at, moves->count), error));
  TRY(json_put(*document, "start", json_timetable(instance, from), error));
  return json_put(*document, "target", json_timetable(instance, to), error);
}

static subdeg_status move_from_json(const Instance *instance, const json_t *object, Moves *moves,
                                    subdeg_error *error) {
  Move move = {.partner = NO_PARTNER};
  const json_t *partner = json_object_get(object, "with");
  TRY(event_from_name(instance, json_string_value(json_object_get(object, "event")), &move.who,
                      error));
  TRY(slot_from_json(instance, json_object_get(object, "from"), &move.from, error));
  TRY(slot_from_json(instance, json_object_get(object, "to"), &move.to, error));
  if (partner)
    TRY(in_context("\"with\"",
                   event_from_name(instance, json_string_value(partner), &move.partner, error),
                   error));
  push_move(moves, move);
  return MEMORY_STATUS(*moves, error);
}

subdeg_status moves_from_json(const Instance *instance, const json_t *list, Moves *moves,
                              subdeg_error *error) {
  if (!json_is_array(list))
    return FAIL(error, SUBDEG_BAD_INPUT, "\"moves\" is missing or not an array");
  for (size_t i = 0; i < json_array_size(list); i++)
    TRY(at_entry("move", i, move_from_json(instance, json_array_get(list, i), moves, error),
                 error));
  return SUBDEG_OK;
}

static subdeg_status read_end(const Instance *instance, const json_t *document, const char *key,
                              Ints *slot_of, subdeg_error *error) {
  subdeg_status status =
      valid_timetable_from_json(instance, json_object_get(document, key), slot_of, error);
  if (status != SUBDEG_OK)
    error_add_context(error, "\"%s\"", key);
  return status;
}

subdeg_status verify_moves(const Instance *instance, const json_t *document, size_t *count,
                           subdeg_error *error) {
  SCOPED(ints_free) Ints from = {0};
  SCOPED(ints_free) Ints to = {0};
  SCOPED(moves_free) Moves moves = {0};
  TRY(document_check(document, MOVES_FORMAT, MOVES_VERSION, instance, error));
  TRY(require_version(document, instance->neighbourhood != MOVES_KEMPE, MOVES_VERSION, error));
  TRY(moves_from_json(instance, json_object_get(document, "moves"), &moves, error));
  TRY(read_end(instance, document, "start", &from, error));
  TRY(read_end(instance, document, "target", &to, error));
  *count = moves.count;
  return check_moves(instance, from.at, to.at, &moves, error);
}
