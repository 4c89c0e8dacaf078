/* Asks the SAT solver for a timetable with a frozen set. Nothing rests on this formula. */
#ifndef KEMPE_SEARCH_FROZEN_FROZEN_FORMULA_H
#define KEMPE_SEARCH_FROZEN_FROZEN_FORMULA_H

#include "exact/sat.h"
#include "kempe/rules/subgraph.h"
#include "kempe/rules/timetable_formula.h"

/* Starts as {0}, and must not move. */
typedef struct {
  TimetableFormula formula;
  Sat sat;
} FrozenQuery;

/* "The part has a timetable with a frozen set on which `sample` differs". It ignores rooms. */
subdeg_status encode_frozen_set(const Remainder *remainder, const Subgraph *part,
                                const SlotSets *sample, FrozenQuery *query, subdeg_error *error);

/* May be called again with more effort. A timetable goes into the part's courses of `timetable`. */
subdeg_status ask_for_frozen_set(FrozenQuery *query, const Subgraph *part, long long effort,
                                 double deadline, Answer *answer, SlotSets *timetable,
                                 subdeg_error *error);
void frozen_query_free(FrozenQuery *query);

#endif
