/* Checks an anchor, and takes a timetable to it by exchanging whole slots. See "Anchors" in
 * docs/proofs/reductions.md. */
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

subdeg_status check_anchor(const Remainder *remainder, const CourseSlots *lectures,
                           subdeg_error *error) {
  const SlotSets *allowed = &remainder->allowed;
  const Lists *adjacent = &remainder->instance->conflicts.adjacent;
  int first_course = lectures->at[0].course;
  for (size_t i = 0; i < lectures->count; i++) {
    CourseSlot lecture = lectures->at[i];
    int of_its_course = 0;
    if (compare_bits(slots_of(allowed, lecture.course), slots_of(allowed, first_course),
                     allowed->words))
      return FAIL_CHECK(error, "the courses of the clique do not all have the same list");
    for (size_t j = 0; j < lectures->count; j++) {
      CourseSlot other = lectures->at[j];
      if (other.course == lecture.course)
        of_its_course++;
      else if (lists_find(adjacent, lecture.course, other.course) < 0)
        return FAIL_CHECK(error, "the courses of the clique do not all conflict");
      if (j != i && other.slot == lecture.slot)
        return FAIL_CHECK(error, "two lectures of the clique get the same slot");
    }
    if (of_its_course != remainder->lectures[lecture.course] ||
        !has_slot(allowed, lecture.course, lecture.slot))
      return FAIL_CHECK(error, "each lecture of the clique needs one slot of its list");
  }
  return check_equal_slots(remainder, first_course, error);
}

/* Unless the lecture's course holds its slot already, it gives up one that the anchor does not
 * want for it. */
static void bring_to_slot(const Subgraph *graph, const CourseSlots *lectures, CourseSlot lecture,
                          uint64_t *state, Moves *moves) {
  int course = position_among(graph->course, graph->courses, lecture.course);
  int wanted = position_among(graph->slot, graph->slots, lecture.slot);
  if (has_bit(holders_of(graph, state, wanted), course))
    return;
  for (int slot = 0; slot < graph->slots; slot++)
    if (has_bit(holders_of(graph, state, slot), course) &&
        !has_course_slot(lectures, lecture.course, graph->slot[slot])) {
      exchange_whole_slots(graph, slot, wanted, state, moves);
      return;
    }
}

static subdeg_status exchange_to_anchor(const Remainder *before, const Step *step,
                                        SlotSets *timetable, Moves *moves, subdeg_error *error) {
  SCOPED(subgraph_free) Subgraph graph = {0};
  bool fits;
  TRY(subgraph_of_part(before, step->course, &graph, &fits, error));
  if (!fits)
    return FAIL(error, SUBDEG_LIMIT, "an anchor takes a part of at most %d events",
                SUBGRAPH_EVENTS);
  uint64_t *state = new_state(&graph);
  TRY(MEMORY_STATUS(graph.pool, error));
  load_state(&graph, timetable, state);
  const CourseSlots *lectures = &step->anchor.lectures;
  for (size_t i = 0; i < lectures->count; i++)
    bring_to_slot(&graph, lectures, lectures->at[i], state, moves);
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
