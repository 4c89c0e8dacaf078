/* Finds courses that can always take the slots of some clique. */
#ifndef KEMPE_SEARCH_DOMINATE_H
#define KEMPE_SEARCH_DOMINATE_H

#include "kempe/rules/subgraph.h"

/* Goes once through the part, and removes those that it finds. */
subdeg_status remove_dominated(Remainder *remainder, const Subgraph *part, double deadline,
                               subdeg_error *error);

#endif
