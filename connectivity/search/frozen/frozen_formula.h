/* Asks the SAT solver for a timetable with a frozen set. Nothing rests on this formula. */
#ifndef CONNECTIVITY_SEARCH_FROZEN_FROZEN_FORMULA_H
#define CONNECTIVITY_SEARCH_FROZEN_FROZEN_FORMULA_H

#include "connectivity/rules/subgraph.h"
#include "connectivity/rules/timetable_formula.h"

/* "The part has a timetable with a frozen set on which `sample` differs". It ignores rooms. */
subdeg_status encode_frozen_set(const Remainder *remainder, const Subgraph *part,
                                const SlotSets *sample, TimetableFormula *formula,
                                subdeg_error *error);

#endif
