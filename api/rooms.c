/* The public calls for rooms. */
#include "api/arguments.h"
#include "api/spelling.h"
#include "model/instance.h"

static subdeg_status copy_sizes(const int *sizes, int count, Ints *copy, subdeg_error *error) {
  for (int i = 0; i < count; i++) {
    if (sizes[i] < 0)
      return FAIL(error, SUBDEG_BAD_INPUT, "a number of seats or students is negative");
    ints_push(copy, sizes[i]);
  }
  return MEMORY_STATUS(*copy, error);
}

static subdeg_status copy_flags(const unsigned char *flags, int rows, int columns, Ints *copy,
                                subdeg_error *error) {
  for (size_t i = 0; i < (size_t)rows * (size_t)columns; i++)
    ints_push(copy, flags[i] != 0);
  return MEMORY_STATUS(*copy, error);
}

static bool has_one_lecture(const Graph *graph, int course) {
  return course >= 0 && course < graph->nodes && graph_size(graph, course) == 1;
}

static subdeg_status copy_precedences(const Instance *instance, const subdeg_rooms *given,
                                      Rooms *rooms, subdeg_error *error) {
  const Graph *graph = &instance->conflicts;
  SCOPED(ints_free) Ints pairs = {0};
  for (size_t i = 0; i < given->precedence_count; i++) {
    int earlier = given->precedences[2 * i], later = given->precedences[2 * i + 1];
    if (earlier == later || !has_one_lecture(graph, earlier) || !has_one_lecture(graph, later))
      return FAIL(error, SUBDEG_BAD_INPUT,
                  "precedence %zu needs two different courses of one lecture each", i);
    ints_push_pair(&pairs, earlier, later);
  }
  return rooms_set_precedences(rooms, graph->nodes, &pairs, error);
}

static subdeg_status set_rooms(Instance *instance, const subdeg_rooms *given, subdeg_error *error) {
  int courses = instance->conflicts.nodes;
  SCOPED(rooms_free)
  Rooms rooms = {.are_known = true,
                 .apply = instance->rooms.apply,
                 .count = given->count,
                 .features = given->features};
  if (given->count < 0 || given->count > MAX_EVENTS || given->features < 0)
    return FAIL(error, SUBDEG_BAD_INPUT, "the number of rooms or of features is out of range");
  bool lacks_sizes = (given->seats == NULL) != (given->students == NULL);
  bool lacks_features = given->features && (!given->offered || !given->needed);
  bool lacks_precedences = given->precedence_count && !given->precedences;
  if (lacks_sizes || lacks_features || lacks_precedences)
    return FAIL(error, SUBDEG_BAD_INPUT, "an array that the rooms need is NULL");
  if (given->seats) {
    TRY(copy_sizes(given->seats, rooms.count, &rooms.seats, error));
    TRY(copy_sizes(given->students, courses, &rooms.students, error));
  }
  TRY(copy_flags(given->offered, rooms.count, rooms.features, &rooms.offered, error));
  TRY(copy_flags(given->needed, courses, rooms.features, &rooms.needed, error));
  TRY(copy_precedences(instance, given, &rooms, error));
  /* Only now, so that a failure leaves the instance as it was. The former rooms are freed. */
  Rooms former = instance->rooms;
  instance->rooms = rooms;
  rooms = former;
  return SUBDEG_OK;
}

subdeg_status subdeg_instance_set_rooms(subdeg_instance *instance, const subdeg_rooms *rooms,
                                        subdeg_error *error) {
  TRY(CHECK_NOT_NULL(instance, error));
  TRY(CHECK_NOT_NULL(rooms, error));
  return set_rooms(instance, rooms, error);
}

subdeg_status subdeg_instance_obey_rooms(subdeg_instance *instance, int obey, subdeg_error *error) {
  TRY(CHECK_NOT_NULL(instance, error));
  instance->rooms.apply = false;
  subdeg_status status = obey ? rooms_enforce(&instance->rooms, error) : SUBDEG_OK;
  if (status != SUBDEG_OK && error)
    spell_for_library(error->message);
  return status;
}
