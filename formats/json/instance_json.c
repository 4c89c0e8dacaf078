/* Writes every field of an instance as JSON, and checks each when it is read back. */
#include "formats/json/instance_json.h"

#include "base/text/unicode.h"
#include "formats/json/space_json.h"

#include <limits.h>
#include <string.h>

/* The formats whose solution files or names follow rules of their own. */
static const char *const ORIGIN_NAMES[] = {"other", "tim", "exam", "toronto", NULL};
static const InputFormat ORIGINS[] = {FORMAT_AUTO, FORMAT_TIM, FORMAT_EXAM, FORMAT_TORONTO};

bool is_saved_instance(const Source *source) {
  /* "format" is written first. Further on, the same word could be a name in some other file. */
  enum { HEAD_BYTES = 100 };
  const char *text = source_peek(source), mark[] = "\"" INSTANCE_FORMAT "\"";
  return source_starts_json(source) &&
         memmem(text, strnlen(text, HEAD_BYTES), mark, strlen(mark)) != NULL;
}

static json_t *json_numbers(const int *numbers, size_t count) {
  SCOPED(json_release) json_t *array = json_array();
  for (size_t i = 0; i < count; i++)
    if (json_array_append_new(array, json_integer(numbers[i])) != 0)
      return NULL;
  return json_incref(array);
}

static json_t *json_ints(const Ints *ints) {
  return json_numbers(ints->at, ints->count);
}

static json_t *json_names(const Names *names) {
  SCOPED(json_release) json_t *array = json_array();
  for (int i = 0; i < names->count; i++)
    if (json_array_append_new(array, json_text(names_at(names, i))) != 0)
      return NULL;
  return json_incref(array);
}

/* A row for each course, or none if all are empty. Symmetric lists give their lower half. */
static json_t *json_rows(const Lists *lists, int rows, bool is_symmetric) {
  SCOPED(json_release) json_t *array = json_array();
  for (int row = 0; lists->start && lists->start[rows] && row < rows; row++) {
    const int *items = lists->items + lists->start[row];
    int count = lists_length(lists, row);
    while (is_symmetric && count && items[count - 1] > row)
      count--;
    if (json_array_append_new(array, json_numbers(items, (size_t)count)) != 0)
      return NULL;
  }
  return json_incref(array);
}

static json_t *json_rooms(const Rooms *rooms, int courses) {
  if (!rooms->are_known)
    return json_null();
  return json_pack("{s:i, s:o, s:o, s:o, s:i, s:o, s:o, s:o}", "count", rooms->count, "names",
                   json_names(&rooms->names), "seats", json_ints(&rooms->seats), "students",
                   json_ints(&rooms->students), "features", rooms->features, "offered",
                   json_ints(&rooms->offered), "needed", json_ints(&rooms->needed), "later",
                   json_rows(&rooms->later, courses, false));
}

subdeg_status instance_to_json(const Instance *instance, json_t **document, subdeg_error *error) {
  const Graph *graph = &instance->conflicts;
  SCOPED(ints_free) Ints lectures = {0};
  SCOPED(ints_free) Ints fixed = {0};
  size_t origin = COUNT_OF(ORIGINS) - 1;
  while (origin && ORIGINS[origin] != instance->format)
    origin--;
  for (int course = 0; course < graph->nodes; course++) {
    if (instance->has_lectures)
      ints_push(&lectures, graph_size(graph, course));
    if (instance->fixed_by_user && instance->fixed_by_user[course])
      ints_push(&fixed, course);
  }
  if (lectures.failed || fixed.failed)
    return FAIL_NO_MEMORY(error);
  SCOPED(json_release) json_t *object = json_object();
  TRY(json_put(object, "format", json_string(INSTANCE_FORMAT), error));
  TRY(json_put(object, "version", json_integer(DOCUMENT_VERSION), error));
  TRY(json_put(object, "instance", json_text(text_string(&instance->name)), error));
  TRY(json_put(object, "origin", json_string(ORIGIN_NAMES[origin]), error));
  TRY(json_put(object, "timeslots", json_integer(instance->slots), error));
  TRY(json_put(object, "first_slot", json_integer(instance->slot_base), error));
  TRY(json_put(object, "first_slot_shown", json_integer(instance->slot_base + instance->slot_shift),
               error));
  TRY(json_put(object, "periods_per_day", json_integer(instance->periods_per_day), error));
  TRY(json_put(object, "slot_names", json_names(&instance->slot_names), error));
  TRY(json_put(object, "courses", json_integer(graph->nodes), error));
  TRY(json_put(object, "first_course", json_integer(instance->label_base), error));
  TRY(json_put(object, "names", json_names(&instance->labels), error));
  TRY(json_put(object, "lectures", json_ints(&lectures), error));
  TRY(json_put(object, "fixed", json_ints(&fixed), error));
  TRY(json_put(object, "conflicts", json_rows(&graph->adjacent, graph->nodes, true), error));
  TRY(json_put(object, "unavailable", json_rows(&instance->unavailable, graph->nodes, false),
               error));
  TRY(json_put(object, "event_of_exam", json_ints(&instance->event_of_exam), error));
  TRY(json_put(object, "rooms", json_rooms(&instance->rooms, graph->nodes), error));
  *document = json_incref(object);
  return SUBDEG_OK;
}

typedef struct {
  int low, high;
} IntRange;

enum { ANY_LENGTH = -1 };

static subdeg_status read_number(const json_t *number, const char *key, IntRange range, int *value,
                                 subdeg_error *error) {
  json_int_t whole = json_integer_value(number);
  if (!json_is_integer(number) || whole < range.low || whole > range.high)
    return FAIL(error, SUBDEG_BAD_INPUT, "\"%s\": expected a whole number from %d to %d", key,
                range.low, range.high);
  *value = (int)whole;
  return SUBDEG_OK;
}

static subdeg_status read_field(const json_t *object, const char *key, IntRange range, int *value,
                                subdeg_error *error) {
  return read_number(json_object_get(object, key), key, range, value, error);
}

/* It is empty, or has that length. */
static subdeg_status find_array(const json_t *object, const char *key, long long length,
                                const json_t **array, subdeg_error *error) {
  *array = json_object_get(object, key);
  long long size = (long long)json_array_size(*array);
  if (!json_is_array(*array))
    return FAIL(error, SUBDEG_BAD_INPUT, "\"%s\" is missing or not an array", key);
  if (size && length != ANY_LENGTH && size != length)
    return FAIL(error, SUBDEG_BAD_INPUT, "\"%s\" has %lld entries, expected %lld", key, size,
                length);
  return SUBDEG_OK;
}

static subdeg_status read_ints(const json_t *object, const char *key, long long length,
                               IntRange range, Ints *ints, subdeg_error *error) {
  const json_t *array;
  TRY(find_array(object, key, length, &array, error));
  for (size_t i = 0; i < json_array_size(array); i++) {
    int value;
    TRY(read_number(json_array_get(array, i), key, range, &value, error));
    ints_push(ints, value);
  }
  return MEMORY_STATUS(*ints, error);
}

/* Appends pairs (course, item), with items below `limit`. */
static subdeg_status read_rows(const json_t *object, const char *key, int courses, int limit,
                               Ints *pairs, subdeg_error *error) {
  const json_t *rows;
  TRY(find_array(object, key, courses, &rows, error));
  for (size_t course = 0; course < json_array_size(rows); course++) {
    const json_t *row = json_array_get(rows, course);
    if (!json_is_array(row))
      return FAIL(error, SUBDEG_BAD_INPUT, "entry %zu of \"%s\" is not an array", course + 1, key);
    for (size_t i = 0; i < json_array_size(row); i++) {
      int item;
      TRY(read_number(json_array_get(row, i), key, (IntRange){0, limit - 1}, &item, error));
      ints_push_pair(pairs, (int)course, item);
    }
  }
  return MEMORY_STATUS(*pairs, error);
}

/* A cell of a table may hold a tab. */
static bool is_name(const char *name) {
  for (const char *c = name; *c; c++)
    if ((unsigned char)*c < ' ' && *c != '\t')
      return false;
  return *name != '\0';
}

static subdeg_status read_names(const json_t *object, const char *key, int count, Names *names,
                                subdeg_error *error) {
  const json_t *array;
  TRY(find_array(object, key, count, &array, error));
  for (size_t i = 0; i < json_array_size(array); i++) {
    const char *name = json_string_value(json_array_get(array, i));
    int number;
    if (!name || !is_name(name))
      return FAIL(error, SUBDEG_BAD_INPUT, "entry %zu of \"%s\" is no name", i + 1, key);
    TRY(names_intern(names, name, &number, error));
    if ((size_t)number != i)
      return FAIL(error, SUBDEG_BAD_INPUT, "\"%s\" has '%s' twice", key, name);
  }
  return SUBDEG_OK;
}

static subdeg_status read_slots(const json_t *document, Instance *instance, subdeg_error *error) {
  int shown;
  TRY(read_field(document, "timeslots", (IntRange){0, MAX_SLOTS}, &instance->slots, error));
  TRY(read_field(document, "first_slot", (IntRange){0, 1}, &instance->slot_base, error));
  TRY(read_field(document, "first_slot_shown", (IntRange){0, 1}, &shown, error));
  instance->slot_shift = shown - instance->slot_base;
  TRY(read_field(document, "periods_per_day", (IntRange){0, MAX_SLOTS}, &instance->periods_per_day,
                 error));
  return read_names(document, "slot_names", instance->slots, &instance->slot_names, error);
}

static subdeg_status read_courses(const json_t *document, Draft *draft, subdeg_error *error) {
  Instance *instance = &draft->instance;
  SCOPED(ints_free) Ints lectures = {0};
  SCOPED(ints_free) Ints fixed = {0};
  int courses;
  TRY(read_field(document, "courses", (IntRange){0, MAX_EVENTS}, &courses, error));
  TRY(read_field(document, "first_course", (IntRange){0, INT_MAX - max_int(courses - 1, 0)},
                 &instance->label_base, error));
  TRY(read_names(document, "names", courses, &instance->labels, error));
  TRY(read_ints(document, "lectures", courses, (IntRange){1, MAX_EVENTS}, &lectures, error));
  TRY(read_ints(document, "fixed", ANY_LENGTH, (IntRange){0, courses - 1}, &fixed, error));
  instance->has_lectures = lectures.count > 0;
  for (int course = 0; course < courses; course++)
    TRY(draft_add_course(draft, NULL, lectures.count ? lectures.at[course] : 1, error));
  if (!fixed.count)
    return SUBDEG_OK;
  if (instance->has_lectures)
    return FAIL(error, SUBDEG_BAD_INPUT, "\"fixed\" and \"lectures\" exclude each other");
  instance->fixed_by_user = NEW_ARRAY(bool, courses);
  for (size_t i = 0; instance->fixed_by_user && i < fixed.count; i++)
    instance->fixed_by_user[fixed.at[i]] = true;
  return instance->fixed_by_user ? SUBDEG_OK : FAIL_NO_MEMORY(error);
}

static subdeg_status read_rooms(const json_t *object, Draft *draft, subdeg_error *error) {
  const IntRange size = {0, INT_MAX}, flag = {0, 1};
  Rooms *rooms = &draft->instance.rooms;
  SCOPED(ints_free) Ints pairs = {0};
  long long courses = draft->courses;
  rooms->are_known = true;
  TRY(read_field(object, "count", (IntRange){0, MAX_EVENTS}, &rooms->count, error));
  TRY(read_field(object, "features", size, &rooms->features, error));
  long long offers = (long long)rooms->count * rooms->features, needs = courses * rooms->features;
  TRY(read_names(object, "names", rooms->count, &rooms->names, error));
  TRY(read_ints(object, "seats", rooms->count, size, &rooms->seats, error));
  TRY(read_ints(object, "students", courses, size, &rooms->students, error));
  TRY(read_ints(object, "offered", offers, flag, &rooms->offered, error));
  TRY(read_ints(object, "needed", needs, flag, &rooms->needed, error));
  if ((long long)rooms->offered.count != offers || (long long)rooms->needed.count != needs ||
      (rooms->students.count && rooms->seats.count != (size_t)rooms->count))
    return FAIL(error, SUBDEG_BAD_INPUT, "the rooms lack \"seats\", \"offered\" or \"needed\"");
  TRY(read_rows(object, "later", draft->courses, draft->courses, &pairs, error));
  for (size_t i = 0; i < pairs.count; i++)
    if (draft->sizes.at[pairs.at[i]] != 1 || pairs.at[i] == pairs.at[i ^ 1])
      return FAIL(error, SUBDEG_BAD_INPUT,
                  "\"later\" needs two different courses of one lecture each");
  return rooms_set_precedences(rooms, draft->courses, &pairs, error);
}

subdeg_status instance_from_json(const json_t *document, Draft *draft, subdeg_error *error) {
  Instance *instance = &draft->instance;
  const json_t *rooms = json_object_get(document, "rooms");
  int origin;
  TRY(document_check_version(document, INSTANCE_FORMAT, DOCUMENT_VERSION, error));
  TRY(document_choice(document, "origin", ORIGIN_NAMES, &origin, error));
  instance->format = origin ? ORIGINS[origin] : FORMAT_SAVED;
  append_printable(&instance->name, json_text_at(document, "instance"));
  TRY(read_slots(document, instance, error));
  TRY(read_courses(document, draft, error));
  TRY(read_rows(document, "conflicts", draft->courses, draft->courses, &draft->conflicts, error));
  TRY(read_rows(document, "unavailable", draft->courses, instance->slots, &draft->unavailable,
                error));
  TRY(read_ints(document, "event_of_exam", ANY_LENGTH, (IntRange){0, draft->courses - 1},
                &instance->event_of_exam, error));
  return json_is_null(rooms) ? SUBDEG_OK : read_rooms(rooms, draft, error);
}
