/* Merges interchangeable nodes. Free nodes merge when they are true twins; fixed nodes merge when
 * they have the same free neighbours. Some optimal ordering keeps each class together
 * (docs/encodings.md), so a model needs one node a class. */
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
void twins_free(Twins *twins);

#endif
