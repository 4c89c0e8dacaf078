/* An instance's memory and its set F. model/vertex_names.c has the names. */
#include "model/instance.h"

void instance_free(Instance *instance) {
  graph_free(&instance->conflicts);
  lists_free(&instance->unavailable);
  free(instance->fixed_by_user);
  rooms_free(&instance->rooms);
  names_free(&instance->labels);
  names_free(&instance->slot_names);
  ints_free(&instance->event_of_exam);
  text_free(&instance->name);
  text_free(&instance->parameters);
  text_free(&instance->reading);
  text_free(&instance->warnings);
  *instance = (Instance){0};
}

subdeg_status timetable_unplaced(const Instance *instance, Ints *slot_of, subdeg_error *error) {
  TRY(ints_reset(slot_of, (size_t)instance_events(instance), error));
  for (size_t event = 0; event < slot_of->count; event++)
    slot_of->at[event] = -1;
  return SUBDEG_OK;
}

subdeg_status instance_fix(Instance *instance, int vertex, subdeg_error *error) {
  if (instance->has_lectures)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "an instance with courses takes F from its availability, not from a list");
  if (vertex >= instance_events(instance))
    return SUBDEG_OK; /* slots are always fixed */
  if (!instance->fixed_by_user)
    instance->fixed_by_user = NEW_ARRAY(bool, instance->conflicts.nodes);
  if (!instance->fixed_by_user)
    return FAIL_NO_MEMORY(error);
  instance->fixed_by_user[vertex] = true;
  return SUBDEG_OK;
}
