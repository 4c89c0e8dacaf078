/* Lists the arrays of an instance, for measuring, packing and unpacking. */
#include "cli/workers/packing.h"

#include <string.h>

void *packer_visit_array(Packer *packer, void *items, size_t bytes) {
  const size_t alignment = _Alignof(max_align_t), place = packer->used;
  if (!items)
    return NULL;
  size_t padded_bytes = (bytes + alignment - 1) / alignment * alignment;
  packer->used += padded_bytes;
  if (packer->action == PACKER_PACK)
    memcpy(packer->block + place, items, bytes);
  return packer->action == PACKER_UNPACK ? packer->block + place : items;
}

#define VISIT_ARRAY(packer, array, count)                                                          \
  ((array) = packer_visit_array(packer, array, (size_t)(count) * sizeof *(array)))

void packer_visit_ints(Packer *packer, Ints *ints) {
  VISIT_ARRAY(packer, ints->at, ints->count);
}

void packer_visit_text(Packer *packer, Text *text) {
  VISIT_ARRAY(packer, text->at, text->length + 1);
}

static void visit_lists(Packer *packer, Lists *lists, int rows) {
  VISIT_ARRAY(packer, lists->start, rows + 1);
  if (lists->start)
    VISIT_ARRAY(packer, lists->items, lists->start[rows]);
}

static void visit_names(Packer *packer, Names *names) {
  packer_visit_text(packer, &names->text);
  VISIT_ARRAY(packer, names->offset, names->count);
  VISIT_ARRAY(packer, names->table, names->table_size);
}

static void visit_rooms(Packer *packer, Rooms *rooms, int courses) {
  visit_names(packer, &rooms->names);
  packer_visit_ints(packer, &rooms->seats);
  packer_visit_ints(packer, &rooms->students);
  packer_visit_ints(packer, &rooms->offered);
  packer_visit_ints(packer, &rooms->needed);
  visit_lists(packer, &rooms->earlier, courses);
  visit_lists(packer, &rooms->later, courses);
}

/* It must visit all that instance_free releases. */
void packer_visit_instance(Packer *packer, Instance *instance) {
  Graph *graph = &instance->conflicts;
  VISIT_ARRAY(packer, graph->first, graph->nodes + 1);
  VISIT_ARRAY(packer, graph->node_of, graph->vertices);
  visit_lists(packer, &graph->adjacent, graph->nodes);
  visit_lists(packer, &instance->unavailable, graph->nodes);
  VISIT_ARRAY(packer, instance->fixed_by_user, graph->nodes);
  visit_rooms(packer, &instance->rooms, graph->nodes);
  visit_names(packer, &instance->labels);
  visit_names(packer, &instance->slot_names);
  packer_visit_ints(packer, &instance->event_of_exam);
  packer_visit_text(packer, &instance->name);
  packer_visit_text(packer, &instance->parameters);
  packer_visit_text(packer, &instance->reading);
  packer_visit_text(packer, &instance->warnings);
}
