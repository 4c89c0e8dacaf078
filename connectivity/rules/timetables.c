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

/* Gives a course the first slots that are free, or for a twin those that the merged course has. */
static void place_course(const Remainder *remainder, int course, int merged, SlotSets *timetable) {
  memset(slots_of(timetable, course), 0, timetable->words * sizeof(uint64_t));
  for (int slot = 0, unplaced = remainder->lectures[course];
       slot < remainder->slots && unplaced > 0; slot++) {
    if (merged >= 0 ? !has_slot(timetable, merged, slot)
                    : !has_slot(&remainder->allowed, course, slot) ||
                          neighbour_holds(remainder, timetable, course, slot))
      continue;
    if (merged >= 0)
      flip_slot(timetable, merged, slot);
    flip_slot(timetable, course, slot);
    unplaced--;
  }
}

/* Places the courses that a step took away, which `remainder` has just got back. */
static void place_again(const Remainder *remainder, const Step *step, SlotSets *timetable) {
  if (step->kind == STEP_MERGE)
    place_course(remainder, step->other, step->course, timetable);
  else if (step->kind == STEP_FORCED || always_fits(step))
    place_course(remainder, step->course, -1, timetable);
  for (int i = 0; step->kind == STEP_YIELDING && i < step->other; i++)
    place_course(remainder, step->data.at[i], -1, timetable);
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
  for (const Step *step = remainder->steps; replayed.step_count < steps; step++)
    TRY(remainder_repeat(&replayed, step, error));
  while (replayed.step_count > 0) {
    remainder_undo(&replayed);
    place_again(&replayed, &remainder->steps[replayed.step_count], &sets);
  }
  for (int course = 0, event = 0; course < replayed.courses; course++)
    for (int slot = 0; event < graph_first(&instance->conflicts, course + 1); slot++)
      if (slot >= replayed.slots || has_slot(&sets, course, slot))
        slot_of->at[event++] = slot < replayed.slots ? slot : -1;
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

void toggle_merged_slots(const Step *merge, SlotSets *timetable) {
  for (size_t word = 0; word < timetable->words; word++)
    slots_of(timetable, merge->course)[word] ^= slots_of(timetable, merge->other)[word];
}
