/* Finds courses that can always take the slots of some clique. */
#ifndef KEMPE_SEARCH_DOMINATE_H
#define KEMPE_SEARCH_DOMINATE_H

#include "kempe/rules/subgraph.h"
#include "model/base/budget.h"

/* Goes once through the part, and removes those that it finds. */
subdeg_status remove_dominated(Remainder *remainder, const Subgraph *part, Budget budget,
                               subdeg_error *error);

#endif
