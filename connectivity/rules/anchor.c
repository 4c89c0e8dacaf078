#include "connectivity/rules/anchor.h"

#include "connectivity/rules/subgraph_moves.h"
#include "connectivity/rules/timetables.h"

/* Each course of the part can use all the slots of `course`, or none of them. */
static subdeg_status check_equal_slots(const Remainder *remainder, int course,
                                       subdeg_error *error) {
  SCOPED(ints_free) Ints part = {0};
  const SlotSets *allowed = &remainder->allowed;
  TRY(remainder_part(remainder, course, &part, error));
  for (size_t i = 0; i < part.count; i++)
    if (remainder_linked(remainder, course, part.at[i]))
      for (size_t word = 0; word < allowed->words; word++)
        if (slots_of(allowed, course)[word] & ~slots_of(allowed, part.at[i])[word])
          return FAIL_CHECK(error, "'%s' can use only some of the clique's slots",
                            course_name(remainder->instance, part.at[i]).text);
  return SUBDEG_OK;
}

subdeg_status check_anchor(const Remainder *remainder, const Ints *pairs, subdeg_error *error) {
  const SlotSets *allowed = &remainder->allowed;
  const int *end = pairs->at + pairs->count;
  for (const int *pair = pairs->at; pair < end; pair += 2) {
    int lectures = 0;
    if (compare_bits(slots_of(allowed, pair[0]), slots_of(allowed, pairs->at[0]), allowed->words))
      return FAIL_CHECK(error, "the courses of the clique do not all have the same list");
    for (const int *other = pairs->at; other < end; other += 2) {
      lectures += other[0] == pair[0];
      if (other[0] != pair[0] &&
          lists_find(&remainder->instance->conflicts.adjacent, pair[0], other[0]) < 0)
        return FAIL_CHECK(error, "the courses of the clique do not all conflict");
      if (other != pair && other[1] == pair[1])
        return FAIL_CHECK(error, "two lectures of the clique get the same slot");
    }
    if (lectures != remainder->lectures[pair[0]] || !has_slot(allowed, pair[0], pair[1]))
      return FAIL_CHECK(error, "each lecture of the clique needs one slot of its list");
  }
  return check_equal_slots(remainder, pairs->at[0], error);
}

static bool is_anchored_at(const Step *anchor, int course, int slot) {
  for (int i = 0; i < anchor->other; i++)
    if (anchor->data.at[2 * i] == course && anchor->data.at[2 * i + 1] == slot)
      return true;
  return false;
}

static subdeg_status exchange_to_anchor(const Remainder *before, const Step *anchor,
                                        SlotSets *timetable, Moves *moves, subdeg_error *error) {
  SCOPED(subgraph_free) Subgraph graph = {0};
  bool fits;
  TRY(subgraph_of_part(before, anchor->course, &graph, &fits, error));
  if (!fits)
    return FAIL(error, SUBDEG_LIMIT, "an anchor takes a part of at most %d events",
                SUBGRAPH_EVENTS);
  uint64_t *state = new_state(&graph);
  TRY(MEMORY_STATUS(graph.pool, error));
  load_state(&graph, timetable, state);
  for (const int *pair = anchor->data.at; pair < anchor->data.at + 2 * anchor->other; pair += 2) {
    int course = position_among(graph.course, graph.courses, pair[0]),
        wanted = position_among(graph.slot, graph.slots, pair[1]);
    for (int slot = 0; slot < graph.slots && !has_bit(holders_of(&graph, state, wanted), course);
         slot++)
      if (has_bit(holders_of(&graph, state, slot), course) &&
          !is_anchored_at(anchor, pair[0], graph.slot[slot]))
        exchange_whole_slots(&graph, slot, wanted, state, moves);
  }
  store_state(&graph, state, timetable);
  return MEMORY_STATUS(*moves, error);
}

subdeg_status carry_timetable(const Remainder *before, const Step *step, SlotSets *timetable,
                              Moves *moves, subdeg_error *error) {
  if (step->kind == STEP_MERGE)
    toggle_merged_slots(step, timetable);
  return step->kind == STEP_ANCHOR ? exchange_to_anchor(before, step, timetable, moves, error)
                                   : SUBDEG_OK;
}

subdeg_status carry_through_steps(const Remainder *proof, const int *slot_of, SlotSets *timetable,
                                  bool *was_anchored, subdeg_error *error) {
  SCOPED(remainder_free) Remainder replayed = {0};
  SCOPED(moves_free) Moves moves = {0};
  TRY(remainder_init(&replayed, proof->instance, 0, error));
  TRY(sets_from_slots(proof->instance, slot_of, timetable, error));
  for (size_t i = 0; i < proof->step_count; i++) {
    TRY(carry_timetable(&replayed, &proof->steps[i], timetable, &moves, error));
    TRY(remainder_repeat(&replayed, &proof->steps[i], error));
  }
  *was_anchored = moves.count == 0;
  return SUBDEG_OK;
}
