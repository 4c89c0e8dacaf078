#include "kempe/search/find_timetable.h"

#include "exact/sat.h"

enum { BRIEF_CLAUSES = 500000, BRIEF_EFFORT = 20000 };

subdeg_status find_timetable(const Remainder *remainder, bool briefly, double deadline,
                             Answer *answer, SlotSets *timetable, subdeg_error *error) {
  SCOPED(cnf_free) Cnf cnf = {0};
  SCOPED(sat_close) Sat sat = {.deadline = deadline, .max_effort = briefly ? BRIEF_EFFORT : 0};
  *answer = ANSWER_UNKNOWN;
  if (estimate_clauses(remainder) > (briefly ? BRIEF_CLAUSES : MAX_CLAUSES))
    return SUBDEG_OK;
  TRY(encode_timetable(remainder, &cnf, error));
  TRY(sat_solve(&sat, &cnf, NULL, answer, error));
  for (int course = 0, variable = 0; *answer == ANSWER_SATISFIABLE && course < remainder->courses;
       course++)
    for (int slot = 0; remainder->lectures[course] && slot < remainder->slots; slot++)
      if (has_slot(&remainder->allowed, course, slot) && sat_holds(&sat, ++variable))
        flip_slot(timetable, course, slot);
  return SUBDEG_OK;
}
