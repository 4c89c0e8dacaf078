#include "kempe/search/find_timetable.h"

#include "exact/sat.h"
#include "kempe/rules/timetable_formula.h"
#include "kempe/search/rooms/room_evict.h"
#include "model/base/clock.h"

enum { SHORT_STEPS = 200, LONG_STEPS = 3000 }; /* of eviction, for each course */
enum { LARGEST_PART_FOR_AMPLE = 128 };

typedef struct {
  int clauses, effort;
} Allowance;

static const Allowance GLANCE = {20000, 1000}, BRIEF = {500000, 20000}, AMPLE = {MAX_CLAUSES, 0};

static subdeg_status evict(const Remainder *remainder, EvictOptions options, SlotSets *timetable,
                           bool *found, subdeg_error *error) {
  long long lectures = 0;
  for (int course = 0; course < remainder->courses; course++)
    lectures += remainder->lectures[course];
  options.max_steps *= lectures;
  slot_sets_free(timetable);
  TRY(slot_sets_init(timetable, remainder->instance, error));
  return evict_timetable(remainder, options, timetable, found, error);
}

subdeg_status sample_timetable(const Remainder *remainder, uint64_t seed, double deadline,
                               SlotSets *timetable, bool *found, subdeg_error *error) {
  return evict(remainder, (EvictOptions){seed, SHORT_STEPS, deadline}, timetable, found, error);
}

void samples_free(Samples *samples) {
  for (int i = 0; i < MOST_SAMPLES; i++)
    ints_free(&samples->at[i]);
}

subdeg_status draw_samples(const Remainder *remainder, double deadline, Samples *samples,
                           subdeg_error *error) {
  samples->may_add = true;
  for (bool found = true; found && samples->count < MOST_SAMPLES; samples->count += found) {
    SCOPED(slot_sets_free) SlotSets timetable = {0};
    EvictOptions seated = {(uint64_t)samples->count,
                           (long long)SHORT_STEPS * instance_events(remainder->instance), deadline};
    Ints *slot_of = &samples->at[samples->count];
    TRY(remainder->rooms_bind
            ? evict_with_rooms(remainder, seated, slot_of, &found, error)
            : sample_timetable(remainder, seated.seed, deadline, &timetable, &found, error));
    if (found && !remainder->rooms_bind)
      TRY(complete_timetable(remainder, remainder->step_count, &timetable, slot_of, error));
  }
  return SUBDEG_OK;
}

/* The longest search is quadratic, so that a small instance with no timetable fails at once. */
subdeg_status find_seated_timetable(const Remainder *remainder, double deadline, Ints *slot_of,
                                    subdeg_error *error) {
  long long events = instance_events(remainder->instance);
  bool found = false;
  for (long long effort = 1;
       effort <= events + 1 && !found && (effort == 1 || clock_seconds() < deadline); effort *= 4)
    TRY(evict_with_rooms(
        remainder,
        (EvictOptions){MOST_SAMPLES + (uint64_t)effort, effort * events * LONG_STEPS, deadline},
        slot_of, &found, error));
  if (!found)
    ints_free(slot_of);
  return SUBDEG_OK;
}

subdeg_status seat_around(const Instance *instance, const Ints *events, double deadline,
                          Ints *slot_of, subdeg_error *error) {
  SCOPED(remainder_free) Remainder held = {0};
  SCOPED(slot_sets_free) SlotSets sets = {0};
  bool found;
  TRY(remainder_init(&held, instance, 0, error));
  TRY(sets_from_slots(instance, slot_of->at, &sets, error));
  for (size_t i = 0; i < events->count; i++) {
    int course = graph_node(&instance->conflicts, events->at[i]);
    copy_bits(slots_of(&held.allowed, course), slots_of(&sets, course), sets.words);
  }
  TRY(evict_with_rooms(
      &held, (EvictOptions){0, (long long)LONG_STEPS * instance_events(instance), deadline},
      slot_of, &found, error));
  if (!found)
    ints_free(slot_of);
  return SUBDEG_OK;
}

static subdeg_status ask_solver(const Remainder *remainder, Allowance allowance, double deadline,
                                Answer *answer, SlotSets *timetable, subdeg_error *error) {
  SCOPED(timetable_formula_free) TimetableFormula formula = {0};
  SCOPED(sat_close) Sat sat = {.deadline = deadline, .max_effort = allowance.effort};
  if (estimate_clauses(remainder, NULL) > allowance.clauses)
    return SUBDEG_OK;
  TRY(encode_timetable(remainder, NULL, &formula, error));
  TRY(sat_solve(&sat, &formula.cnf, NULL, answer, error));
  for (int course = 0; *answer == ANSWER_SATISFIABLE && course < remainder->courses; course++)
    for (int slot = 0; remainder->lectures[course] && slot < remainder->slots; slot++) {
      int variable = pair_variable(&formula, course, slot);
      if (has_slot(timetable, course, slot) != (variable && sat_holds(&sat, variable)))
        flip_slot(timetable, course, slot);
    }
  return SUBDEG_OK;
}

subdeg_status find_timetable(const Remainder *remainder, bool persists, double deadline,
                             Answer *answer, Ints *slot_of, subdeg_error *error) {
  SCOPED(slot_sets_free) SlotSets timetable = {0};
  SCOPED(ints_free) Ints parts = {0};
  bool found;
  TRY(evict(remainder, (EvictOptions){persists, persists ? LONG_STEPS : SHORT_STEPS, deadline},
            &timetable, &found, error));
  *answer = found ? ANSWER_SATISFIABLE : ANSWER_UNKNOWN;
  TRY(list_parts(remainder, &parts, error));
  if (!found && parts.count)
    TRY(ask_solver(remainder,
                   !persists                              ? GLANCE
                   : parts.at[0] > LARGEST_PART_FOR_AMPLE ? BRIEF
                                                          : AMPLE,
                   deadline, answer, &timetable, error));
  return *answer == ANSWER_SATISFIABLE
             ? complete_timetable(remainder, remainder->step_count, &timetable, slot_of, error)
             : SUBDEG_OK;
}
