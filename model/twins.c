/* Finds twins by sorting the nodes by a hash of their neighbours. docs/proofs/encodings.md proves
 * that they may be merged. */
#include "model/twins.h"

#include "base/random.h"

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

/* A sum, so that the order does not count. Free twins are adjacent, so a free node adds itself. */
static uint64_t neighbourhood_hash(const Problem *problem, int node) {
  uint64_t hash = problem->fixed[node] ? 0 : node_hash(node);
  FOR_NEIGHBOURS (other, problem->graph.adjacent, node)
    hash += edge_matters(problem, node, other) ? node_hash(other) : 0;
  return hash;
}

/* Each neighbour of `a` that matters, other than `b`, is one of `b`. */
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

/* Numbers the classes by their first node. */
static subdeg_status find_classes(const Problem *problem, bool merge, Ints *class_of, int *classes,
                                  subdeg_error *error) {
  int nodes = problem->graph.nodes;
  SCOPED(pool_free) Pool scratch = {0};
  Signature *signatures = POOL_ARRAY(&scratch, Signature, nodes);
  int *leader = POOL_ARRAY(&scratch, int, nodes); /* by node: the first of its class */
  TRY(MEMORY_STATUS(scratch, error));
  TRY(ints_reset(class_of, (size_t)nodes, error));
  for (int node = 0; node < nodes; node++) {
    leader[node] = node;
    signatures[node] = (Signature){neighbourhood_hash(problem, node), node};
  }
  qsort(signatures, (size_t)nodes, sizeof(Signature), compare_signatures);
  for (int i = 1; merge && i < nodes; i++) {
    /* Not against the leader, whose edges inside F would be read again for each twin. */
    int node = signatures[i].node, previous = signatures[i - 1].node;
    if (signatures[i].hash == signatures[i - 1].hash && are_twins(problem, previous, node))
      leader[node] = leader[previous];
  }
  *classes = 0;
  for (int node = 0; node < nodes; node++) {
    if (leader[node] == node)
      class_of->at[node] = (*classes)++;
    else
      class_of->at[node] = class_of->at[leader[node]];
  }
  return SUBDEG_OK;
}

static subdeg_status merge_classes(const Problem *problem, const int *class_of, int classes,
                                   Twins *twins, subdeg_error *error) {
  const Graph *graph = &problem->graph;
  SCOPED(ints_free) Ints sizes = {0};
  SCOPED(ints_free) Ints pairs = {0};
  TRY(ints_reset(&sizes, (size_t)classes, error));
  twins->classes.fixed = NEW_ARRAY(bool, classes);
  if (!twins->classes.fixed)
    return FAIL_NO_MEMORY(error);
  for (int node = 0; node < graph->nodes; node++) {
    sizes.at[class_of[node]] += graph_size(graph, node);
    twins->classes.fixed[class_of[node]] = problem->fixed[node];
    FOR_NEIGHBOURS (other, graph->adjacent, node)
      if (other < node && edge_matters(problem, node, other))
        ints_push_pair(&pairs, class_of[node], class_of[other]);
  }
  TRY(graph_build(classes, sizes.at, &pairs, &twins->classes.graph, error));
  /* That has emptied `pairs`, which now takes the members. */
  for (int vertex = 0; vertex < graph->vertices; vertex++)
    ints_push_pair(&pairs, class_of[graph_node(graph, vertex)], vertex);
  return lists_from_pairs(classes, &pairs, &twins->members, error);
}

subdeg_status twins_find(const Problem *problem, bool merge, Twins *twins, subdeg_error *error) {
  SCOPED(ints_free) Ints class_of = {0};
  int classes;
  TRY(find_classes(problem, merge, &class_of, &classes, error));
  return merge_classes(problem, class_of.at, classes, twins, error);
}

subdeg_status twins_find_in_order(const Problem *problem, const Ints *ordering, bool from_back,
                                  Twins *twins, subdeg_error *error) {
  SCOPED(ints_free) Ints class_of = {0};
  SCOPED(ints_free) Ints place = {0}; /* by class: from the back, and from 1 */
  int classes, placed = 0;
  TRY(find_classes(problem, true, &class_of, &classes, error));
  TRY(ints_reset(&place, (size_t)classes, error));
  for (size_t i = ordering->count; i-- > 0;) {
    int *own = &place.at[class_of.at[graph_node(&problem->graph, ordering->at[i])]];
    if (!*own)
      *own = ++placed;
  }
  for (size_t node = 0; node < class_of.count; node++) {
    int *own = &place.at[class_of.at[node]];
    if (!*own) /* a class that the ordering lacks comes first */
      *own = ++placed;
    class_of.at[node] = from_back ? *own - 1 : classes - *own;
  }
  return merge_classes(problem, class_of.at, classes, twins, error);
}

void twins_free(Twins *twins) {
  problem_free(&twins->classes);
  lists_free(&twins->members);
}
