/* Writes and reads the keys "neighbourhood" and "rooms". */
#include "formats/json/space_json.h"

#include <string.h>

subdeg_status document_choice(const json_t *object, const char *key, const char *const *names,
                              int *choice, subdeg_error *error) {
  const char *word = json_string_value(json_object_get(object, key));
  for (*choice = 0; word && names[*choice]; ++*choice)
    if (strcmp(word, names[*choice]) == 0)
      return SUBDEG_OK;
  return FAIL(error, SUBDEG_BAD_INPUT, "\"%s\" is missing or unknown", key);
}

subdeg_status put_space(json_t *object, SearchSpace space, subdeg_error *error) {
  TRY(json_put(object, "neighbourhood", json_string(NEIGHBOURHOODS[space.neighbourhood].name),
               error));
  return space.rooms ? json_put(object, "rooms", json_true(), error) : SUBDEG_OK;
}

subdeg_status read_space(const json_t *object, SearchSpace *space, subdeg_error *error) {
  const char *names[NEIGHBOURHOOD_COUNT + 1];
  const json_t *rooms = json_object_get(object, "rooms");
  int neighbourhood = MOVES_KEMPE;
  for (int i = 0; i <= NEIGHBOURHOOD_COUNT; i++)
    names[i] = neighbourhood_name(i);
  if (rooms && !json_is_boolean(rooms))
    return FAIL(error, SUBDEG_BAD_INPUT, "\"rooms\" is not true or false");
  if (json_object_get(object, "neighbourhood"))
    TRY(document_choice(object, "neighbourhood", names, &neighbourhood, error));
  *space = (SearchSpace){(Neighbourhood)neighbourhood, json_is_true(rooms)};
  return SUBDEG_OK;
}

subdeg_status require_version(const json_t *document, bool is_needed, int version,
                              subdeg_error *error) {
  return is_needed && json_integer_value(json_object_get(document, "version")) < version
             ? FAIL_CHECK(error, "that needs version %d", version)
             : SUBDEG_OK;
}
