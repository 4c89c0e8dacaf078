/* Looks for a timetable with a frozen set, by the SAT solver and by local search. Each goes on from
 * where its last turn ended. */
#ifndef CONNECTIVITY_SEARCH_FROZEN_FROZEN_SEARCH_H
#define CONNECTIVITY_SEARCH_FROZEN_FROZEN_SEARCH_H

#include "connectivity/schedule/schedule.h"
#include "connectivity/search/frozen/frozen_set.h"
#include "connectivity/search/frozen/portfolio.h"

/* What the combinatorial rules leave of an instance. A course that they remove either always has a
 * move, or never moves at all, so no frozen set needs it. */
typedef struct {
  Instance instance;
  Remainder remainder;
  bool has_graph; /* something is left, and not too much for a subgraph */
  Subgraph graph;
} ReducedInstance;

/* Set the first three fields. It must not move. */
typedef struct {
  const Instance *instance;
  const Samples *samples; /* at least one */
  bool rooms_bind;        /* else the set is sought without them, and the rest seated around it */

  Frozen found;
  bool is_refuted; /* the solver has shown that there is no frozen set */
  ReducedInstance without_rooms, with_rooms;
  TimetableQuery query;
  const ReducedInstance *searched; /* by the portfolio */
  Portfolio portfolio;
} FrozenSearch;

/* Makes it when it is first needed. */
subdeg_status reduce_for_search(FrozenSearch *search, bool with_rooms, Budget budget,
                                const ReducedInstance **reduced, subdeg_error *error);

/* Either may fill `found`. */
subdeg_status seek_frozen_set_by_solver(FrozenSearch *search, Turn *turn, subdeg_error *error);
subdeg_status seek_frozen_set_locally(FrozenSearch *search, Turn *turn, subdeg_error *error);
void frozen_search_free(FrozenSearch *search);

#endif
