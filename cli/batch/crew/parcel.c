#include "cli/batch/crew/parcel.h"

#include <string.h>

void *parcel_array(Parcel *parcel, void *items, size_t bytes) {
  const size_t alignment = _Alignof(max_align_t), place = parcel->used;
  if (!items)
    return NULL;
  parcel->used += (bytes + alignment - 1) / alignment * alignment;
  if (parcel->action == PARCEL_PACK)
    memcpy(parcel->block + place, items, bytes);
  return parcel->action == PARCEL_OPEN ? parcel->block + place : items;
}

#define PASS(parcel, array, count)                                                                 \
  ((array) = parcel_array(parcel, array, (size_t)(count) * sizeof *(array)))

void parcel_ints(Parcel *parcel, Ints *ints) {
  PASS(parcel, ints->at, ints->count);
}

void parcel_text(Parcel *parcel, Text *text) {
  PASS(parcel, text->at, text->length + 1);
}

static void parcel_lists(Parcel *parcel, Lists *lists, int rows) {
  if (PASS(parcel, lists->start, rows + 1))
    PASS(parcel, lists->items, lists->start[rows]);
}

static void parcel_names(Parcel *parcel, Names *names) {
  parcel_text(parcel, &names->text);
  PASS(parcel, names->offset, names->count);
  PASS(parcel, names->table, names->table_size);
}

static void parcel_rooms(Parcel *parcel, Rooms *rooms, int courses) {
  parcel_names(parcel, &rooms->names);
  parcel_ints(parcel, &rooms->seats);
  parcel_ints(parcel, &rooms->students);
  parcel_ints(parcel, &rooms->offered);
  parcel_ints(parcel, &rooms->needed);
  parcel_lists(parcel, &rooms->earlier, courses);
  parcel_lists(parcel, &rooms->later, courses);
}

/* It must pass all that instance_free releases. */
void parcel_instance(Parcel *parcel, Instance *instance) {
  Graph *graph = &instance->conflicts;
  PASS(parcel, graph->first, graph->nodes + 1);
  PASS(parcel, graph->node_of, graph->vertices);
  parcel_lists(parcel, &graph->adjacent, graph->nodes);
  parcel_lists(parcel, &instance->unavailable, graph->nodes);
  PASS(parcel, instance->chosen, graph->nodes);
  parcel_rooms(parcel, &instance->rooms, graph->nodes);
  parcel_names(parcel, &instance->labels);
  parcel_names(parcel, &instance->slot_names);
  parcel_ints(parcel, &instance->event_of_exam);
  parcel_text(parcel, &instance->name);
  parcel_text(parcel, &instance->parameters);
  parcel_text(parcel, &instance->reading);
  parcel_text(parcel, &instance->warnings);
}
