/* Sets up the count of "Roomy courses" in docs/proofs/rooms.md. */
#include "connectivity/rules/rooms/roomy.h"

#include "connectivity/rules/conditions.h"

/* What a full slot weighs. Shares are rounded up, so the count errs only on the safe side. */
static const long long FULL_SLOT = 1LL << 32;

subdeg_status suitable_room_sets(const Instance *instance, SlotSets *suitable,
                                 subdeg_error *error) {
  Instance with_rooms_as_slots = *instance;
  with_rooms_as_slots.slots = instance->rooms.count;
  TRY(slot_sets_init(suitable, &with_rooms_as_slots, error));
  for (int course = 0; course < instance->conflicts.nodes; course++)
    for (int room = 0; room < instance->rooms.count; room++)
      if (room_suits(&instance->rooms, room, course))
        flip_slot(suitable, course, room);
  return SUBDEG_OK;
}

/* The rooms that suit at least one of the two. */
static int count_either(const SlotSets *suitable, int course, int other) {
  int rooms = 0;
  for (size_t word = 0; word < suitable->words; word++)
    rooms +=
        __builtin_popcountll(slots_of(suitable, course)[word] | slots_of(suitable, other)[word]);
  return rooms;
}

subdeg_status count_for_roomy(const Remainder *remainder, const SlotSets *suitable, int course,
                              const Ints *slots, FullSlots *count, subdeg_error *error) {
  long long unblocked = count_unblocked(remainder, course, slots);
  if (is_in_precedence(&remainder->instance->rooms, course) || !count_slots(suitable, course))
    return FAIL_CHECK(error, "it has a precedence, or no room");
  if (unblocked < slots_needed(remainder, course))
    return FAIL_CHECK(
        error,
        "the slots are not its own, in order, or its neighbours could leave it too few of them");
  /* It needs a spare slot, unless none of them can be full. */
  int too_many = max_int((int)unblocked - remainder->lectures[course], 1);
  TRY(full_slots_init(count, remainder, too_many, 1, error));
  count->limit[0] = too_many * FULL_SLOT;
  for (int other = 0; other < remainder->courses; other++) {
    for (size_t i = 0; i < slots->count && count->lectures[other] < remainder->lectures[other]; i++)
      count->lectures[other] += has_slot(&remainder->allowed, other, slots->at[i]);
    /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): the course has a room */
    count->share[other] = (FULL_SLOT - 1) / count_either(suitable, course, other) + 1;
  }
  /* The slots that its neighbours hold were counted as blocked. */
  count->lectures[course] = 0;
  FOR_NEIGHBOURS (other, remainder->instance->conflicts.adjacent, course)
    count->lectures[other] = 0;
  return SUBDEG_OK;
}

subdeg_status check_roomy(const Remainder *remainder, const Step *step, subdeg_error *error) {
  SCOPED(slot_sets_free) SlotSets suitable = {0};
  SCOPED(full_slots_free) FullSlots count = {0};
  TRY(suitable_room_sets(remainder->instance, &suitable, error));
  TRY(count_for_roomy(remainder, &suitable, step->course, &step->roomy.slots, &count, error));
  return check_full_slots(&count, &step->roomy.cliques, error);
}
