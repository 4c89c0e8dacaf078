/* Several runs of the local search for frozen sets, with different weights, as no one choice does
 * best on all instances. They take short slices in turn, and the most promising one gets more. */
#ifndef CONNECTIVITY_SEARCH_FROZEN_PORTFOLIO_H
#define CONNECTIVITY_SEARCH_FROZEN_PORTFOLIO_H

#include "connectivity/search/find_timetable.h"
#include "connectivity/search/frozen/repair.h"

enum { PORTFOLIO_RUNS = 3 };

/* Starts as {0}, and must not move. */
typedef struct {
  const Samples *samples; /* from which the runs start */
  EventGraph graph;
  Repair runs[PORTFOLIO_RUNS];
  double promise[PORTFOLIO_RUNS]; /* the fewest violations in a slice, averaged over recent ones */
  int slices, starts;
  int nearest;     /* the fewest violations of any run */
  long long ticks; /* that the caller has spent on it */
} Portfolio;

/* The part is within the limits of an event graph. */
subdeg_status portfolio_start(Portfolio *portfolio, const Subgraph *part, const Samples *samples,
                              Budget budget, subdeg_error *error);

/* Gives one run one slice. If that ends without a violation, `frozen`, which starts as {0}, gets a
 * timetable of the part's instance in which the part's courses are where the run has them. */
subdeg_status portfolio_advance(Portfolio *portfolio, Budget budget, SlotSets *frozen,
                                subdeg_error *error);

/* After so much work it is still too far from a frozen set to go on. */
bool portfolio_is_far(const Portfolio *portfolio);

/* It has had all the work that an instance of this size is worth. */
bool portfolio_is_exhausted(const Portfolio *portfolio);
void portfolio_free(Portfolio *portfolio);

#endif
