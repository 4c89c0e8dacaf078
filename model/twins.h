/* Merges interchangeable nodes. Free nodes merge when they are true twins; fixed nodes merge when
 * they have the same free neighbours. Some optimal ordering keeps each class together
 * (docs/reference/encodings.md), so a model needs one node a class. */
#ifndef MODEL_TWINS_H
#define MODEL_TWINS_H

#include "model/problem.h"

typedef struct {
  Problem classes; /* a node for each class, without edges inside F */
  Lists members;   /* by class: its vertices in the original problem */
} Twins;

/* Classes are numbered by their first vertex. With `merge` false each node is its own class.
 * O(m + n log n). */
subdeg_status twins_find(const Problem *problem, bool merge, Twins *twins, subdeg_error *error);

/* Merges likewise, and numbers the classes by the place of their last vertex in `ordering`: from
 * the front, or with `from_back` from the back. */
subdeg_status twins_find_in_order(const Problem *problem, const Ints *ordering, bool from_back,
                                  Twins *twins, subdeg_error *error);
void twins_free(Twins *twins);

#endif
