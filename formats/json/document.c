/* Parses a JSON file, and checks the kind, version and digest that each of ours starts with. */
#include "formats/json/document.h"

#include "base/text/unicode.h"
#include "model/digest.h"

#include <limits.h>
#include <stdint.h>
#include <string.h>

json_t *json_text(const char *text) {
  if (is_utf8(text))
    return json_string(text);
  SCOPED(text_free) Text converted = {0};
  append_latin1(&converted, text);
  return converted.failed ? NULL : json_string(text_string(&converted));
}

subdeg_status json_put(json_t *object, const char *key, json_t *value, subdeg_error *error) {
  return json_object_set_new(object, key, value) == 0 ? SUBDEG_OK : FAIL_NO_MEMORY(error);
}

json_t *json_vertices(const Instance *instance, const Ints *vertices) {
  json_t *array = json_array();
  for (size_t i = 0; i < vertices->count; i++)
    if (json_array_append_new(array, json_text(vertex_name(instance, vertices->at[i]).text)) != 0) {
      json_decref(array);
      return NULL;
    }
  return array;
}

json_t *document_new(const char *format, int version, const Instance *instance) {
  return json_pack("{s:s, s:i, s:o, s:s}", "format", format, "version", version, "instance",
                   json_text(text_string(&instance->name)), "digest",
                   instance_digest(instance).text);
}

/* Leaves `document` NULL, and the source unread, unless its bytes are a JSON object as they are. */
static subdeg_status parse_exactly(Source *source, json_t **document, subdeg_error *error) {
  TRY(source_look_ahead(source, SIZE_MAX, error));
  size_t length = source->end - source->next;
  json_t *parsed = json_loadb(source_peek(source), length, JSON_REJECT_DUPLICATES, NULL);
  *document = json_is_object(parsed) ? json_incref(parsed) : NULL;
  json_decref(parsed);
  const char *used_up;
  return *document ? source_bytes(source, length, &used_up, error) : SUBDEG_OK;
}

subdeg_status document_parse(Source *source, json_t **document, subdeg_error *error) {
  *document = NULL;
  if (source_starts_json(source))
    TRY(parse_exactly(source, document, error));
  return *document ? SUBDEG_OK : document_parse_tidied(source, document, error);
}

subdeg_status document_parse_tidied(Source *source, json_t **document, subdeg_error *error) {
  SCOPED(text_free) Text text = {0};
  long long lines = 1;
  for (;;) {
    char *line;
    TRY(source_line(source, &line, error));
    if (!line)
      break;
    for (; lines < source->line; lines++) /* keeps the parser's line numbers true */
      text_append(&text, "\n", 1);
    text_append(&text, line, strlen(line));
  }
  TRY(MEMORY_STATUS(text, error));
  json_error_t problem;
  *document = json_loadb(text_string(&text), text.length, JSON_REJECT_DUPLICATES, &problem);
  if (!*document)
    return FAIL(error, SUBDEG_BAD_INPUT, "%s:%d: not valid JSON: %s", source->name,
                max_int(problem.line, 1), problem.text);
  if (!json_is_object(*document))
    return FAIL(error, SUBDEG_BAD_INPUT, "%s:1: expected a JSON object", source->name);
  return SUBDEG_OK;
}

subdeg_status document_read(const char *path, json_t **document, subdeg_error *error) {
  SCOPED(source_close) Source source = {0};
  TRY(source_open(&source, path, 0, error));
  return document_parse(&source, document, error);
}

bool source_starts_json(const Source *source) {
  const char *text = source_peek(source);
  text += strspn(text, " \t\r\n");
  return text[0] == '{' && text[1 + strspn(text + 1, " \t\r\n")] == '"';
}

const char *json_text_at(const json_t *object, const char *key) {
  const char *text = json_string_value(json_object_get(object, key));
  return text ? text : "";
}

bool json_says(const json_t *object, const char *key, const char *word) {
  return strcmp(json_text_at(object, key), word) == 0;
}

const char *document_format(const json_t *document) {
  return json_text_at(document, "format");
}

subdeg_status document_check_version(const json_t *document, const char *format, int newest,
                                     subdeg_error *error) {
  if (strcmp(document_format(document), format) != 0)
    return FAIL(error, SUBDEG_BAD_INPUT, "\"format\" is \"%s\", expected \"%s\"",
                document_format(document), format);
  int version;
  TRY(document_int(document, "version", &version, error));
  if (version < 1 || version > newest)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "format version %d is unknown; subdeg %s reads up to version %d", version,
                SUBDEG_VERSION, newest);
  return SUBDEG_OK;
}

subdeg_status document_check(const json_t *document, const char *format, int newest,
                             const Instance *instance, subdeg_error *error) {
  TRY(document_check_version(document, format, newest, error));
  const char *digest = json_string_value(json_object_get(document, "digest"));
  if (!digest)
    return FAIL(error, SUBDEG_BAD_INPUT, "\"digest\" is missing or not a string");
  if (strcmp(digest, instance_digest(instance).text) != 0)
    return FAIL(error, SUBDEG_CHECK_FAILED,
                "the digest does not match: this was written for another instance, or with other "
                "--fixed, --timeslots, --lectures or --unavailable");
  return SUBDEG_OK;
}

subdeg_status document_vertices(const json_t *document, const char *key, const Instance *instance,
                                Ints *vertices, subdeg_error *error) {
  const json_t *array = json_object_get(document, key);
  if (!json_is_array(array))
    return FAIL(error, SUBDEG_BAD_INPUT, "\"%s\" is missing or not an array", key);
  for (size_t i = 0; i < json_array_size(array); i++) {
    const char *name = json_string_value(json_array_get(array, i));
    if (!name)
      return FAIL(error, SUBDEG_BAD_INPUT, "entry %zu of \"%s\" is not a string", i + 1, key);
    int vertex = find_vertex(instance, name);
    if (vertex < 0)
      return FAIL(error, SUBDEG_CHECK_FAILED, "\"%s\" names '%s', which the instance lacks", key,
                  name);
    ints_push(vertices, vertex);
  }
  return MEMORY_STATUS(*vertices, error);
}

subdeg_status document_int(const json_t *document, const char *key, int *value,
                           subdeg_error *error) {
  const json_t *number = json_object_get(document, key);
  json_int_t whole = json_integer_value(number);
  if (!json_is_integer(number) || whole < INT_MIN || whole > INT_MAX)
    return FAIL(error, SUBDEG_BAD_INPUT, "\"%s\" is missing or not a whole number in range", key);
  *value = (int)whole;
  return SUBDEG_OK;
}
