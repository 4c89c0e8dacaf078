/* The minimum-degree heuristic, on an adjacency matrix of bits. "Only triangles" in
 * docs/proofs/encodings.md says why the order model wants it. */
#include "encode/chordal.h"

#include <limits.h>
#include <stdint.h>

/* A matrix of 32 MiB. More nodes admit larger graphs, at a cost that grows with the square. */
enum { MAX_NODES = 16384 };

typedef struct {
  uint64_t *bits;
  size_t words; /* in a row */
} BitMatrix;

static uint64_t *row_of(const BitMatrix *matrix, int node) {
  return matrix->bits + (size_t)node * matrix->words;
}

static uint64_t bit_of(int node) {
  return (uint64_t)1 << node % 64;
}

/* Gives `node` the neighbours of `gone` in its place, and returns its new degree. */
static int inherit_neighbours(const BitMatrix *matrix, int node, int gone) {
  uint64_t *row = row_of(matrix, node);
  const uint64_t *inherited = row_of(matrix, gone);
  int degree = 0;
  for (size_t word = 0; word < matrix->words; word++) {
    row[word] |= inherited[word];
    degree += __builtin_popcountll(row[word]);
  }
  row[node / 64] &= ~bit_of(node);
  row[gone / 64] &= ~bit_of(gone);
  return degree - 2; /* without the two that were just cleared */
}

static int node_of_least_degree(const int *degree, int nodes) {
  int node = 0;
  for (int other = 1; other < nodes; other++)
    if (degree[other] < degree[node])
      node = other;
  return node;
}

subdeg_status chordal_completion(const Graph *graph, long long max_triangles, Lists *later,
                                 subdeg_error *error) {
  if (graph->nodes > MAX_NODES)
    return FAIL(error, SUBDEG_LIMIT, "the order encoding takes at most %d classes, not %d",
                MAX_NODES, graph->nodes);
  SCOPED(pool_free) Pool scratch = {0};
  SCOPED(ints_free) Ints pairs = {0};
  BitMatrix matrix = {.words = (size_t)graph->nodes / 64 + 1};
  matrix.bits = POOL_ARRAY(&scratch, uint64_t, matrix.words * (size_t)graph->nodes);
  int *degree = POOL_ARRAY(&scratch, int, graph->nodes);
  TRY(MEMORY_STATUS(scratch, error));
  for (int node = 0; node < graph->nodes; node++) {
    degree[node] = lists_length(&graph->adjacent, node);
    FOR_NEIGHBOURS (other, graph->adjacent, node)
      row_of(&matrix, node)[other / 64] |= bit_of(other);
  }
  long long triangles = 0;
  for (int step = 0; step < graph->nodes; step++) {
    int node = node_of_least_degree(degree, graph->nodes);
    triangles += (long long)degree[node] * (degree[node] - 1) / 2;
    if (triangles > max_triangles)
      return FAIL(error, SUBDEG_LIMIT,
                  "the order encoding needs more than %lld triangles; see --memory-limit",
                  max_triangles);
    degree[node] = INT_MAX; /* so that it is never chosen again */
    for (size_t word = 0; word < matrix.words; word++)
      for (uint64_t bits = row_of(&matrix, node)[word]; bits; bits &= bits - 1) {
        int other = 64 * (int)word + __builtin_ctzll(bits);
        ints_push_pair(&pairs, node, other);
        degree[other] = inherit_neighbours(&matrix, other, node);
      }
  }
  return lists_from_pairs(graph->nodes, &pairs, later, error);
}
