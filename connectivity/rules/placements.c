/* Lists the placements of the fixed vertices by backtracking, and holds an instance to one. See
 * "Vertices that are fixed by hand" in docs/proofs/corollaries.md. */
#include "connectivity/rules/placements.h"

#include "connectivity/rules/subgraph.h"

/* Slots tried, in all. More gets through longer runs of clashes, and delays the "unknown". */
enum { MOST_STEPS = 10000000 };

subdeg_status list_fixed(const Instance *instance, Ints *fixed, subdeg_error *error) {
  for (int course = 0; instance->fixed_by_user && course < instance->conflicts.nodes; course++)
    if (instance->fixed_by_user[course])
      ints_push(fixed, course);
  return MEMORY_STATUS(*fixed, error);
}

typedef struct {
  const Subgraph *graph; /* of all events */
  const Ints *fixed;
  uint64_t *state;
  int *slots; /* by position in `fixed` */
  long long steps;
  Ints *placements;
} Placing;

static bool is_open(const Placing *placing, int event, int slot) {
  const Subgraph *graph = placing->graph;
  /* Of equal slots that are still empty, only the first is tried. */
  int earlier = graph->equal_before[slot];
  if (earlier >= 0 && next_bit(holders_of(graph, placing->state, earlier), graph->words, 0) < 0)
    return false;
  for (size_t word = 0; word < graph->words; word++)
    if (holders_of(graph, placing->state, slot)[word] & neighbours_of(graph, event)[word])
      return false;
  return has_bit(users_of(graph, slot), event);
}

/* Returns false once there are too many placements or steps. */
static bool place_from(Placing *placing, size_t next) {
  const Subgraph *graph = placing->graph;
  if (next == placing->fixed->count) {
    for (size_t i = 0; i < next; i++)
      ints_push(placing->placements, placing->slots[i]);
    return placing->placements->count <= MOST_PLACEMENTS * next;
  }
  int event = placing->fixed->at[next];
  for (int slot = 0; slot < graph->slots; slot++) {
    if (++placing->steps > MOST_STEPS)
      return false;
    if (!is_open(placing, event, slot))
      continue;
    placing->slots[next] = graph->slot[slot];
    flip_bit(holders_of(graph, placing->state, slot), event);
    if (!place_from(placing, next + 1))
      return false;
    flip_bit(holders_of(graph, placing->state, slot), event);
  }
  return true;
}

subdeg_status list_placements(const Instance *instance, const Ints *fixed, Ints *placements,
                              bool *is_whole, subdeg_error *error) {
  SCOPED(subgraph_free) Subgraph graph = {0};
  TRY(subgraph_of_instance(instance, &graph, is_whole, error));
  if (!*is_whole)
    return SUBDEG_OK;
  Placing placing = {.graph = &graph,
                     .fixed = fixed,
                     .state = new_state(&graph),
                     .slots = POOL_ARRAY(&graph.pool, int, fixed->count),
                     .placements = placements};
  TRY(MEMORY_STATUS(graph.pool, error));
  *is_whole = place_from(&placing, 0);
  return MEMORY_STATUS(*placements, error);
}

subdeg_status hold_fixed(const Instance *instance, const Ints *fixed, const int *slots,
                         Instance *held, subdeg_error *error) {
  SCOPED(ints_free) Ints pairs = {0};
  *held = *instance;
  held->fixed_by_user = NULL;
  held->unavailable = (Lists){0};
  for (int course = 0; course < instance->conflicts.nodes; course++)
    FOR_NEIGHBOURS (slot, instance->unavailable, course)
      ints_push_pair(&pairs, course, slot);
  for (size_t i = 0; i < fixed->count; i++)
    for (int slot = 0; slot < instance->slots; slot++)
      if (slot != slots[i])
        ints_push_pair(&pairs, fixed->at[i], slot);
  return lists_from_pairs(instance->conflicts.nodes, &pairs, &held->unavailable, error);
}

subdeg_status hold_fixed_like(const Instance *instance, const int *timetable, Ints *fixed,
                              Ints *slots, Instance *held, subdeg_error *error) {
  TRY(list_fixed(instance, fixed, error));
  TRY(ints_reset(slots, fixed->count, error));
  for (size_t i = 0; i < fixed->count; i++)
    slots->at[i] = timetable[fixed->at[i]];
  return hold_fixed(instance, fixed, slots->at, held, error);
}
