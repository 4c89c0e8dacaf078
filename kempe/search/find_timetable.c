#include "kempe/search/find_timetable.h"

#include "exact/sat.h"
#include "kempe/rules/timetable_formula.h"
#include "kempe/search/evict.h"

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
