/* "These courses have a timetable", as clauses. */
#ifndef CONNECTIVITY_RULES_TIMETABLE_FORMULA_H
#define CONNECTIVITY_RULES_TIMETABLE_FORMULA_H

#include "connectivity/rules/remainder.h"
#include "encode/cnf.h"

/* A larger formula would take gigabytes in the solver, which would hardly finish it. */
enum { MAX_CLAUSES = 10000000 };

/* Starts as {0}. The first variables are the (course, allowed slot) pairs. */
typedef struct {
  Cnf cnf;
  const Remainder *remainder;
  Ints first_variable; /* by course; 0 for one that is left out */
} TimetableFormula;

/* `courses` is a part, or NULL for all that remain. */
double estimate_clauses(const Remainder *remainder, const Ints *courses);
subdeg_status encode_timetable(const Remainder *remainder, const Ints *courses,
                               TimetableFormula *formula, subdeg_error *error);
void timetable_formula_free(TimetableFormula *formula);

/* "The course holds the slot"; 0 if the formula has no such pair. */
int pair_variable(const TimetableFormula *formula, int course, int slot);

/* A clique leaves only so many of its slots empty. That follows from the formula, but only by the
 * pigeonhole principle, which solvers are worst at. The cliques are checked. */
subdeg_status add_clique_counts(TimetableFormula *formula, const Cliques *cliques,
                                subdeg_error *error);

/* "Some timetable of the part uses a pair that the step drops". `formula` starts as {0}. */
subdeg_status encode_tighten_step(const Remainder *before, const Step *step,
                                  TimetableFormula *formula, subdeg_error *error);

#endif
