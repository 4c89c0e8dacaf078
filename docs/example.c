/* cc example.c $(pkg-config --cflags --libs subdeg) */
#include <stdio.h>
#include <subdeg.h>

/* Two conflicting courses in five slots. Algebra cannot take the last slot. */
static int build(subdeg_instance **instance, subdeg_error *error) {
  subdeg_builder *builder = NULL;
  int algebra, logic;
  int failed = subdeg_builder_new(5, &builder, error) ||
               subdeg_add_course(builder, "Algebra", 2, &algebra, error) ||
               subdeg_add_course(builder, "Logic", 2, &logic, error) ||
               subdeg_add_conflict(builder, algebra, logic, error) ||
               subdeg_add_unavailable(builder, algebra, 4, error) ||
               subdeg_builder_finish(builder, instance, error);
  subdeg_builder_free(builder);
  return failed;
}

int main(void) {
  const int from[] = {0, 1, 2, 3}, to[] = {2, 3, 0, 4};
  subdeg_error error;
  subdeg_instance *instance = NULL;
  subdeg_value *value = NULL;
  subdeg_options *options = NULL;
  subdeg_score *score = NULL;
  subdeg_finding *finding = NULL;
  subdeg_path *path = NULL;
  int failed = build(&instance, &error) || subdeg_solve(instance, SUBDEG_SAT, 10, &value, &error) ||
               subdeg_run_heuristic(instance, "degree", 0, NULL, &score, &error) ||
               subdeg_options_new(&options, &error) ||
               subdeg_options_set(options, "moves", "swap", &error) ||
               subdeg_decide(instance, NULL, 0, options, &finding, &error) ||
               subdeg_reconfigure(instance, from, to, 10, 1000, &path, &error);
  if (failed) {
    fprintf(stderr, "%s\n", error.message);
  } else {
    printf("subdegeneracy %d\n", value->subdegeneracy);
    printf("largest degree first has gap %d\n", score->gap);
    printf("%s\n", finding->proof.verdict == SUBDEG_CONNECTED ? "connected" : "not certified");
    for (size_t i = 0; i < path->move_count; i++) {
      char name[64];
      subdeg_vertex_name(instance, path->moves[i].event, name, sizeof name);
      printf("%s: %d -> %d\n", name, path->moves[i].from, path->moves[i].to);
    }
  }
  subdeg_path_free(path);
  subdeg_result_free(finding);
  subdeg_result_free(score);
  subdeg_options_free(options);
  subdeg_value_free(value);
  subdeg_instance_free(instance);
  return failed;
}
