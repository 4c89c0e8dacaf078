/* Helpers of bench.py:
 *   peer edges VERTICES EDGES   prints a random edge list
 *   peer igraph FILE            reads it with igraph; prints the degeneracy and the coreness time
 *   peer eliminate FILE         the same with our reader and VertexElimination */
#include "base/clock.h"
#include "base/random.h"
#include "formats/reader.h"
#include "heuristic/heuristic.h"

#include <igraph/igraph.h>
#include <string.h>

/* Leaves out loops and repeats, which igraph would count. */
static int print_edges(int vertices, long long edges) {
  SCOPED(ints_free) Ints pairs = {0};
  SCOPED(lists_free) Lists graph = {0};
  Random random = {1};
  for (long long i = 0; i < 2 * edges; i++)
    ints_push(&pairs, random_below(&random, vertices));
  if (lists_from_edges(vertices, &pairs, &graph, NULL) != SUBDEG_OK)
    return EXIT_FAILURE;
  SCOPED(pool_free) Pool scratch = {0};
  bool *printed = POOL_ARRAY(&scratch, bool, graph.start[vertices]);
  random = (Random){1};
  for (long long i = 0; printed && i < edges; i++) {
    int u = random_below(&random, vertices), v = random_below(&random, vertices);
    ptrdiff_t entry = lists_find(&graph, min_int(u, v), max_int(u, v));
    if (entry >= 0 && !printed[entry]) {
      printed[entry] = true;
      printf("%d %d\n", u, v);
    }
  }
  return printed ? EXIT_SUCCESS : EXIT_FAILURE;
}

static int run_igraph(const char *path) {
  FILE *file = fopen(path, "r");
  igraph_t graph;
  igraph_vector_int_t cores;
  if (!file)
    return EXIT_FAILURE;
  igraph_read_graph_edgelist(&graph, file, 0, IGRAPH_UNDIRECTED); /* igraph aborts on failure */
  fclose(file);
  igraph_vector_int_init(&cores, 0);
  double start = clock_seconds();
  igraph_coreness(&graph, &cores, IGRAPH_ALL);
  printf("%lld %f\n", (long long)igraph_vector_int_max(&cores), clock_seconds() - start);
  return EXIT_SUCCESS;
}

static int run_elimination(const char *path) {
  SCOPED(instance_free) Instance instance = {0};
  SCOPED(problem_free) Problem problem = {0};
  SCOPED(ints_free) Ints order = {0};
  int value;
  if (instance_read(path, &(ReadOptions){0}, &instance, NULL) ||
      problem_from_instance(&instance, &problem, NULL))
    return EXIT_FAILURE;
  double start = clock_seconds();
  subdeg_status status = order_free_vertices(&problem, vertex_elimination, 0, &order, NULL);
  double seconds = clock_seconds() - start;
  if (status || rate_free_order(&problem, &order, false, &value, NULL))
    return EXIT_FAILURE;
  printf("%d %f\n", value, seconds);
  return EXIT_SUCCESS;
}

int main(int argc, char **argv) {
  if (argc == 4 && strcmp(argv[1], "edges") == 0)
    return print_edges((int)strtol(argv[2], NULL, 10), strtoll(argv[3], NULL, 10));
  if (argc == 3)
    return strcmp(argv[1], "igraph") == 0 ? run_igraph(argv[2]) : run_elimination(argv[2]);
  return EXIT_FAILURE;
}
