#include "model/twins.h"

#include "model/base/random.h"

typedef struct {
  uint64_t hash;
  int node;
} Signature;

static uint64_t node_hash(int node) {
  return random_next(&(Random){(uint64_t)node});
}

static bool edge_matters(const Problem *problem, int a, int b) {
  return !problem->fixed[a] || !problem->fixed[b];
}

static uint64_t neighbourhood_hash(const Problem *problem, int node) {
  uint64_t hash = problem->fixed[node] ? 0 : node_hash(node);
  FOR_NEIGHBOURS (other, problem->graph.adjacent, node)
    hash += edge_matters(problem, node, other) ? node_hash(other) : 0;
  return hash;
}

static bool shares_neighbours(const Problem *problem, int a, int b) {
  FOR_NEIGHBOURS (other, problem->graph.adjacent, a)
    if (other != b && edge_matters(problem, a, other) &&
        lists_find(&problem->graph.adjacent, b, other) < 0)
      return false;
  return true;
}

/* Hashes only propose a pair; this decides. */
static bool are_twins(const Problem *problem, int a, int b) {
  return problem->fixed[a] == problem->fixed[b] &&
         (problem->fixed[a] || lists_find(&problem->graph.adjacent, a, b) >= 0) &&
         shares_neighbours(problem, a, b) && shares_neighbours(problem, b, a);
}

static int compare_signatures(const void *left, const void *right) {
  const Signature *a = left, *b = right;
  return a->hash != b->hash ? (a->hash > b->hash) - (a->hash < b->hash) : a->node - b->node;
}

static void find_leaders(const Problem *problem, Signature *signatures, int *leader) {
  int nodes = problem->graph.nodes;
  for (int node = 0; node < nodes; node++)
    signatures[node] = (Signature){neighbourhood_hash(problem, node), node};
  qsort(signatures, (size_t)nodes, sizeof(Signature), compare_signatures);
  for (int i = 1; i < nodes; i++) {
    int node = signatures[i].node, candidate = leader[signatures[i - 1].node];
    if (signatures[i].hash == signatures[i - 1].hash && are_twins(problem, candidate, node))
      leader[node] = candidate;
  }
}

subdeg_status twins_find(const Problem *problem, bool merge, Twins *twins, subdeg_error *error) {
  const Graph *graph = &problem->graph;
  SCOPED(pool_free) Pool scratch = {0};
  SCOPED(ints_free) Ints pairs = {0};
  Signature *signatures = POOL_ARRAY(&scratch, Signature, graph->nodes);
  int *leader = POOL_ARRAY(&scratch, int, graph->nodes);
  int *class_of = POOL_ARRAY(&scratch, int, graph->nodes);
  int *sizes = POOL_ARRAY(&scratch, int, graph->nodes);
  twins->classes.fixed = NEW_ARRAY(bool, graph->nodes);
  if (scratch.failed || !twins->classes.fixed)
    return FAIL_NO_MEMORY(error);
  for (int node = 0; node < graph->nodes; node++)
    leader[node] = node;
  if (merge)
    find_leaders(problem, signatures, leader);

  int classes = 0;
  for (int node = 0; node < graph->nodes; node++) {
    class_of[node] = leader[node] == node ? classes++ : class_of[leader[node]];
    sizes[class_of[node]] += graph_size(graph, node);
    twins->classes.fixed[class_of[node]] = problem->fixed[node];
    FOR_NEIGHBOURS (other, graph->adjacent, node)
      if (other < node && edge_matters(problem, node, other))
        ints_push_pair(&pairs, class_of[node], class_of[other]);
  }
  TRY(graph_build(classes, sizes, &pairs, &twins->classes.graph, error));
  for (int vertex = 0; vertex < graph->vertices; vertex++)
    ints_push_pair(&pairs, class_of[graph_node(graph, vertex)], vertex);
  return lists_from_pairs(classes, &pairs, &twins->members, error);
}

void twins_free(Twins *twins) {
  problem_free(&twins->classes);
  lists_free(&twins->members);
}
