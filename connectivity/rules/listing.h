/* Lists the timetables of a subgraph, always placing next the course with the least choice left. */
#ifndef CONNECTIVITY_RULES_LISTING_H
#define CONNECTIVITY_RULES_LISTING_H

#include "base/budget.h"
#include "connectivity/rules/subgraph.h"

/* Returns false to end the listing. */
typedef bool StateVisitor(const uint64_t *state, void *context);

typedef struct {
  bool up_to_equal_slots;
  long long max_work; /* in courses looked at */
  Budget budget;
  StateVisitor *visit;
  void *context;
} ListingOptions;

/* `is_whole` is false if the visitor or a limit ended it early. */
subdeg_status list_states(const Subgraph *graph, ListingOptions options, bool *is_whole,
                          subdeg_error *error);

#endif
