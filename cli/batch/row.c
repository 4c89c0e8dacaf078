/* Builds the identity of a row, and hides what it carries for later ones. */
#include "cli/batch/row.h"

#include "base/text/words.h"
#include "formats/json/document.h"
#include "model/digest.h"

#include <string.h>

static json_t *json_number_or_text(const char *text) {
  json_t *value = strchr("-0123456789", *text) ? json_loads(text, JSON_DECODE_ANY, NULL) : NULL;
  if (json_is_number(value))
    return value;
  json_decref(value);
  return json_text(text);
}

/* A generated instance records its recipe as words of the form key=value. */
static json_t *json_parameters(const Instance *instance) {
  SCOPED(text_free) Text words = {0};
  SCOPED(json_release) json_t *parameters = json_object();
  text_printf(&words, "%s", text_string(&instance->parameters));
  char *cursor = words.at;
  for (char *key; !words.failed && (key = next_word(&cursor));) {
    char *equals = strchr(key, '=');
    if (!equals)
      continue;
    *equals = '\0';
    if (json_put(parameters, key, json_number_or_text(equals + 1), NULL) != SUBDEG_OK)
      return NULL;
  }
  return words.failed ? NULL : json_incref(parameters);
}

json_t *row_identity(const Options *options, const BatchCommand *command, const Instance *instance,
                     const char *path, long long index) {
  bool is_kept = options->json || options->resume; /* a table has no use for the digest */
  /* clang-format off */
  return json_pack(
      "{s:s, s:i, s:I, s:o, s:s, s:o, s:O*}",
      "format", command->format,
      "version", command->version,
      "index", (json_int_t)index,
      "file", json_text(path),
      "digest", is_kept ? instance_digest(instance).text : "",
      "parameters", json_parameters(instance),
      "settings", command->settings);
  /* clang-format on */
}

json_t *row_as_shown(json_t *row) {
  if (!json_object_get(row, CARRIED_KEY))
    return json_incref(row);
  json_t *shown = json_copy(row);
  json_object_del(shown, CARRIED_KEY);
  return shown;
}
