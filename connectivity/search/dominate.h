/* Finds courses that can always take the slots of some clique. */
#ifndef CONNECTIVITY_SEARCH_DOMINATE_H
#define CONNECTIVITY_SEARCH_DOMINATE_H

#include "base/budget.h"
#include "connectivity/rules/subgraph.h"

/* Goes once through the part, and removes those that it finds. */
subdeg_status remove_dominated(Remainder *remainder, const Subgraph *part, Budget budget,
                               subdeg_error *error);

#endif
