/* Checks orderings and witnesses against their definitions in docs/proofs/subdegeneracy.md. */
#include "model/check.h"

#include <stdint.h>

#define NAME(vertex) problem_vertex_name(problem, vertex).text

/* Sets position[v] to the place of v in `list`, counted from 1; absent vertices keep 0. */
static subdeg_status index_list(const Problem *problem, const Ints *list, const char *what,
                                int *position, subdeg_error *error) {
  for (size_t i = 0; i < list->count; i++) {
    int vertex = list->at[i];
    if (vertex < 0 || vertex >= problem->graph.vertices)
      return FAIL_CHECK(error, "the %s holds a vertex that the graph lacks", what);
    if (position[vertex])
      return FAIL_CHECK(error, "the %s lists '%s' twice", what, NAME(vertex));
    position[vertex] = (int)i + 1;
  }
  return SUBDEG_OK;
}

/* Names two neighbours that show why `vertex` breaks the condition of S'. */
static subdeg_status report_not_in_s_prime(const Problem *problem, const int *position, int vertex,
                                           subdeg_error *error) {
  int earlier_free = 0, later_fixed = 0;
  for (int other = 0; other < problem->graph.vertices; other++) {
    if (!graph_vertices_adjacent(&problem->graph, vertex, other))
      continue;
    if (!problem_is_fixed(problem, other) && position[other] < position[vertex])
      earlier_free = other;
    if (problem_is_fixed(problem, other) && position[other] > position[vertex])
      later_fixed = other;
  }
  return FAIL_CHECK(
      error,
      "the ordering is not in S': '%s' follows its free neighbour '%s' but precedes its "
      "fixed neighbour '%s'",
      NAME(vertex), NAME(earlier_free), NAME(later_fixed));
}

/* A subset of the vertices, counted by node. Where nodes are vertices a bit each is enough, and
 * on a large graph that is what keeps it in the cache. */
typedef struct {
  uint32_t *words;
  bool is_bits;
} Tally;

static Tally tally_new(const Graph *graph, Pool *pool) {
  bool is_bits = !graph->first;
  int words = is_bits ? graph->nodes / 32 + 1 : graph->nodes;
  return (Tally){.words = POOL_ARRAY(pool, uint32_t, words), .is_bits = is_bits};
}

static void tally_add(Tally tally, int node) {
  if (tally.is_bits)
    tally.words[node / 32] |= 1U << node % 32;
  else
    tally.words[node]++;
}

/* How many vertices of the subset lie in `node`. */
static inline int tally_of(Tally tally, int node) {
  return (int)(tally.is_bits ? tally.words[(unsigned)node / 32] >> (unsigned)node % 32 & 1
                             : tally.words[node]);
}

/* How many vertices of the subset lie in the nodes adjacent to `node`. */
static inline int tally_around(const Graph *graph, Tally tally, int node) {
  int count = 0;
  FOR_NEIGHBOURS (other, graph->adjacent, node)
    count += tally_of(tally, other);
  return count;
}

static Tally tally_fixed(const Problem *problem, Pool *pool) {
  Tally fixed = tally_new(&problem->graph, pool);
  for (int vertex = 0; !pool->failed && vertex < problem->graph.vertices; vertex++)
    if (problem_is_fixed(problem, vertex))
      tally_add(fixed, graph_node(&problem->graph, vertex));
  return fixed;
}

/* Asks for the rows of the vertices that come a while after place `i`: first where a row starts,
 * and later the row itself. Forced inline, like lists_prefetch_row. */
static inline __attribute__((always_inline)) void prefetch_after(const Graph *graph,
                                                                 const Ints *ordering, size_t i) {
  if (i + 2 * (size_t)PREFETCH_DISTANCE >= ordering->count)
    return;
  const int *coming = ordering->at + i + PREFETCH_DISTANCE;
  __builtin_prefetch(graph->adjacent.start + graph_node(graph, coming[PREFETCH_DISTANCE]));
  lists_prefetch_row(&graph->adjacent, graph_node(graph, *coming));
}

subdeg_status check_ordering(const Problem *problem, const Ints *ordering, int *value, int *earlier,
                             subdeg_error *error) {
  const Graph *graph = &problem->graph;
  SCOPED(pool_free) Pool scratch = {0};
  int *position = POOL_ARRAY(&scratch, int, graph->vertices);
  Tally placed_free = tally_new(graph, &scratch);
  Tally placed_fixed = tally_new(graph, &scratch);
  Tally fixed = tally_fixed(problem, &scratch);
  TRY(MEMORY_STATUS(scratch, error));
  TRY(index_list(problem, ordering, "ordering", position, error));
  for (int vertex = 0; vertex < graph->vertices; vertex++)
    if (!position[vertex])
      return FAIL_CHECK(error, "the ordering lacks '%s'", NAME(vertex));
  int fixed_to_come = graph->vertices - problem_free_vertex_count(problem);
  bool has_fixed = fixed_to_come > 0;
  *value = 0;
  for (size_t i = 0; i < ordering->count; i++) {
    prefetch_after(graph, ordering, i);
    int vertex = ordering->at[i], node = graph_node(graph, vertex);
    if (problem->fixed[node]) {
      tally_add(placed_fixed, node);
      fixed_to_come--;
      continue;
    }
    int free_before = tally_of(placed_free, node) + tally_around(graph, placed_free, node);
    int fixed_before = has_fixed ? tally_around(graph, placed_fixed, node) : 0;
    tally_add(placed_free, node);
    /* S': a vertex that follows a free neighbour follows all its fixed neighbours. */
    if (free_before && fixed_to_come && fixed_before < tally_around(graph, fixed, node))
      return report_not_in_s_prime(problem, position, vertex, error);
    if (earlier)
      earlier[vertex] = free_before + fixed_before;
    *value = max_int(*value, free_before + fixed_before);
  }
  return SUBDEG_OK;
}

subdeg_status check_witness(const Problem *problem, const Ints *witness, int claimed, int *value,
                            subdeg_error *error) {
  const Graph *graph = &problem->graph;
  SCOPED(pool_free) Pool scratch = {0};
  int *position = POOL_ARRAY(&scratch, int, graph->vertices);
  Tally members = tally_new(graph, &scratch), all_fixed = tally_fixed(problem, &scratch);
  TRY(MEMORY_STATUS(scratch, error));
  TRY(index_list(problem, witness, "witness", position, error));
  if (witness->count == 0 && claimed > 0)
    return FAIL_CHECK(error, "the witness is empty, which proves no lower bound above 0");
  for (size_t i = 0; i < witness->count; i++) {
    if (problem_is_fixed(problem, witness->at[i]))
      return FAIL_CHECK(error, "the witness holds '%s', which is fixed", NAME(witness->at[i]));
    tally_add(members, graph_node(graph, witness->at[i]));
  }
  bool has_fixed = problem_free_vertex_count(problem) < graph->vertices;
  *value = witness->count ? graph->vertices : 0;
  for (int vertex = 0; vertex < graph->vertices; vertex++) {
    if (!position[vertex])
      continue;
    int node = graph_node(graph, vertex);
    int fixed = has_fixed ? tally_around(graph, all_fixed, node) : 0;
    int inside = tally_of(members, node) - 1 + tally_around(graph, members, node);
    if (inside == 0)
      return FAIL_CHECK(error, "'%s' has no neighbour in the witness", NAME(vertex));
    if (inside + fixed < claimed)
      return FAIL_CHECK(error, "'%s' has %d neighbours in the witness and F, but needs %d",
                        NAME(vertex), inside + fixed, claimed);
    *value = min_int(*value, inside + fixed);
  }
  return SUBDEG_OK;
}

subdeg_status check_certificate(const Problem *problem, const Certificate *certificate,
                                subdeg_error *error) {
  SCOPED(ints_free) Ints earlier = {0};
  int upper, lower;
  TRY(ints_reset(&earlier, (size_t)problem->graph.vertices, error));
  TRY(check_ordering(problem, &certificate->ordering, &upper, earlier.at, error));
  if (certificate->value < 0)
    return FAIL_CHECK(error, "the claimed value %d is negative", certificate->value);
  for (int vertex = 0; upper > certificate->value && vertex < problem->graph.vertices; vertex++)
    if (earlier.at[vertex] == upper)
      return FAIL_CHECK(error, "'%s' has %d earlier neighbours, more than the claimed %d",
                        NAME(vertex), upper, certificate->value);
  return check_witness(problem, &certificate->witness, certificate->value, &lower, error);
}

void certificate_free(Certificate *certificate) {
  ints_free(&certificate->ordering);
  ints_free(&certificate->witness);
}
