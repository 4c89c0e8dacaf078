/* Drops the courses that can move until none can. What is left is the largest frozen set. */
#include "connectivity/search/frozen/frozen_set.h"

#include "connectivity/rules/subgraph_moves.h"
#include "model/room_check.h"

/* Shrinking ends after so many pairs of slots. More would only make the set easier to read. */
enum { MOST_PAIRS = 400000 };
/* Swapping two equal slots often gives the second timetable. If so many fail, the rest will too. */
enum { MOST_SLOT_PAIRS_TRIED = 200 };

typedef struct {
  Remainder whole;
  Subgraph graph;
  uint64_t *state; /* the courses that are left, where the timetable has them */
  uint64_t *other; /* the second timetable */
  uint64_t *trial; /* `state` with one more course dropped */
  long long pairs; /* of slots, whose moves have been listed */
  Budget budget;
} FrozenCore;

static void frozen_core_free(FrozenCore *core) {
  subgraph_free(&core->graph);
  remainder_free(&core->whole);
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
static void drop_movers(FrozenCore *core, uint64_t *state) {
  const Subgraph *graph = &core->graph;
  for (bool has_dropped = true; has_dropped; core->pairs += graph->slots * graph->slots / 2) {
    has_dropped = false;
    spend(core->budget, ticks_to_list_moves(graph));
    for (MoveCursor cursor = {0}; next_move(graph, state, &cursor); has_dropped = true)
      drop_courses(graph, cursor.move.members, state);
  }
}

/* The second timetable has some of these courses elsewhere. */
static bool differs(const FrozenCore *core, const uint64_t *state) {
  for (size_t word = 0; word < state_words(&core->graph); word++)
    if (state[word] & ~core->other[word])
      return true;
  return false;
}

static subdeg_status load_timetable(const FrozenCore *core, const int *slot_of, uint64_t *state,
                                    subdeg_error *error) {
  SCOPED(slot_sets_free) SlotSets sets = {0};
  TRY(sets_from_slots(core->whole.instance, slot_of, &sets, error));
  load_state(&core->graph, &sets, state);
  return SUBDEG_OK;
}

/* Leaves `other` empty if it finds none. */
static subdeg_status find_other(FrozenCore *core, const Ints *timetable, const Samples *samples,
                                Ints *other, subdeg_error *error) {
  const Subgraph *graph = &core->graph;
  for (int i = 0; i < samples->count; i++) {
    TRY(load_timetable(core, samples->at[i].at, core->other, error));
    if (differs(core, core->state))
      return copy_ints(&samples->at[i], other, error);
  }
  for (int slot = 0; samples->may_add && slot < min_int(graph->slots, MOST_SLOT_PAIRS_TRIED);
       slot++) {
    if (graph->equal_before[slot] < 0)
      continue;
    int one = graph->slot[slot], two = graph->slot[graph->equal_before[slot]];
    TRY(copy_ints(timetable, other, error));
    for (size_t event = 0; event < other->count; event++)
      if (other->at[event] == one || other->at[event] == two)
        other->at[event] = one + two - other->at[event];
    TRY(load_timetable(core, other->at, core->other, error));
    subdeg_status status = differs(core, core->state)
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

/* Tries to do without each course in turn. */
static void shrink(FrozenCore *core) {
  const Subgraph *graph = &core->graph;
  for (int course = 0; course < graph->courses && core->pairs < MOST_PAIRS; course++) {
    uint64_t dropped[SUBGRAPH_WORDS] = {0};
    if (!is_placed(graph, core->state, course))
      continue;
    flip_bit(dropped, course);
    copy_bits(core->trial, core->state, state_words(graph));
    drop_courses(graph, dropped, core->trial);
    drop_movers(core, core->trial);
    if (differs(core, core->trial))
      copy_bits(core->state, core->trial, state_words(graph));
  }
}

subdeg_status find_frozen_set(const Instance *instance, const Ints *timetable,
                              const Samples *samples, Budget budget, Frozen *found,
                              subdeg_error *error) {
  SCOPED(frozen_core_free) FrozenCore core = {.budget = budget};
  SCOPED(ints_free) Ints courses = {0};
  Subgraph *graph = &core.graph;
  bool fits;
  for (int course = 0; course < instance->conflicts.nodes; course++)
    ints_push(&courses, course);
  TRY(MEMORY_STATUS(courses, error));
  TRY(remainder_init(&core.whole, instance, 0, error));
  TRY(subgraph_of_courses(&core.whole, &courses, graph, &fits, error));
  if (!fits)
    return SUBDEG_OK;
  spend(budget, ticks_to_build(graph));
  core.state = new_state(graph);
  core.other = new_state(graph);
  core.trial = new_state(graph);
  TRY(MEMORY_STATUS(graph->pool, error));
  TRY(load_timetable(&core, timetable->at, core.state, error));
  drop_movers(&core, core.state);
  if (count_bits(core.state, state_words(graph)))
    TRY(find_other(&core, timetable, samples, &found->timetables[1], error));
  if (!found->timetables[1].at)
    return SUBDEG_OK;
  shrink(&core);
  for (int event = 0; event < instance_events(instance); event++)
    if (is_placed(graph, core.state, graph_node(&instance->conflicts, event)))
      ints_push(&found->events, event);
  TRY(MEMORY_STATUS(found->events, error));
  return copy_ints(timetable, &found->timetables[0], error);
}
