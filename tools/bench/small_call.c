/* The C side of python_parts.py: builds a graph and solves it, ROUNDS times.
 * Usage: small-call VERTICES ROUNDS < edges. Prints the subdegeneracy and the seconds a round. */
#include "base/clock.h"
#include "base/memory.h"

static int solve(int vertices, const Ints *ends) {
  subdeg_builder *builder = NULL;
  subdeg_instance *instance = NULL;
  subdeg_value *value = NULL;
  bool failed = subdeg_builder_new(0, &builder, NULL) ||
                subdeg_add_courses(builder, vertices, NULL, NULL, NULL) ||
                subdeg_add_conflicts(builder, ends->at, ends->count / 2, NULL) ||
                subdeg_builder_finish(builder, &instance, NULL) ||
                subdeg_solve(instance, SUBDEG_LINEAR, 0, &value, NULL);
  int subdegeneracy = failed ? -1 : value->subdegeneracy;
  subdeg_value_free(value);
  subdeg_instance_free(instance);
  subdeg_builder_free(builder);
  return subdegeneracy;
}

int main(int argc, char **argv) {
  SCOPED(ints_free) Ints ends = {0};
  if (argc != 3)
    return EXIT_FAILURE;
  int vertices = (int)strtol(argv[1], NULL, 10), rounds = (int)strtol(argv[2], NULL, 10);
  for (char word[16]; scanf("%15s", word) == 1;)
    ints_push(&ends, (int)strtol(word, NULL, 10));
  int value = solve(vertices, &ends);
  double start = clock_seconds();
  for (int i = 0; i < rounds; i++)
    value = solve(vertices, &ends);
  printf("%d %.9f\n", value, (clock_seconds() - start) / rounds);
  return value < 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}
