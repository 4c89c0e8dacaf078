/* Decides an instance with fixed vertices, one placement of them at a time. */
#ifndef CONNECTIVITY_CASES_H
#define CONNECTIVITY_CASES_H

#include "connectivity/rules/orbit.h"
#include "connectivity/schedule/schedule.h"
#include "formats/json/document.h"

/* Set the first two fields. */
typedef struct {
  const Instance *instance;
  const Ints *timetable; /* a valid one, by the first turn */

  json_t *claim; /* once decided: all of the certificate but its header */
  Ints fixed, placements;
  bool has_all_placements;
  json_t *claims; /* by placement: null while it is open, false if it stays unknown */
} PlacementCases;

/* Each open placement gets half of what the earlier ones leave of the turn, and starts afresh. */
subdeg_status decide_cases(PlacementCases *cases, int max_states, Turn *turn, subdeg_error *error);
void placement_cases_free(PlacementCases *cases);

#endif
