/* The public calls that describe an instance. */
#include "api/call.h"
#include "base/text/sheet.h"
#include "model/digest.h"
#include "model/problem.h"

#include <string.h>

const char *subdeg_version(void) {
  return SUBDEG_VERSION;
}

subdeg_status subdeg_instance_fix(subdeg_instance *instance, int event, subdeg_error *error) {
  TRY(CHECK_NOT_NULL(instance, error));
  TRY(check_range("event", event, 0, instance_events(instance) - 1, error));
  return instance_fix(instance, event, error);
}

int subdeg_instance_events(const subdeg_instance *instance) {
  return instance ? instance_events(instance) : -1;
}

int subdeg_instance_timeslots(const subdeg_instance *instance) {
  return instance ? instance->slots : -1;
}

int subdeg_vertex_name(const subdeg_instance *instance, int vertex, char *name, size_t capacity) {
  if (!instance || (capacity && !name))
    return -1;
  if (vertex < 0 || vertex >= instance_events(instance) + instance->slots)
    return -1;
  return snprintf(name, capacity, "%s", vertex_name(instance, vertex).text);
}

void subdeg_instance_free(subdeg_instance *instance) {
  if (instance)
    instance_free(instance);
  free(instance);
}

const char *subdeg_instance_warnings(const subdeg_instance *instance) {
  return instance ? text_string(&instance->warnings) : "";
}

/* Counts it even if there is no room, so that the caller learns the size to ask for. */
static void list_neighbour(int vertex, int *neighbours, size_t capacity, size_t *count) {
  if (*count < capacity)
    neighbours[*count] = vertex;
  ++*count;
}

int subdeg_neighbours(const subdeg_instance *instance, int event, int *neighbours,
                      size_t capacity) {
  if (!instance || (capacity && !neighbours))
    return -1;
  const Graph *graph = &instance->conflicts;
  size_t count = 0;
  if (event < 0 || event >= graph->vertices)
    return -1;
  int course = graph_node(graph, event);
  for (int sibling = graph_first(graph, course); sibling < graph_first(graph, course + 1);
       sibling++)
    if (sibling != event)
      list_neighbour(sibling, neighbours, capacity, &count);
  FOR_NEIGHBOURS (other, graph->adjacent, course)
    for (int lecture = graph_first(graph, other); lecture < graph_first(graph, other + 1);
         lecture++)
      list_neighbour(lecture, neighbours, capacity, &count);
  FOR_NEIGHBOURS (slot, instance->unavailable, course)
    list_neighbour(graph->vertices + slot, neighbours, capacity, &count);
  return (int)count;
}

/* Makes a table of that one cell, so that the reader's own rules say what name it holds. */
static subdeg_status find_cell(const Instance *instance, const char *cell, int *course,
                               subdeg_error *error) {
  SCOPED(text_free) Text quoted = {0};
  SCOPED(source_close) Source source = {0};
  SCOPED(sheet_free) Sheet row = {.source = &source, .separator = ','};
  text_append(&quoted, "\"", 1);
  for (const char *c = cell; *c; c++)
    text_append(&quoted, *c == '"' ? "\"\"" : c, *c == '"' ? 2 : 1);
  text_append(&quoted, "\"", 1);
  TRY(MEMORY_STATUS(quoted, error));
  TRY(source_of_bytes(&source, &(Source){.name = "cell"}, quoted.at, quoted.length, error));
  TRY(sheet_next_row(&row, error));
  const char *name = sheet_cell(&row, 0);
  int found = find_course(instance, name);
  /* find_course also takes 007 for 7, which are two courses in a table. */
  if (found >= 0 && names_are_equal(course_name(instance, found).text, name))
    *course = found;
  return SUBDEG_OK;
}

subdeg_status subdeg_course_of_cell(const subdeg_instance *instance, const char *cell, int *course,
                                    subdeg_error *error) {
  TRY(CHECK_NOT_NULL(course, error));
  *course = -1;
  TRY(CHECK_NOT_NULL(instance, error));
  TRY(CHECK_NOT_NULL(cell, error));
  return find_cell(instance, cell, course, error);
}

static subdeg_strings result_names(Call *call, Name (*name_of)(const Instance *, int), int count) {
  SCOPED(text_free) Text names = {0};
  for (int i = 0; i < count; i++) {
    Name name = name_of(&call->instance, i);
    text_append(&names, name.text, strlen(name.text) + 1);
  }
  return result_strings(call, &names);
}

static subdeg_status describe(Call *call, subdeg_description *result, subdeg_error *error) {
  const Instance *instance = &call->instance;
  const Graph *graph = &instance->conflicts;
  SCOPED(problem_free) Problem problem = {0};
  SCOPED(ints_free) Ints fixed = {0};
  SCOPED(ints_free) Ints lectures = {0};
  TRY(problem_from_instance(instance, &problem, error));
  for (int vertex = 0; vertex < problem.graph.vertices; vertex++)
    if (problem_is_fixed(&problem, vertex))
      ints_push(&fixed, vertex);
  for (int course = 0; course < graph->nodes; course++)
    ints_push(&lectures, graph_size(graph, course));
  *result = (subdeg_description){
      .name = result_string(call, text_string(&instance->name)),
      .digest = result_string(call, instance_digest(instance).text),
      .reading = result_string(call, text_string(&instance->reading)),
      .conflicts = graph_edge_count(graph),
      .vertex_names = result_names(call, vertex_name, graph->vertices + instance->slots),
      .course_names = result_names(call, course_name, graph->nodes),
      .slot_names = result_names(call, slot_name, instance->slot_names.count),
      .first_slot = instance->slot_base + instance->slot_shift,
      .lectures = result_list(call, &lectures),
      .fixed = result_list(call, &fixed)};
  return SUBDEG_OK;
}

subdeg_status subdeg_describe(const subdeg_instance *instance, subdeg_description **description,
                              subdeg_error *error) {
  RETURN_RESULT(instance, NULL, description, describe(&call, call.result, error));
}
