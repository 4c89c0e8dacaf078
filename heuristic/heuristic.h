/* Ordering heuristics. Each orders the free vertices; place_fixed then decides where F goes. */
#ifndef HEURISTIC_HEURISTIC_H
#define HEURISTIC_HEURISTIC_H

#include "model/problem.h"

#include <stdint.h>

/* Writes each free vertex once to `order`, which has room for exactly those. */
typedef subdeg_status OrderFunction(const Problem *problem, uint64_t seed, int *order,
                                    subdeg_error *error);

/* The paper's Algorithm 2: removes a free vertex of least degree and puts it last. O(n + m). */
OrderFunction vertex_elimination;
/* For a graph without fixed vertices or courses: removes any vertex whose degree is at most the
 * largest removed so far. That gives the same value, and as the next vertices are known early,
 * their rows can be fetched ahead. O(n + m). */
OrderFunction peel_cores;
OrderFunction largest_degree_first, maximum_cardinality_search, random_order;

typedef struct {
  const char *name;
  OrderFunction *order;
} Heuristic;

/* Ends with a NULL name. */
extern const Heuristic HEURISTICS[];

/* Orders the free vertices with `order_function`. */
subdeg_status order_free_vertices(const Problem *problem, OrderFunction *order_function,
                                  uint64_t seed, Ints *order, subdeg_error *error);

/* Completes an order of the free vertices to an ordering in S'. F comes first, or with
 * `prefix_step` right after the longest independent prefix. O(n + m). */
subdeg_status place_fixed(const Problem *problem, const Ints *free_order, bool prefix_step,
                          Ints *ordering, subdeg_error *error);

/* place_fixed, and the value that the checker finds for the result. */
subdeg_status rate_free_order(const Problem *problem, const Ints *free_order, bool prefix_step,
                              int *value, subdeg_error *error);

#endif
