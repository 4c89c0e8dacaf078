/* Everything about an instance that linear time gives: the figures of the paper's tables. */
#ifndef EXACT_ANALYSIS_H
#define EXACT_ANALYSIS_H

#include "model/check.h"

/* Starts as {0}. */
typedef struct {
  Problem problem;
  Certificate certificate; /* its ordering is that of the paper's full heuristic */
  int degeneracy;
  int elimination; /* the value of VertexElimination alone, which the paper calls lambda */
  double seconds;  /* for the certificate */

  /* With timeslots, and F from availability alone: */
  Ints timetable; /* a slot for each event, if certified */
  bool can_certify;
  bool certified;        /* p > subdeg, and `timetable` shows that this is not vacuous */
  bool infeasible;       /* certainly no timetable; false leaves it open */
  subdeg_error obstacle; /* why it is infeasible */
} Analysis;

/* The instance must outlive the analysis. */
subdeg_status analyse(const Instance *instance, Analysis *analysis, subdeg_error *error);
void analysis_free(Analysis *analysis);

#endif
