/* Do Kempe exchanges connect all timetables of an instance? See docs/connectivity.md. */
#ifndef KEMPE_CONNECTIVITY_H
#define KEMPE_CONNECTIVITY_H

#include "exact/analysis.h"
#include "kempe/rules/enumerate.h"
#include "kempe/search/advice.h"

extern const char *const VERDICT_NAMES[]; /* by subdeg_verdict; ends with NULL */

typedef enum {
  ARGUMENT_NONE,
  ARGUMENT_DEGENERACY,    /* the paper's Corollary 1 */
  ARGUMENT_SUBDEGENERACY, /* the paper's Corollary 2 */
  ARGUMENT_RULES,
  ARGUMENT_PINS,
  ARGUMENT_ENUMERATION,
  ARGUMENT_OVERFULL,
  ARGUMENT_SAT
} Argument;
extern const char *const ARGUMENT_NAMES[]; /* ends with NULL */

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

/* The events that separate two timetables which differ on the part around `course`: its own, and
 * the forced ones that shortened its lists. */
subdeg_status list_separating_events(const Remainder *remainder, int course, Ints *events,
                                     subdeg_error *error);

#endif
