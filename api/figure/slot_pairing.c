/* A greedy matching between the slots of two timetables. */
#include "api/figure/slot_pairing.h"

#include "model/search_space.h"

/* Pairing takes time cubic in the slots, so beyond this each stays its own partner. */
enum { MOST_SLOTS = 256 };

enum { UNPAIRABLE = -1 };

/* By slot of the one and of the other: the events that they share, or UNPAIRABLE. */
static subdeg_status count_shared(const Instance *instance, const int *one, const int *other,
                                  Ints *shared, subdeg_error *error) {
  int slots = instance->slots;
  TRY(ints_reset(shared, (size_t)slots * (size_t)slots, error));
  for (int event = 0; event < instance_events(instance); event++)
    shared->at[one[event] * slots + other[event]]++;
  /* Two slots are not equal if some course can use only one of them. */
  for (int course = 0; course < instance->conflicts.nodes; course++)
    for (int open = 0; lists_length(&instance->unavailable, course) && open < slots; open++)
      if (instance_is_available(instance, course, open))
        FOR_NEIGHBOURS (closed, instance->unavailable, course)
          shared->at[open * slots + closed] = shared->at[closed * slots + open] = UNPAIRABLE;
  return SUBDEG_OK;
}

/* The pair, as an index of `shared`, with the most events in common. On a tie, a slot with itself.
 */
static int best_pair(const Ints *shared, int slots) {
  int best = 0;
  for (int pair = 0; pair < slots * slots; pair++) {
    bool is_same_slot = pair / slots == pair % slots;
    if (shared->at[pair] > shared->at[best] ||
        (shared->at[pair] == shared->at[best] && is_same_slot))
      best = pair;
  }
  return best;
}

static subdeg_status choose_partners(const Instance *instance, const int *one, const int *other,
                                     Ints *partner, subdeg_error *error) {
  SCOPED(ints_free) Ints shared = {0};
  int slots = instance->slots;
  TRY(ints_reset(partner, (size_t)slots, error));
  for (int slot = 0; slot < slots; slot++)
    partner->at[slot] = slot;
  if (slots > MOST_SLOTS || !is_papers_space(space_of(instance)))
    return SUBDEG_OK;
  TRY(count_shared(instance, one, other, &shared, error));
  for (int paired = 0; paired < slots; paired++) {
    int best = best_pair(&shared, slots), in_one = best / slots, in_other = best % slots;
    partner->at[in_one] = in_other;
    for (int slot = 0; slot < slots; slot++) {
      shared.at[in_one * slots + slot] = UNPAIRABLE;
      shared.at[slot * slots + in_other] = UNPAIRABLE;
    }
  }
  return SUBDEG_OK;
}

subdeg_status pair_slots(const Instance *instance, const int *one, int *other, Ints *partner,
                         subdeg_error *error) {
  const Graph *graph = &instance->conflicts;
  TRY(choose_partners(instance, one, other, partner, error));
  for (int event = 0; event < graph->vertices; event++) {
    int course = graph_node(graph, event), wanted = partner->at[one[event]];
    for (int lecture = graph_first(graph, course); lecture < graph_first(graph, course + 1);
         lecture++)
      if (other[lecture] == wanted) {
        other[lecture] = other[event];
        other[event] = wanted;
      }
  }
  return SUBDEG_OK;
}
