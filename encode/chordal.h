/* A chordal completion. An orientation of a chordal graph has no cycle exactly when it has no
 * directed triangle, which is what lets `order` do without a clause for every triple. */
#ifndef ENCODE_CHORDAL_H
#define ENCODE_CHORDAL_H

#include "model/graph.h"

/* Eliminates a node of least degree at a time and joins its neighbours. Row v of `later` gets the
 * neighbours that v had then; each triangle is a node with two of those.
 * SUBDEG_LIMIT as soon as there are more than `max_triangles`. */
subdeg_status chordal_completion(const Graph *graph, long long max_triangles, Lists *later,
                                 subdeg_error *error);

#endif
