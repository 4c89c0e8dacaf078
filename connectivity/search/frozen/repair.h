/* Local search for a timetable with a frozen set. Each step picks a violation of the candidate, and
 * makes the best move against it if that does not raise the total weight. Otherwise the violation
 * gains weight, until some move is worth it. Nothing rests on this search. */
#ifndef CONNECTIVITY_SEARCH_FROZEN_REPAIR_H
#define CONNECTIVITY_SEARCH_FROZEN_REPAIR_H

#include "base/budget.h"
#include "base/random.h"
#include "connectivity/search/frozen/candidate.h"

typedef struct {
  Weights first;
  int outsider; /* the cost of each event that is no member; more keeps the set from melting away */
  /* What a violation gains when it resists. Larger steps are quicker, and overlook cheap moves. */
  Weights raise;
  int raise_of_swap;
  /* After `memory` raises an event, one in so many parts of all that was added is forgotten. */
  int memory, forgotten_parts;
} RepairSettings;

typedef struct {
  int event, slot;
  bool as_member;
  int rating; /* the change of the total weight, times TIE_BREAKS, less a random part of that */
} RatedMove;

/* Starts as {0}. */
typedef struct {
  Candidate candidate;
  RepairSettings settings;
  Random random;
  long long step, raises;
  long long *tabu_until; /* by cell: the step before which the event may not return there */
  long long ticks;       /* that rating moves has cost in this step */
  RatedMove best;
} Repair;

/* Starts from the graph's courses in `timetable`. */
subdeg_status repair_start(Repair *repair, const EventGraph *graph, const SlotSets *timetable,
                           RepairSettings settings, uint64_t seed, subdeg_error *error);

/* Goes on until no violation is left, the set has melted away, or the budget is spent. `fewest`
 * gets the fewest violations that it met. */
subdeg_status repair_run(Repair *repair, Budget budget, int *fewest, subdeg_error *error);

static inline bool has_melted(const Repair *repair) {
  return repair->candidate.member_count <= 1;
}

void repair_free(Repair *repair);

#endif
