/* Encodes and decodes JSON values in the machine's own byte order. */
#include "cli/workers/json_wire.h"

#include "formats/json/document.h"

#include <string.h>

/* A value is its type, and then its number, its text or its items. A mark ends the items. */
enum { END_OF_ITEMS = 100, KEY = 101 };

static void put(Text *bytes, int tag, const void *content, size_t length) {
  char head[1 + sizeof(json_int_t) + sizeof(double)] = {(char)tag};
  if (length)
    memcpy(head + 1, content, length);
  text_append(bytes, head, 1 + length);
}

static void put_text(Text *bytes, int tag, const char *text, size_t length) {
  put(bytes, tag, &length, sizeof length);
  text_append(bytes, text, length + 1);
}

void json_to_wire(const json_t *value, Text *bytes) {
  json_type type = json_typeof(value);
  if (type == JSON_STRING)
    put_text(bytes, type, json_string_value(value), json_string_length(value));
  else if (type == JSON_INTEGER)
    put(bytes, type, &(json_int_t){json_integer_value(value)}, sizeof(json_int_t));
  else if (type == JSON_REAL)
    put(bytes, type, &(double){json_real_value(value)}, sizeof(double));
  else
    put(bytes, type, NULL, 0);
  if (type != JSON_OBJECT && type != JSON_ARRAY)
    return;
  json_t *items = (json_t *)value; /* jansson's iterators take no const */
  for (void *at = json_object_iter(items); at; at = json_object_iter_next(items, at)) {
    const char *key = json_object_iter_key(at);
    put_text(bytes, KEY, key, strlen(key));
    json_to_wire(json_object_iter_value(at), bytes);
  }
  for (size_t i = 0; i < json_array_size(items); i++)
    json_to_wire(json_array_get(items, i), bytes);
  put(bytes, END_OF_ITEMS, NULL, 0);
}

typedef struct {
  const char *at, *end; /* the bytes not yet read */
} WireReader;

static bool take(WireReader *reader, void *content, size_t length) {
  if ((size_t)(reader->end - reader->at) < length)
    return false;
  memcpy(content, reader->at, length);
  reader->at += length;
  return true;
}

/* Moves past the next tag only if it is this one. */
static bool take_tag(WireReader *reader, int tag) {
  bool is_next = reader->at < reader->end && *reader->at == tag;
  reader->at += is_next;
  return is_next;
}

/* A text is its length, its bytes and a zero byte. NULL if it is cut short. */
static const char *take_text(WireReader *reader, size_t *length) {
  if (!take(reader, length, sizeof *length))
    return NULL;
  const char *text = reader->at;
  if ((size_t)(reader->end - text) <= *length || text[*length] != '\0')
    return NULL;
  reader->at += *length + 1;
  return text;
}

static json_t *take_value(WireReader *reader);

/* Fills and returns `empty`, a new object or array. */
static json_t *take_items(WireReader *reader, json_t *empty) {
  SCOPED(json_release) json_t *items = empty;
  while (!take_tag(reader, END_OF_ITEMS)) {
    size_t length;
    const char *key = take_tag(reader, KEY) ? take_text(reader, &length) : NULL;
    json_t *item = take_value(reader);
    int failure =
        key ? json_object_set_new_nocheck(items, key, item) : json_array_append_new(items, item);
    if (failure)
      return NULL;
  }
  return json_incref(items);
}

static json_t *take_value(WireReader *reader) {
  char tag;
  json_int_t integer;
  double real;
  size_t length;
  const char *text;
  if (!take(reader, &tag, 1))
    return NULL;
  switch (tag) {
  case JSON_OBJECT:
    return take_items(reader, json_object());
  case JSON_ARRAY:
    return take_items(reader, json_array());
  case JSON_STRING:
    text = take_text(reader, &length);
    return text ? json_stringn_nocheck(text, length) : NULL;
  case JSON_INTEGER:
    return take(reader, &integer, sizeof integer) ? json_integer(integer) : NULL;
  case JSON_REAL:
    return take(reader, &real, sizeof real) ? json_real(real) : NULL;
  case JSON_TRUE:
  case JSON_FALSE:
    return json_boolean(tag == JSON_TRUE);
  case JSON_NULL:
    return json_null();
  default:
    return NULL;
  }
}

json_t *json_from_wire(const char *bytes, size_t length) {
  WireReader reader = {bytes, bytes + length};
  SCOPED(json_release) json_t *value = take_value(&reader);
  return reader.at == reader.end ? json_incref(value) : NULL;
}
