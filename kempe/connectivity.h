/* Do Kempe exchanges connect all timetables of an instance? See docs/connectivity.md. */
#ifndef KEMPE_CONNECTIVITY_H
#define KEMPE_CONNECTIVITY_H

#include "exact/analysis.h"
#include "kempe/rules/enumerate.h"
#include "kempe/rules/separating.h"
#include "kempe/rules/verdict.h"
#include "kempe/search/advice.h"

/* Starts as {0}. */
typedef struct {
  subdeg_verdict verdict;
  Argument argument;
  Remainder remainder; /* its steps are the proof; unused for the corollaries */
  Ints timetables[2];  /* a slot for each event: one if connected, two if disconnected */
  int split_course;    /* disconnected: a course of the part that separates them */
  Ints overfull;       /* infeasible: see overfull.h */
  bool met_deadline;   /* unknown: more time might help */
  Advice advice;       /* unknown or disconnected */
} Connectivity;

/* The analysis is that of an instance with timeslots. A chosen F plays no part. */
subdeg_status decide_connectivity(const Analysis *analysis, SearchLimits limits,
                                  Connectivity *result, subdeg_error *error);
void connectivity_free(Connectivity *result);

/* Settles each part that the rules left, smallest first, until one is split. `split` is that part
 * and `how` its two layouts; the remainder is then as it was. */
subdeg_status settle_parts(Remainder *remainder, SearchLimits limits, Part *split, Enumeration *how,
                           subdeg_error *error);

#endif
