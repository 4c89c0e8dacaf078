/* What makes a timetable valid when rooms apply; docs/proofs/rooms.md defines it. */
#include "model/room_check.h"

#include "model/check.h"

/* More names tell more, and make a message harder to read. */
enum { NAMES_SHOWN = 8 };

subdeg_status report_room_shortage(const Instance *instance, const Seating *seating,
                                   subdeg_error *error) {
  SCOPED(text_free) Text names = {0};
  int size = seating->crowd_size;
  if (!error)
    return SUBDEG_CHECK_FAILED;
  Name slot = slot_name(instance, seating->crowded_slot);
  if (size == 1)
    return FAIL_CHECK(error, "no room suits '%s' in slot %s",
                      course_name(instance, seating->crowd[0]).text, slot.text);
  for (int i = 0; i < min_int(size, NAMES_SHOWN); i++)
    text_printf(&names, "%s'%s'", i ? ", " : "", course_name(instance, seating->crowd[i]).text);
  if (size > NAMES_SHOWN)
    text_printf(&names, " and %d more", size - NAMES_SHOWN);
  return FAIL_CHECK(error, "slot %s has only %d %sroom%s for the %d events %s", slot.text, size - 1,
                    size > seating->rooms ? "" : "suitable ", size == 2 ? "" : "s", size,
                    text_string(&names));
}

static subdeg_status check_order(const Instance *instance, const int *slot_of, int earlier,
                                 int later, subdeg_error *error) {
  int first = slot_of[graph_first(&instance->conflicts, earlier)];
  int second = slot_of[graph_first(&instance->conflicts, later)];
  if (first < second || second < 0)
    return SUBDEG_OK;
  if (!error)
    return SUBDEG_CHECK_FAILED;
  return FAIL_CHECK(error, "'%s' in slot %s must come before '%s' in slot %s",
                    course_name(instance, earlier).text, slot_name(instance, first).text,
                    course_name(instance, later).text, slot_name(instance, second).text);
}

subdeg_status check_precedences_of(const Instance *instance, const int *slot_of, int course,
                                   subdeg_error *error) {
  if (!has_precedences(&instance->rooms))
    return SUBDEG_OK;
  FOR_NEIGHBOURS (later, instance->rooms.later, course)
    TRY(check_order(instance, slot_of, course, later, error));
  FOR_NEIGHBOURS (earlier, instance->rooms.earlier, course)
    TRY(check_order(instance, slot_of, earlier, course, error));
  return SUBDEG_OK;
}

subdeg_status seat_timetable(const Instance *instance, const int *slot_of, Seating *seating,
                             subdeg_error *error) {
  const Graph *graph = &instance->conflicts;
  seating_clear(seating);
  for (int event = 0; event < graph->vertices; event++)
    if (!seating_add(seating, slot_of[event], graph_node(graph, event)))
      return report_room_shortage(instance, seating, error);
  /* The matching is not trusted: each room is held against the definition. */
  for (int event = 0; event < graph->vertices; event++) {
    int course = graph_node(graph, event);
    int room = seating_room(seating, slot_of[event], course);
    if (room < 0 || !room_suits(&instance->rooms, room, course))
      return FAIL_CHECK(error, "'%s' lost its room; please report this",
                        vertex_name(instance, event).text);
    TRY(check_precedences_of(instance, slot_of, course, error));
  }
  return SUBDEG_OK;
}

subdeg_status check_enough_rooms(const Instance *instance, subdeg_error *error) {
  const Rooms *rooms = &instance->rooms;
  if (instance_events(instance) > (long long)instance->slots * rooms->count)
    return FAIL_CHECK(error, "%d slot%s of %d room%s cannot hold %d event%s",
                      COUNTED(instance->slots), COUNTED(rooms->count),
                      COUNTED(instance_events(instance)));
  for (int course = 0; course < instance->conflicts.nodes; course++) {
    int room = 0;
    while (room < rooms->count && !room_suits(rooms, room, course))
      room++;
    if (room == rooms->count)
      return FAIL_CHECK(error, "no room suits '%s'", course_name(instance, course).text);
  }
  return SUBDEG_OK;
}

subdeg_status check_valid(const Instance *instance, const int *slot_of, subdeg_error *error) {
  SCOPED(seating_free) Seating seating = {0};
  TRY(check_timetable(instance, slot_of, error));
  if (!instance->rooms.apply)
    return SUBDEG_OK;
  TRY(seating_init(&seating, instance, error));
  return seat_timetable(instance, slot_of, &seating, error);
}
