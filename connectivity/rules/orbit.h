/* The orbit of a state: all that moves reach from it, found breadth first. States count as one if
 * they differ only by equal slots that the moves can exchange whole. Once it is complete, an orbit
 * is a closed class; see docs/proofs/separation.md. */
#ifndef CONNECTIVITY_RULES_ORBIT_H
#define CONNECTIVITY_RULES_ORBIT_H

#include "base/budget.h"
#include "connectivity/rules/state_set.h"
#include "connectivity/rules/subgraph_moves.h"

typedef struct {
  int max_states;
  Budget budget;
} SearchLimits;

typedef enum { PART_UNDECIDED, PART_CONNECTED, PART_SPLIT, PART_INFEASIBLE } PartVerdict;

/* Starts as {.graph = ...}. */
typedef struct {
  const Subgraph *graph;
  StateSet reached; /* with equal slots sorted */
  Ints parent;      /* by state: the one from which it was first reached */
  bool is_closed;   /* `reached` is all of it */
  Pool pool;
  uint64_t *current; /* the state whose moves are being made */
  uint64_t *sorted;  /* the last state that was looked up, as `reached` would hold it */
  int *origin;       /* by slot of `sorted`: the slot that it was before sorting */
} Orbit;

/* Stops early at a limit, at `goal` if there is one, or on reaching `all` states if that is
 * not 0. */
subdeg_status grow_orbit(Orbit *orbit, const uint64_t *start, const uint64_t *goal, int all,
                         SearchLimits limits, subdeg_error *error);

/* Moves on pairs of slots that do not overlap are independent, precedences aside. So one look at a
 * state can tell that its orbit is too large, unless that is counted up to equal slots. */
bool seems_too_large(const Subgraph *graph, uint64_t *state, int max_states);

/* Its number in `reached`, or -1. */
int find_in_orbit(Orbit *orbit, const uint64_t *state);
void orbit_free(Orbit *orbit);

/* On the part around a course, appends the moves from one timetable of the remainder to another
 * and gives PART_CONNECTED, or proves with PART_SPLIT that there are none. `moves` may be NULL. */
subdeg_status find_path_around(const Remainder *remainder, int course, const SlotSets *from,
                               const SlotSets *to, SearchLimits limits, PartVerdict *verdict,
                               Moves *moves, subdeg_error *error);

/* Whether moves join two timetables of the instance on the subgraph that `events` induce, up to
 * its twins. If not, none join them on the whole. `states` counts what the first reaches. */
subdeg_status join_on_events(const Instance *instance, const Ints *events, const int *one,
                             const int *other, SearchLimits limits, PartVerdict *verdict,
                             int *states, subdeg_error *error);

#endif
