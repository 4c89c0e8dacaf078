/* Rewrites each kind of old verdict under rooms as the steps and keys that mean the same today. */
#include "connectivity/check/upgrade.h"

#include "connectivity/rules/verdict.h"
#include "formats/json/space_json.h"

static subdeg_status copy_key(const json_t *from, const char *key, json_t *to, const char *new_key,
                              subdeg_error *error) {
  json_t *value = json_object_get(from, key);
  return value ? json_put(to, new_key, json_incref(value), error)
               : FAIL(error, SUBDEG_BAD_INPUT, "\"%s\" is missing", key);
}

/* "without_rooms" was a whole certificate of version 2. */
static subdeg_status unwrap(const Instance *instance, const json_t *old, bool is_spare,
                            json_t *document, subdeg_error *error) {
  json_t *inner = json_object_get(old, "without_rooms");
  TRY(in_context("\"without_rooms\"",
                 document_check(inner, CONNECTIVITY_FORMAT, 2, instance, error), error));
  if (!json_equal(json_object_get(inner, "verdict"), json_object_get(old, "verdict")))
    return FAIL_CHECK(error, "\"without_rooms\" has another verdict");
  if (json_object_update_missing(document, inner) != 0)
    return FAIL_NO_MEMORY(error);
  if (!is_spare)
    return json_put(document, "proved_for", json_pack("{s:s}", "neighbourhood", "kempe"), error);
  json_t *steps = json_pack("[{s:s}]", "rule", RULES[STEP_SPARE_ROOMS].name);
  TRY(json_put(document, "steps", steps, error));
  TRY(copy_key(old, "home_rooms", json_array_get(steps, 0), "home_rooms", error));
  json_t *later = json_object_get(inner, "steps");
  return !json_is_array(later) || json_array_extend(steps, later) == 0 ? SUBDEG_OK
                                                                       : FAIL_NO_MEMORY(error);
}

/* All events were one class, in which the fixed ones stayed where they were. */
static subdeg_status upgrade_class(const Instance *instance, const json_t *old, json_t *document,
                                   subdeg_error *error) {
  SCOPED(ints_free) Ints events = {0};
  const json_t *first = json_array_get(json_object_get(old, "timetables"), 0);
  if (instance->fixed_by_user)
    TRY(json_put(document, "held", json_object(), error));
  for (int event = 0; event < instance_events(instance); event++) {
    Name name = vertex_name(instance, event);
    ints_push(&events, event);
    if (instance->fixed_by_user && instance->fixed_by_user[event])
      TRY(copy_key(first, name.text, json_object_get(document, "held"), name.text, error));
  }
  TRY(MEMORY_STATUS(events, error));
  TRY(json_put(document, "separating", json_vertices(instance, &events), error));
  TRY(json_put(document, "argument", json_string(ARGUMENT_NAMES[ARGUMENT_CLOSED_CLASS]), error));
  TRY(copy_key(old, "states", document, "states", error));
  return copy_key(old, "timetables", document, "timetables", error);
}

/* The whole instance was searched, which is now one enumerated step. */
static subdeg_status upgrade_connected(const Instance *instance, const json_t *old,
                                       json_t *document, subdeg_error *error) {
  json_t *steps =
      json_pack("[{s:s, s:o}]", "rule", RULES[STEP_ENUMERATED].name, "course",
                json_text(instance_events(instance) ? course_name(instance, 0).text : ""));
  TRY(json_put(document, "steps", steps, error));
  TRY(copy_key(old, "states", json_array_get(steps, 0), "timetables", error));
  return copy_key(old, "timetable", document, "timetable", error);
}

/* An unknown verdict had no steps, so every course remains. */
static subdeg_status leave_all(const Instance *instance, json_t *document, subdeg_error *error) {
  json_t *names = json_array();
  TRY(json_put(document, "remaining", names, error));
  for (int course = 0; course < instance->conflicts.nodes; course++)
    if (json_array_append_new(names, json_text(course_name(instance, course).text)) != 0)
      return FAIL_NO_MEMORY(error);
  return SUBDEG_OK;
}

subdeg_status upgrade_room_proof(const Instance *instance, const json_t *old, json_t **document,
                                 subdeg_error *error) {
  int verdict, argument;
  TRY(document_check(old, ROOMS_FORMAT, 1, instance, error));
  TRY(document_choice(old, "verdict", VERDICT_NAMES, &verdict, error));
  TRY(document_choice(old, "argument", ARGUMENT_NAMES, &argument, error));
  *document = document_new(CONNECTIVITY_FORMAT, CONNECTIVITY_VERSION, instance);
  TRY(put_space(*document, (SearchSpace){MOVES_KEMPE, true}, error));
  TRY(copy_key(old, "verdict", *document, "verdict", error));
  TRY(copy_key(old, "argument", *document, "argument", error));
  if (argument == ARGUMENT_SPARE_ROOMS || argument == ARGUMENT_WITHOUT_ROOMS)
    return unwrap(instance, old, argument == ARGUMENT_SPARE_ROOMS, *document, error);
  TRY(json_put(*document, "steps", json_array(), error));
  if (verdict == SUBDEG_UNKNOWN)
    return leave_all(instance, *document, error);
  if (argument != ARGUMENT_ENUMERATION || verdict == SUBDEG_INFEASIBLE)
    return SUBDEG_OK;
  if (verdict == SUBDEG_CONNECTED)
    return upgrade_connected(instance, old, *document, error);
  return upgrade_class(instance, old, *document, error);
}
