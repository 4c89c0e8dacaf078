/* A dynamic program over the definition, for tiny graphs. */
#ifndef EXACT_SUBSETS_H
#define EXACT_SUBSETS_H

#include "base/deadline.h"
#include "model/problem.h"

/* Each further vertex doubles the time and the memory. */
enum { SUBSETS_MAX_VERTICES = 26 };

/* Finds an optimal ordering, or leaves `finished` false at the deadline. Fixed vertices without a
 * free neighbour are set aside; more than SUBSETS_MAX_VERTICES others are SUBDEG_LIMIT.
 * O(n 2^n) time and 2^n bytes. */
subdeg_status order_by_subsets(const Problem *problem, Deadline deadline, size_t memory_bytes,
                               Ints *ordering, bool *finished, subdeg_error *error);

#endif
