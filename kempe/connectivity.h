/* Do Kempe exchanges connect all timetables of an instance? See docs/connectivity.md. */
#ifndef KEMPE_CONNECTIVITY_H
#define KEMPE_CONNECTIVITY_H

#include "exact/analysis.h"
#include "kempe/rules/separating.h"
#include "kempe/rules/verdict.h"
#include "kempe/search/advice.h"
#include "kempe/search/settle.h"

/* Starts as {0}. */
typedef struct {
  subdeg_verdict verdict;
  Argument argument;
  Remainder remainder; /* its steps are the proof; unused for the corollaries */
  Ints timetables[2];  /* a slot for each event: one if any was found, two if disconnected */
  Ints separating;     /* disconnected: the events on which they are separated */
  int split_course;    /* by enumeration: a course of the part that separates them */
  int states;          /* by a closed class: how many the first timetable reaches */
  Ints overfull;       /* infeasible: see overfull.h */
  bool met_deadline;   /* unknown: more time might help */
  Advice advice;       /* unknown or disconnected */
} Connectivity;

/* The analysis is that of an instance with timeslots. With a chosen F it tries only the corollary;
 * kempe/cases.h goes on from there. */
subdeg_status decide_connectivity(const Analysis *analysis, SearchLimits limits,
                                  Connectivity *result, subdeg_error *error);

/* Concludes "disconnected" if a closed class separates two of the timetables, of an instance with
 * no chosen F. */
subdeg_status separate_by_class(const Instance *instance, const Ints *timetables, int count,
                                const Ints *cherished, SearchLimits limits, Connectivity *result,
                                subdeg_error *error);
void connectivity_free(Connectivity *result);

#endif
