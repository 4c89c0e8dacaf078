/* What a user's own loop over the library would do with a stream of small graphs in graph6:
 *   library-loop connectivity FILE   prints each verdict with 4 timeslots
 *   library-loop compare FILE        prints each subdegeneracy with F = {0, 1}, by SAT and by ILP
 */
#include "include/subdeg.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static subdeg_error error;

static void check(subdeg_status status) {
  if (status == SUBDEG_OK)
    return;
  fprintf(stderr, "%s\n", error.message);
  exit(EXIT_FAILURE);
}

static subdeg_instance *build(const char *line, int timeslots) {
  subdeg_builder *builder;
  subdeg_instance *instance;
  check(subdeg_builder_new(timeslots, &builder, &error));
  for (int v = 0, bit = 0; v < line[0] - '?'; v++) {
    char name[16];
    snprintf(name, sizeof name, "%d", v);
    check(subdeg_add_course(builder, name, 1, NULL, &error));
    for (int u = 0; u < v; u++, bit++)
      if ((line[1 + bit / 6] - '?') >> (5 - bit % 6) & 1)
        check(subdeg_add_conflict(builder, u, v, &error));
  }
  check(subdeg_builder_finish(builder, &instance, &error));
  subdeg_builder_free(builder);
  return instance;
}

static void print_verdict(const char *line) {
  static const char *const words[] = {"unknown", "connected", "disconnected", "infeasible"};
  subdeg_instance *instance = build(line, 4);
  subdeg_proof *proof;
  check(subdeg_connectivity(instance, 0, &proof, &error));
  puts(words[proof->verdict]);
  subdeg_proof_free(proof);
  subdeg_instance_free(instance);
}

static void print_value(const char *line) {
  subdeg_instance *instance = build(line, 0);
  subdeg_value *by_sat, *by_ilp;
  check(subdeg_instance_fix(instance, 0, &error));
  check(subdeg_instance_fix(instance, 1, &error));
  check(subdeg_solve(instance, SUBDEG_SAT, 0, &by_sat, &error));
  check(subdeg_solve(instance, SUBDEG_ILP, 0, &by_ilp, &error));
  printf("%d\n", by_ilp->subdegeneracy);
  subdeg_value_free(by_sat);
  subdeg_value_free(by_ilp);
  subdeg_instance_free(instance);
}

int main(int argc, char **argv) {
  FILE *graphs = argc == 3 ? fopen(argv[2], "r") : NULL;
  if (!graphs)
    return EXIT_FAILURE;
  for (char line[512] = ""; fgets(line, sizeof line, graphs);)
    (strcmp(argv[1], "compare") == 0 ? print_value : print_verdict)(line);
  fclose(graphs);
  return EXIT_SUCCESS;
}
