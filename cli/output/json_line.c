/* Prints the common values itself, and leaves escapes and real numbers to jansson. */
#include "cli/output/json_line.h"

#include "base/digits.h"

#include <string.h>

static int append_piece(const char *bytes, size_t length, void *line) {
  text_append(line, bytes, length);
  return 0;
}

static void append_word(Text *line, const char *word) {
  text_append(line, word, strlen(word));
}

static void leave_to_jansson(Text *line, const json_t *value) {
  line->failed |= !value || json_dump_callback(value, append_piece, line, JSON_LINE_FLAGS) != 0;
}

static void append_string(Text *line, const char *text, size_t length) {
  size_t plain = 0;
  while ((unsigned char)text[plain] >= ' ' && text[plain] != '"' && text[plain] != '\\')
    plain++;
  if (plain < length) {
    json_t *string = json_stringn(text, length);
    leave_to_jansson(line, string);
    json_decref(string);
    return;
  }
  append_word(line, "\"");
  text_append(line, text, length);
  append_word(line, "\"");
}

static void append_items(Text *line, json_t *items) {
  const char *separator = "";
  for (void *at = json_object_iter(items); at; at = json_object_iter_next(items, at)) {
    const char *key = json_object_iter_key(at);
    append_word(line, separator);
    append_string(line, key, strlen(key));
    append_word(line, ": ");
    append_json(line, json_object_iter_value(at));
    separator = ", ";
  }
  for (size_t i = 0; i < json_array_size(items); i++) {
    append_word(line, i ? ", " : "");
    append_json(line, json_array_get(items, i));
  }
}

void append_json(Text *line, const json_t *value) {
  if (json_is_object(value) || json_is_array(value)) {
    append_word(line, json_is_array(value) ? "[" : "{");
    append_items(line, (json_t *)value); /* jansson's iterators take no const */
    append_word(line, json_is_array(value) ? "]" : "}");
  } else if (json_is_string(value)) {
    append_string(line, json_string_value(value), json_string_length(value));
  } else if (json_is_integer(value)) {
    append_word(line, write_digits(&(Digits){0}, json_integer_value(value)));
  } else if (json_is_boolean(value) || json_is_null(value)) {
    append_word(line, json_is_null(value) ? "null" : json_is_true(value) ? "true" : "false");
  } else {
    leave_to_jansson(line, value);
  }
}
