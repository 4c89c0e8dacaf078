/* Extends a timetable back through the steps of a proof, and traces chains in one. */
#include "connectivity/rules/timetables.h"

#include "model/check.h"

#include <string.h>

subdeg_status sets_from_slots(const Instance *instance, const int *slot_of, SlotSets *sets,
                              subdeg_error *error) {
  TRY(slot_sets_init(sets, instance, error));
  for (int event = 0; event < instance_events(instance); event++)
    flip_slot(sets, graph_node(&instance->conflicts, event), slot_of[event]);
  return SUBDEG_OK;
}

bool neighbour_holds(const Remainder *remainder, const SlotSets *timetable, int course, int slot) {
  FOR_NEIGHBOURS (other, remainder->instance->conflicts.adjacent, course)
    if (remainder->lectures[other] && has_slot(timetable, other, slot))
      return true;
  return false;
}

static void clear_slots(SlotSets *timetable, int course) {
  memset(slots_of(timetable, course), 0, timetable->words * sizeof(uint64_t));
}

/* Gives a course the first slots of its list that no neighbour holds. */
static void place_course(const Remainder *remainder, int course, SlotSets *timetable) {
  int unplaced = remainder->lectures[course];
  clear_slots(timetable, course);
  for (int slot = 0; slot < remainder->slots && unplaced > 0; slot++)
    if (has_slot(&remainder->allowed, course, slot) &&
        !neighbour_holds(remainder, timetable, course, slot)) {
      flip_slot(timetable, course, slot);
      unplaced--;
    }
}

/* Hands the first slots of a merged course back to its twin. */
static void place_twin(const Remainder *remainder, int merged, int twin, SlotSets *timetable) {
  int unplaced = remainder->lectures[twin];
  clear_slots(timetable, twin);
  for (int slot = 0; slot < remainder->slots && unplaced > 0; slot++)
    if (has_slot(timetable, merged, slot)) {
      flip_slot(timetable, merged, slot);
      flip_slot(timetable, twin, slot);
      unplaced--;
    }
}

/* Places the courses that a step took away, which `remainder` has just got back. */
static void place_again(const Remainder *remainder, const Step *step, SlotSets *timetable) {
  if (step->kind == STEP_MERGE)
    place_twin(remainder, step->course, step->merge.twin, timetable);
  else if (step->kind == STEP_FORCED || always_fits(step))
    place_course(remainder, step->course, timetable);
  else if (step->kind == STEP_YIELDING)
    for (size_t i = 0; i < step->yielding.group.count; i++)
      place_course(remainder, step->yielding.group.at[i], timetable);
}

/* A lecture for which its course has no slot gets -1, which the checker refuses. */
static void slots_from_sets(const Instance *instance, const SlotSets *sets, int *slot_of) {
  const Graph *graph = &instance->conflicts;
  for (int course = 0; course < graph->nodes; course++) {
    int event = graph_first(graph, course), end = graph_first(graph, course + 1);
    for (int slot = 0; slot < instance->slots && event < end; slot++)
      if (has_slot(sets, course, slot))
        slot_of[event++] = slot;
    while (event < end)
      slot_of[event++] = -1;
  }
}

subdeg_status complete_timetable(const Remainder *remainder, size_t steps,
                                 const SlotSets *timetable, Ints *slot_of, subdeg_error *error) {
  const Instance *instance = remainder->instance;
  SCOPED(remainder_free) Remainder replayed = {0};
  SCOPED(slot_sets_free) SlotSets sets = {0};
  TRY(remainder_init(&replayed, instance, 0, error));
  TRY(slot_sets_init(&sets, instance, error));
  TRY(ints_reset(slot_of, (size_t)instance_events(instance), error));
  copy_slot_sets(remainder, timetable, &sets);
  for (size_t i = 0; i < steps; i++)
    TRY(remainder_repeat(&replayed, &remainder->steps[i], error));
  while (replayed.step_count > 0) {
    remainder_undo(&replayed);
    place_again(&replayed, &remainder->steps[replayed.step_count], &sets);
  }
  slots_from_sets(instance, &sets, slot_of->at);
  return check_timetable(instance, slot_of->at, error);
}

subdeg_status chain_init(Chain *chain, const Remainder *remainder, subdeg_error *error) {
  chain->is_member = NEW_ARRAY(bool, remainder->courses);
  return chain->is_member && ints_reserve(&chain->courses, (size_t)remainder->courses)
             ? SUBDEG_OK
             : FAIL_NO_MEMORY(error);
}

void chain_free(Chain *chain) {
  ints_free(&chain->courses);
  free(chain->is_member);
}

bool find_chain(Chain *chain, const Remainder *remainder, const SlotSets *timetable, Move move) {
  Ints *members = &chain->courses;
  int from = move.from, to = move.to;
  while (members->count > 0)
    chain->is_member[members->at[--members->count]] = false;
  chain->from = from;
  chain->to = to;
  chain->is_member[move.who] = true;
  ints_push(members, move.who);
  if (move.partner != NO_PARTNER) {
    chain->is_member[move.partner] = true;
    ints_push(members, move.partner);
  }
  for (size_t i = 0; i < members->count; i++) {
    int member = members->at[i], target = has_slot(timetable, member, from) ? to : from;
    if (!has_slot(&remainder->allowed, member, target))
      return false;
    FOR_NEIGHBOURS (other, remainder->instance->conflicts.adjacent, member)
      if (has_slot(timetable, other, target) && remainder->lectures[other] &&
          !chain->is_member[other]) {
        chain->is_member[other] = true;
        ints_push(members, other);
      }
  }
  return true;
}

void exchange_chain(const Chain *chain, SlotSets *timetable) {
  for (size_t i = 0; i < chain->courses.count; i++) {
    flip_slot(timetable, chain->courses.at[i], chain->from);
    flip_slot(timetable, chain->courses.at[i], chain->to);
  }
}

int first_slot_only_in(const SlotSets *these, const SlotSets *those, int course) {
  for (size_t word = 0; word < these->words; word++) {
    uint64_t bits = slots_of(these, course)[word] & ~slots_of(those, course)[word];
    if (bits)
      return 64 * (int)word + __builtin_ctzll(bits);
  }
  return -1;
}

void copy_slot_sets(const Remainder *remainder, const SlotSets *from, SlotSets *to) {
  memcpy(to->bits, from->bits, (size_t)remainder->courses * from->words * sizeof(uint64_t));
}

void toggle_merged_slots(const Step *step, SlotSets *timetable) {
  for (size_t word = 0; word < timetable->words; word++)
    slots_of(timetable, step->course)[word] ^= slots_of(timetable, step->merge.twin)[word];
}
