/* Ordering the nodes of a directed graph. */
#ifndef BASE_TOPOLOGICAL_H
#define BASE_TOPOLOGICAL_H

#include "base/memory.h"

/* `arcs` holds (from, to) pairs. Lists the nodes so that every arc points forwards. A node on or
 * behind a cycle is left out, so `order` is shorter than `nodes` exactly if there is one. */
subdeg_status topological_order(int nodes, const Ints *arcs, Ints *order, subdeg_error *error);

/* Given such a short `order`, lists the arcs of one cycle by their number in `arcs`. */
subdeg_status find_cycle(int nodes, const Ints *arcs, const Ints *order, Ints *cycle,
                         subdeg_error *error);

#endif
