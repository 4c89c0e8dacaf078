/* What the searches for a verdict share, and the turn that each of them takes. */
#ifndef CONNECTIVITY_TURNS_DECISION_H
#define CONNECTIVITY_TURNS_DECISION_H

#include "connectivity/result.h"
#include "connectivity/schedule/schedule.h"
#include "connectivity/search/anchor_and_tighten.h"
#include "connectivity/search/frozen/frozen_search.h"
#include "connectivity/search/pins/pin_search.h"

/* The rows of the table in connectivity.c. */
typedef enum {
  FIRST_LOOK,
  LONGER_EVICTIONS,
  REFUTATION,
  WHOLE_WITH_ROOMS,
  ROOM_RULES,
  SMALL_PARTS,
  SAMPLING,
  CLOSED_CLASSES,
  FROZEN_BY_SOLVER,
  FROZEN_BY_LOCAL_SEARCH,
  ANCHORS_AND_TIGHTENING,
  PINS,
  PROOF_SEARCHES
} ProofSearch;

/* Starts as {0}, and must not move. */
typedef struct {
  const Instance *instance;
  int max_states;
  bool is_sparse; /* the paper's corollary would hold if there were a timetable */
  Schedule schedule;

  Connectivity result;
  Enumeration split; /* a part of the result's remainder that falls apart, if one was found */
  Samples samples;
  bool samples_need_rooms; /* they bound before any rule for them */

  /* Where each search stands between its turns. */
  int evictions;
  Connectivity refutation;
  TimetableQuery timetable_query;
  FrozenSearch frozen;
  AnchorTrials trials;
  PinSearch pins;
} Decision;

static inline bool has_timetable(const Decision *decision) {
  return decision->result.timetables[0].at != NULL;
}

static inline SearchLimits limits_for(const Decision *decision, const Turn *turn) {
  return (SearchLimits){decision->max_states, turn->budget};
}

/* Each of these gets a Decision. */
typedef subdeg_status TakeTurn(void *decision, Turn *turn, subdeg_error *error);

/* timetable_turns.c: is there a timetable? */
TakeTurn take_first_look, evict_for_longer, refute_by_solver;

/* reduction_turns.c: steps that shrink the remainder, until it is empty or a part falls apart. */
TakeTurn search_whole_with_rooms, apply_room_rules, search_small_parts, anchor_and_tighten_parts,
    pin_parts;

/* separation_turns.c: two timetables that no moves join. */
TakeTurn draw_samples, seek_closed_class, ask_solver_for_frozen_set, search_locally_for_frozen_set;

#endif
