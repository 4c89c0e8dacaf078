/* A graph with its fixed set F: what subdegeneracy is defined on. Starts as {0}.
 * No value depends on an edge inside F, so the timeslot clique of H_G is left out. */
#ifndef MODEL_PROBLEM_H
#define MODEL_PROBLEM_H

#include "model/instance.h"

typedef struct {
  Graph graph;
  bool *fixed;              /* by node */
  const Instance *instance; /* names the vertices; NULL for a reduced problem */
  bool borrows_graph;
} Problem;

/* H_G, where F holds the slots, the events with one available slot, and the user's choice.
 * For a plain graph, G with the user's choice. The instance must outlive the problem. */
subdeg_status problem_from_instance(const Instance *instance, Problem *problem,
                                    subdeg_error *error);

/* G with nothing fixed, whose subdegeneracy is deg(G). */
subdeg_status problem_without_fixed(const Instance *instance, Problem *problem,
                                    subdeg_error *error);

/* The same problem with a node for each vertex. SUBDEG_LIMIT if that takes more than
 * `memory_bytes`. `problem` must outlive the result. */
subdeg_status problem_expand(const Problem *problem, size_t memory_bytes, Problem *expanded,
                             subdeg_error *error);

/* The problem induced by the nodes in `keep`, renumbered in order. */
subdeg_status problem_restrict(const Problem *problem, const bool *keep, Problem *part,
                               subdeg_error *error);
void problem_free(Problem *problem);

static inline bool problem_is_fixed(const Problem *problem, int vertex) {
  return problem->fixed[graph_node(&problem->graph, vertex)];
}

int problem_free_vertex_count(const Problem *problem);
Name problem_vertex_name(const Problem *problem, int vertex);

#endif
