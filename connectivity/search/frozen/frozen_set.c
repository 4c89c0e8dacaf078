#include "connectivity/search/frozen/frozen_set.h"

#include "connectivity/rules/subgraph_moves.h"
#include "model/room_check.h"

/* Shrinking is for the reader's sake, so it ends after so many pairs of slots. */
enum { MOST_PAIRS = 400000, MOST_SWAPS = 200 };

typedef struct {
  Remainder whole;
  Subgraph graph;
  uint64_t *state, *other, *trial;
  long long pairs;
  Budget budget;
} Peeling;

static void peeling_free(Peeling *peeling) {
  subgraph_free(&peeling->graph);
  remainder_free(&peeling->whole);
}

void frozen_free(Frozen *frozen) {
  ints_free(&frozen->events);
  ints_free(&frozen->timetables[0]);
  ints_free(&frozen->timetables[1]);
}

static void drop_courses(const Subgraph *graph, const uint64_t *courses, uint64_t *state) {
  for (int slot = 0; slot < graph->slots; slot++)
    for (size_t word = 0; word < graph->words; word++)
      holders_of(graph, state, slot)[word] &= ~courses[word];
}

/* A course that can move among these can move among fewer too, so it is in no frozen set. */
static void drop_movers(Peeling *peeling, uint64_t *state) {
  const Subgraph *graph = &peeling->graph;
  for (bool has_dropped = true; has_dropped; peeling->pairs += graph->slots * graph->slots / 2) {
    has_dropped = false;
    spend(peeling->budget, ticks_to_list_moves(graph));
    for (MoveCursor cursor = {0}; next_move(graph, state, &cursor); has_dropped = true)
      drop_courses(graph, cursor.move.members, state);
  }
}

static bool differs(const Peeling *peeling, const uint64_t *state) {
  for (size_t word = 0; word < state_words(&peeling->graph); word++)
    if (state[word] & ~peeling->other[word])
      return true;
  return false;
}

static subdeg_status load_timetable(const Peeling *peeling, const int *slot_of, uint64_t *state,
                                    subdeg_error *error) {
  SCOPED(slot_sets_free) SlotSets sets = {0};
  TRY(sets_from_slots(peeling->whole.instance, slot_of, &sets, error));
  load_state(&peeling->graph, &sets, state);
  return SUBDEG_OK;
}

/* Leaves `other` empty if it finds none. */
static subdeg_status find_other(Peeling *peeling, const Ints *timetable, const Samples *samples,
                                Ints *other, subdeg_error *error) {
  const Subgraph *graph = &peeling->graph;
  for (int i = 0; i < samples->count; i++) {
    TRY(load_timetable(peeling, samples->at[i].at, peeling->other, error));
    if (differs(peeling, peeling->state))
      return copy_ints(&samples->at[i], other, error);
  }
  for (int slot = 0; samples->may_add && slot < min_int(graph->slots, MOST_SWAPS); slot++) {
    if (graph->equal_before[slot] < 0)
      continue;
    int one = graph->slot[slot], two = graph->slot[graph->equal_before[slot]];
    TRY(copy_ints(timetable, other, error));
    for (size_t event = 0; event < other->count; event++)
      if (other->at[event] == one || other->at[event] == two)
        other->at[event] = one + two - other->at[event];
    TRY(load_timetable(peeling, other->at, peeling->other, error));
    subdeg_status status = differs(peeling, peeling->state)
                               ? check_valid(graph->instance, other->at, error)
                               : SUBDEG_CHECK_FAILED;
    if (status != SUBDEG_CHECK_FAILED)
      return status;
  }
  ints_free(other);
  return SUBDEG_OK;
}

static bool is_placed(const Subgraph *graph, const uint64_t *state, int course) {
  for (int slot = 0; slot < graph->slots; slot++)
    if (has_bit(holders_of(graph, state, slot), course))
      return true;
  return false;
}

static void shrink(Peeling *peeling) {
  const Subgraph *graph = &peeling->graph;
  for (int course = 0; course < graph->courses && peeling->pairs < MOST_PAIRS; course++) {
    uint64_t dropped[SUBGRAPH_WORDS] = {0};
    if (!is_placed(graph, peeling->state, course))
      continue;
    flip_bit(dropped, course);
    copy_bits(peeling->trial, peeling->state, state_words(graph));
    drop_courses(graph, dropped, peeling->trial);
    drop_movers(peeling, peeling->trial);
    if (differs(peeling, peeling->trial))
      copy_bits(peeling->state, peeling->trial, state_words(graph));
  }
}

subdeg_status find_frozen_set(const Instance *instance, const Ints *timetable,
                              const Samples *samples, Budget budget, Frozen *found,
                              subdeg_error *error) {
  SCOPED(peeling_free) Peeling peeling = {.budget = budget};
  SCOPED(ints_free) Ints courses = {0};
  Subgraph *graph = &peeling.graph;
  bool fits;
  for (int course = 0; course < instance->conflicts.nodes; course++)
    ints_push(&courses, course);
  TRY(MEMORY_STATUS(courses, error));
  TRY(remainder_init(&peeling.whole, instance, 0, error));
  TRY(subgraph_of_courses(&peeling.whole, &courses, graph, &fits, error));
  if (!fits)
    return SUBDEG_OK;
  spend(budget, ticks_to_build(graph));
  peeling.state = new_state(graph);
  peeling.other = new_state(graph);
  peeling.trial = new_state(graph);
  TRY(MEMORY_STATUS(graph->pool, error));
  TRY(load_timetable(&peeling, timetable->at, peeling.state, error));
  drop_movers(&peeling, peeling.state);
  if (count_bits(peeling.state, state_words(graph)))
    TRY(find_other(&peeling, timetable, samples, &found->timetables[1], error));
  if (!found->timetables[1].at)
    return SUBDEG_OK;
  shrink(&peeling);
  for (int event = 0; event < instance_events(instance); event++)
    if (is_placed(graph, peeling.state, graph_node(&instance->conflicts, event)))
      ints_push(&found->events, event);
  TRY(MEMORY_STATUS(found->events, error));
  return copy_ints(timetable, &found->timetables[0], error);
}
