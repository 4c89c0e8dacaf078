#include "exact/subsets.h"

#include "base/clock.h"

#include <stdint.h>

enum { IMPOSSIBLE = UINT8_MAX, SETS_BETWEEN_CLOCKS = 1 << 16 };

typedef struct {
  int count;
  int vertex[SUBSETS_MAX_VERTICES];
  uint32_t neighbours[SUBSETS_MAX_VERTICES], fixed;
} Tiny;

static bool matters(const Problem *problem, int node) {
  bool found = !problem->fixed[node];
  FOR_NEIGHBOURS (other, problem->graph.adjacent, node)
    found |= !problem->fixed[other];
  return found;
}

/* Vertices that do not matter go straight into the ordering. */
static subdeg_status shrink(const Problem *problem, Tiny *tiny, Ints *ordering,
                            subdeg_error *error) {
  const Graph *graph = &problem->graph;
  for (int vertex = 0; vertex < graph->vertices; vertex++) {
    if (!matters(problem, graph_node(graph, vertex)))
      ints_push(ordering, vertex);
    else if (tiny->count < SUBSETS_MAX_VERTICES)
      tiny->vertex[tiny->count++] = vertex;
    else
      return FAIL(error, SUBDEG_LIMIT, "subsets takes at most %d vertices", SUBSETS_MAX_VERTICES);
  }
  for (int i = 0; i < tiny->count; i++) {
    tiny->fixed |= (uint32_t)problem_is_fixed(problem, tiny->vertex[i]) << i;
    for (int j = 0; j < tiny->count; j++)
      tiny->neighbours[i] |=
          (uint32_t)graph_vertices_adjacent(graph, tiny->vertex[i], tiny->vertex[j]) << j;
  }
  return SUBDEG_OK;
}

/* The best value of an ordering that starts with `set` and has `last` at the end of that start. */
static int value_ending_with(const Tiny *tiny, const uint8_t *best, uint32_t set, int last) {
  uint32_t earlier = set & ~(1U << last), neighbours = tiny->neighbours[last];
  if (tiny->fixed >> last & 1)
    return best[earlier];
  if ((neighbours & earlier & ~tiny->fixed) && (neighbours & tiny->fixed & ~earlier))
    return IMPOSSIBLE;
  return max_int(best[earlier], __builtin_popcount(neighbours & earlier));
}

subdeg_status order_by_subsets(const Problem *problem, Deadline deadline, size_t memory_bytes,
                               Ints *ordering, bool *finished, subdeg_error *error) {
  Tiny tiny = {0};
  *finished = false;
  TRY(shrink(problem, &tiny, ordering, error));
  uint32_t all = (1U << tiny.count) - 1;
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
      value = min_int(value, value_ending_with(&tiny, best, set, __builtin_ctz(rest)));
    best[set] = (uint8_t)value;
  }
  if (!ints_reserve(ordering, (size_t)problem->graph.vertices))
    return FAIL_NO_MEMORY(error);
  ordering->count = (size_t)problem->graph.vertices;
  int *next = ordering->at + ordering->count;
  for (uint32_t set = all; set;) {
    uint32_t rest = set;
    while (value_ending_with(&tiny, best, set, __builtin_ctz(rest)) != best[set])
      rest &= rest - 1;
    *--next = tiny.vertex[__builtin_ctz(rest)];
    set &= ~(1U << __builtin_ctz(rest));
  }
  *finished = true;
  return SUBDEG_OK;
}
