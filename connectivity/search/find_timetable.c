/* The searches for one timetable, for callers that do not care whether the rooms bind. */
#include "connectivity/search/find_timetable.h"

#include "connectivity/search/rooms/room_evict.h"

void samples_free(Samples *samples) {
  for (int i = 0; i < MOST_SAMPLES; i++)
    ints_free(&samples->at[i]);
}

static EvictOptions for_all_lectures(const Remainder *remainder, EvictOptions options) {
  long long lectures = 0;
  for (int course = 0; course < remainder->courses; course++)
    lectures += remainder->lectures[course];
  if (__builtin_mul_overflow(options.max_steps, lectures, &options.max_steps))
    options.max_steps = LLONG_MAX;
  return options;
}

static subdeg_status evict_from_scratch(const Remainder *remainder, EvictOptions options,
                                        SlotSets *timetable, bool *found, subdeg_error *error) {
  TRY(slot_sets_init(timetable, remainder->instance, error));
  return evict_timetable(remainder, for_all_lectures(remainder, options), timetable, found, error);
}

subdeg_status sample_timetable(const Remainder *remainder, uint64_t seed, Budget budget,
                               SlotSets *timetable, bool *found, subdeg_error *error) {
  return evict_from_scratch(remainder, (EvictOptions){seed, SHORT_EVICTION, budget}, timetable,
                            found, error);
}

subdeg_status find_by_eviction(const Remainder *remainder, EvictOptions options, Ints *slot_of,
                               subdeg_error *error) {
  SCOPED(slot_sets_free) SlotSets timetable = {0};
  bool found;
  if (remainder->rooms_bind)
    TRY(evict_with_rooms(remainder, for_all_lectures(remainder, options), slot_of, &found, error));
  else
    TRY(evict_from_scratch(remainder, options, &timetable, &found, error));
  if (!found)
    ints_free(slot_of);
  else if (!remainder->rooms_bind)
    TRY(complete_timetable(remainder, remainder->step_count, &timetable, slot_of, error));
  return SUBDEG_OK;
}

subdeg_status seat_around(const Instance *instance, const Ints *events, Budget budget,
                          Ints *slot_of, subdeg_error *error) {
  SCOPED(remainder_free) Remainder held = {0};
  SCOPED(slot_sets_free) SlotSets sets = {0};
  TRY(remainder_init(&held, instance, 0, error));
  TRY(sets_from_slots(instance, slot_of->at, &sets, error));
  for (size_t i = 0; i < events->count; i++) {
    int course = graph_node(&instance->conflicts, events->at[i]);
    copy_bits(slots_of(&held.allowed, course), slots_of(&sets, course), sets.words);
  }
  return find_by_eviction(&held, (EvictOptions){0, LONG_EVICTION, budget}, slot_of, error);
}

void timetable_query_free(TimetableQuery *query) {
  sat_close(&query->sat);
  timetable_formula_free(&query->formula);
}

void read_satisfying_timetable(const TimetableQuery *query, SlotSets *timetable) {
  const Remainder *remainder = query->formula.remainder;
  for (int course = 0; course < remainder->courses; course++)
    for (int slot = 0; query->formula.first_variable.at[course] && slot < remainder->slots;
         slot++) {
      int variable = pair_variable(&query->formula, course, slot);
      if (has_slot(timetable, course, slot) != (variable && sat_holds(&query->sat, variable)))
        flip_slot(timetable, course, slot);
    }
}

subdeg_status ask_for_timetable(TimetableQuery *query, const Remainder *remainder,
                                long long max_effort, Budget budget, Answer *answer, Ints *slot_of,
                                subdeg_error *error) {
  SCOPED(slot_sets_free) SlotSets timetable = {0};
  if (!query->formula.remainder)
    TRY(encode_timetable(remainder, NULL, &query->formula, error));
  query->sat.budget = budget;
  query->sat.max_effort = max_effort;
  TRY(sat_solve(&query->sat, &query->formula.cnf, NULL, answer, error));
  if (*answer != ANSWER_SATISFIABLE)
    return SUBDEG_OK;
  TRY(slot_sets_init(&timetable, remainder->instance, error));
  read_satisfying_timetable(query, &timetable);
  return complete_timetable(remainder, remainder->step_count, &timetable, slot_of, error);
}
