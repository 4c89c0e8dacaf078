/* Checks that a timetable keeps to the lists and has no clash. model/room_check.c adds the rooms.
 */
#include "model/check.h"

static subdeg_status check_placement(const Instance *instance, int event, int slot,
                                     subdeg_error *error) {
  if (slot < 0)
    return FAIL_CHECK(error, "'%s' is not placed", vertex_name(instance, event).text);
  if (slot >= instance->slots ||
      !instance_is_available(instance, graph_node(&instance->conflicts, event), slot))
    return FAIL_CHECK(error, "'%s' is in slot %s, which is unavailable to it",
                      vertex_name(instance, event).text, slot_name(instance, slot).text);
  return SUBDEG_OK;
}

static subdeg_status report_clash(const Instance *instance, int event, int other, int slot,
                                  int *culprit, subdeg_error *error) {
  *culprit = other;
  return FAIL_CHECK(error, "'%s' and '%s' clash in slot %s", vertex_name(instance, event).text,
                    vertex_name(instance, other).text, slot_name(instance, slot).text);
}

/* `holder` is by slot: the latest event that was entered there, plus one. Events are entered course
 * by course, so a holder from `first` on is a lecture of the course in hand. */
static inline subdeg_status check_slot_is_clear(const Instance *instance, const int *holder,
                                                int first, int event, int slot, int *culprit,
                                                subdeg_error *error) {
  int held_by = holder[slot] - 1;
  return held_by >= first ? report_clash(instance, held_by, event, slot, culprit, error)
                          : SUBDEG_OK;
}

subdeg_status find_timetable_fault(const Instance *instance, const int *slot_of, int *culprit,
                                   subdeg_error *error) {
  const Graph *graph = &instance->conflicts;
  for (int event = 0; event < graph->vertices; event++) {
    *culprit = event;
    TRY(check_placement(instance, event, slot_of[event], error));
  }
  *culprit = graph->vertices;
  SCOPED(ints_free) Ints holder = {0};
  TRY(ints_reset(&holder, (size_t)instance->slots, error));
  for (int course = 0; course < graph->nodes; course++) {
    int first = graph_first(graph, course);
    for (int event = first; event < first + graph_size(graph, course); event++) {
      TRY(check_slot_is_clear(instance, holder.at, first, event, slot_of[event], culprit, error));
      holder.at[slot_of[event]] = event + 1;
    }
    FOR_NEIGHBOURS (other, graph->adjacent, course)
      for (int event = graph_first(graph, other); event < graph_first(graph, other + 1); event++)
        TRY(check_slot_is_clear(instance, holder.at, first, event, slot_of[event], culprit, error));
  }
  return SUBDEG_OK;
}

subdeg_status check_timetable(const Instance *instance, const int *slot_of, subdeg_error *error) {
  int culprit;
  return find_timetable_fault(instance, slot_of, &culprit, error);
}
