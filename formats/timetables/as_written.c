/* Scans a timetable that subdeg wrote itself, where every name must be read exactly. */
#include "formats/timetables/as_written.h"

#include "base/text/words.h"

#include <string.h>

/* The most that a line takes: two names of nothing but doubled quotes, and what surrounds them. */
enum { LONGEST_LINE = 4 * NAME_CAPACITY + 8 };

/* Copies the name at `text` without its quotes. Returns what follows, or NULL if there is none. */
static const char *scan_name(const char *text, Name *name) {
  bool is_quoted = *text == '"';
  text += is_quoted;
  for (size_t length = 0; length < sizeof name->text; length++, text++) {
    bool is_doubled = is_quoted && starts_with(text, "\"\"");
    if (is_quoted ? *text == '"' && !is_doubled : strchr(" \r\n", *text) != NULL) {
      name->text[length] = '\0';
      return text + is_quoted;
    }
    if (!*text)
      break;
    text += is_doubled;
    name->text[length] = *text;
  }
  return NULL;
}

/* The inverse of slot_name, or -1. */
static int slot_with_name(const Instance *instance, const char *name) {
  long long number, first = instance->slot_base + instance->slot_shift;
  if (instance->slot_names.count)
    return names_find(&instance->slot_names, name);
  bool is_slot =
      parse_integer(name, &number) && number >= first && number < first + instance->slots;
  return is_slot ? (int)(number - first) : -1;
}

/* Returns the start of the next line, or NULL if this is not the line of the event. */
static const char *scan_line(const Instance *instance, const char *text, int event, int *slot) {
  Name name;
  text = scan_name(text, &name);
  if (!text || *text != ' ' || strcmp(name.text, vertex_name(instance, event).text) != 0)
    return NULL;
  text = scan_name(text + 1, &name);
  if (!text)
    return NULL;
  *slot = slot_with_name(instance, name.text);
  text += *text == '\r';
  return *slot >= 0 && *text == '\n' ? text + 1 : NULL;
}

subdeg_status read_as_written(const Instance *instance, Source *source, int *slot_of, bool *is_read,
                              subdeg_error *error) {
  size_t scanned = 0;
  *is_read = false;
  for (int event = 0; event < instance_events(instance); event++) {
    TRY(source_look_ahead(source, scanned + LONGEST_LINE, error));
    const char *rest = scan_line(instance, source_peek(source) + scanned, event, &slot_of[event]);
    if (!rest)
      return SUBDEG_OK;
    scanned = (size_t)(rest - source_peek(source));
  }
  TRY(source_look_ahead(source, scanned + 1, error));
  *is_read = source->next + scanned == source->end;
  return SUBDEG_OK;
}
