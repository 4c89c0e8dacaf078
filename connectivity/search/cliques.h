/* Greedy cliques of a subgraph, for anchors and for counting. */
#ifndef CONNECTIVITY_SEARCH_CLIQUES_H
#define CONNECTIVITY_SEARCH_CLIQUES_H

#include "base/budget.h"
#include "connectivity/rules/subgraph.h"

/* Anchors the clique that comes at `rank`, from 0, among the largest ones that can be. */
subdeg_status anchor_clique(Remainder *remainder, const Subgraph *part, int rank, Budget budget,
                            subdeg_error *error);

/* Appends cliques that nearly fill their slots, as add_clique_counts takes them. */
subdeg_status list_tight_cliques(const Subgraph *graph, Budget budget, Cliques *cliques,
                                 subdeg_error *error);

#endif
