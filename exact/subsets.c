/* Whether a vertex may come next in an ordering, and its earlier neighbours, depend only on the set
 * before it. So a table holds the best value with which each set can start an ordering. */
#include "exact/subsets.h"

#include "base/clock.h"

#include <stdint.h>

enum { IMPOSSIBLE = UINT8_MAX };

/* Fewer would keep the deadline more closely, and read the clock more often. */
enum { SETS_BETWEEN_CLOCKS = 1 << 16 };

/* The vertices that matter, numbered afresh, with sets of them as bits. */
typedef struct {
  int count;
  int vertex[SUBSETS_MAX_VERTICES];
  uint32_t neighbours[SUBSETS_MAX_VERTICES], fixed;
} SmallGraph;

/* It is free, or has a free neighbour. */
static bool matters(const Problem *problem, int node) {
  bool found = !problem->fixed[node];
  FOR_NEIGHBOURS (other, problem->graph.adjacent, node)
    found |= !problem->fixed[other];
  return found;
}

/* Vertices that do not matter go straight into the ordering. */
static subdeg_status build_small_graph(const Problem *problem, SmallGraph *small, Ints *ordering,
                                       subdeg_error *error) {
  const Graph *graph = &problem->graph;
  for (int vertex = 0; vertex < graph->vertices; vertex++) {
    if (!matters(problem, graph_node(graph, vertex)))
      ints_push(ordering, vertex);
    else if (small->count < SUBSETS_MAX_VERTICES)
      small->vertex[small->count++] = vertex;
    else
      return FAIL(error, SUBDEG_LIMIT, "subsets takes at most %d vertices", SUBSETS_MAX_VERTICES);
  }
  for (int i = 0; i < small->count; i++) {
    small->fixed |= (uint32_t)problem_is_fixed(problem, small->vertex[i]) << i;
    for (int j = 0; j < small->count; j++)
      small->neighbours[i] |=
          (uint32_t)graph_vertices_adjacent(graph, small->vertex[i], small->vertex[j]) << j;
  }
  return SUBDEG_OK;
}

/* The best value of an ordering that starts with `set` and has `last` at the end of that start. */
static int value_ending_with(const SmallGraph *small, const uint8_t *best, uint32_t set, int last) {
  uint32_t earlier = set & ~(1U << last), neighbours = small->neighbours[last];
  if (small->fixed >> last & 1)
    return best[earlier];
  uint32_t free_before = neighbours & earlier & ~small->fixed;
  uint32_t fixed_after = neighbours & ~earlier & small->fixed;
  if (free_before && fixed_after) /* not in S' */
    return IMPOSSIBLE;
  return max_int(best[earlier], __builtin_popcount(neighbours & earlier));
}

/* The first vertex that `set` can end with at its best value. */
static int best_last_vertex(const SmallGraph *small, const uint8_t *best, uint32_t set) {
  uint32_t rest = set;
  while (value_ending_with(small, best, set, __builtin_ctz(rest)) != best[set])
    rest &= rest - 1;
  return __builtin_ctz(rest);
}

subdeg_status order_by_subsets(const Problem *problem, Deadline deadline, size_t memory_bytes,
                               Ints *ordering, bool *finished, subdeg_error *error) {
  SmallGraph small = {0};
  *finished = false;
  TRY(build_small_graph(problem, &small, ordering, error));
  uint32_t all = (1U << small.count) - 1;
  if (all > memory_bytes)
    return FAIL(error, SUBDEG_LIMIT, "the subset table would pass the memory limit");
  SCOPED(pool_free) Pool scratch = {0};
  uint8_t *best = POOL_ARRAY(&scratch, uint8_t, all + 1);
  TRY(MEMORY_STATUS(scratch, error));
  for (uint32_t set = 1; set <= all; set++) {
    if (set % SETS_BETWEEN_CLOCKS == 0 && has_passed(deadline))
      return SUBDEG_OK;
    int value = IMPOSSIBLE;
    for (uint32_t rest = set; rest; rest &= rest - 1)
      value = min_int(value, value_ending_with(&small, best, set, __builtin_ctz(rest)));
    best[set] = (uint8_t)value;
  }
  if (!ints_reserve(ordering, (size_t)problem->graph.vertices))
    return FAIL_NO_MEMORY(error);
  ordering->count = (size_t)problem->graph.vertices;
  int *next = ordering->at + ordering->count; /* filled from the back */
  uint32_t unplaced = all;
  while (unplaced) {
    int last = best_last_vertex(&small, best, unplaced);
    *--next = small.vertex[last];
    unplaced &= ~(1U << last);
  }
  *finished = true;
  return SUBDEG_OK;
}
