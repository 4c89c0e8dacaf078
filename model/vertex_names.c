/* The names of courses, events and slots as users read and write them, in both directions. */
#include "model/instance.h"

#include <stdio.h>
#include <string.h>

/* Without printf, which would take most of the time of a large digest. */
size_t write_course_name(const Instance *instance, int course, char *text) {
  if (instance->labels.count)
    return (size_t)(stpcpy(text, names_at(&instance->labels, course)) - text);
  unsigned number = (unsigned)(course + instance->label_base);
  size_t length = 1;
  for (unsigned rest = number / 10; rest; rest /= 10)
    length++;
  text[length] = '\0';
  for (size_t i = length; i-- > 0; number /= 10)
    text[i] = (char)('0' + number % 10);
  return length;
}

Name course_name(const Instance *instance, int course) {
  Name name;
  write_course_name(instance, course, name.text);
  return name;
}

static Name slot_vertex_name(const Instance *instance, int slot) {
  Name name = {"slot"};
  size_t length = strlen(name.text), marks = (size_t)instance->slot_marks + 1;
  memset(name.text + length, '@', marks);
  snprintf(name.text + length + marks, sizeof name.text - length - marks, "%d",
           slot + instance->slot_base);
  return name;
}

Name vertex_name(const Instance *instance, int vertex) {
  const Graph *graph = &instance->conflicts;
  if (vertex >= graph->vertices)
    return slot_vertex_name(instance, vertex - graph->vertices);
  int course = graph_node(graph, vertex);
  Name name = course_name(instance, course);
  if (instance->has_lectures) {
    size_t length = strlen(name.text);
    snprintf(name.text + length, sizeof name.text - length, "#%d",
             vertex - graph_first(graph, course) + 1);
  }
  return name;
}

Name slot_name(const Instance *instance, int slot) {
  Name name;
  if (slot >= 0 && slot < instance->slot_names.count)
    snprintf(name.text, sizeof name.text, "%s", names_at(&instance->slot_names, slot));
  else
    snprintf(name.text, sizeof name.text, "%lld",
             (long long)slot + instance->slot_base + instance->slot_shift);
  return name;
}

/* The position of a decimal number among `count` numbers from `base`, or -1. */
static int position_of(const char *digits, int base, int count) {
  enum { DIGITS_THAT_FIT = 18 }; /* in a long long */
  size_t length = strspn(digits, "0123456789");
  if (length == 0 || length > DIGITS_THAT_FIT || digits[length])
    return -1;
  long long position = strtoll(digits, NULL, 10) - base;
  return position >= 0 && position < count ? (int)position : -1;
}

/* Toronto files pad exam numbers with zeros; their solutions, and people, do not. */
static int find_padded(const Instance *instance, const char *name) {
  enum { NUMBER_LIMIT = 1000000000, WIDEST = 10 };
  int number = position_of(name, 0, NUMBER_LIMIT);
  if (number < 0)
    return -1;
  for (int width = 1; width <= WIDEST; width++) {
    char padded[16];
    snprintf(padded, sizeof padded, "%0*d", width, number);
    int course = names_find(&instance->labels, padded);
    if (course >= 0)
      return course;
  }
  return -1;
}

int find_course(const Instance *instance, const char *name) {
  if (!instance->labels.count)
    return position_of(name, instance->label_base, instance->conflicts.nodes);
  int course = names_find(&instance->labels, name);
  return course < 0 && instance->format == FORMAT_TORONTO ? find_padded(instance, name) : course;
}

/* The event named like Logic#2, or -1. The name of the course may hold a # itself. */
static int find_lecture(const Instance *instance, const char *name) {
  const char *mark = strrchr(name, '#');
  if (!mark || mark - name > MAX_NAME_BYTES)
    return -1;
  Name label;
  snprintf(label.text, sizeof label.text, "%.*s", (int)(mark - name), name);
  int course = find_course(instance, label.text);
  if (course < 0)
    return -1;
  int lecture = position_of(mark + 1, 1, graph_size(&instance->conflicts, course));
  return lecture < 0 ? -1 : graph_first(&instance->conflicts, course) + lecture;
}

int find_vertex(const Instance *instance, const char *name) {
  int event = instance->has_lectures ? find_lecture(instance, name) : find_course(instance, name);
  size_t stem = strlen("slot"), marks = (size_t)instance->slot_marks + 1;
  if (event >= 0 || strncmp(name, "slot", stem) != 0 || strspn(name + stem, "@") != marks)
    return event;
  int slot = position_of(name + stem + marks, instance->slot_base, instance->slots);
  return slot < 0 ? -1 : instance_events(instance) + slot;
}
