/* The command `score`: rates an ordering that the user gives. */
#include "api/shared/score.h"
#include "cli/commands/commands.h"
#include "cli/input/load.h"
#include "cli/output/console.h"
#include "cli/output/name_line.h"
#include "formats/name_list.h"

static subdeg_status print_json(const Instance *instance, const Score *score, subdeg_error *error) {
  /* clang-format off */
  SCOPED(json_release) json_t *row = json_pack(
      "{s:o, s:b, s:o, s:o, s:i, s:o, s:o, s:i}",
      "instance", json_text(text_string(&instance->name)),
      "in_s_prime", score->in_s_prime,
      "violation", score->in_s_prime ? json_null() : json_text(score->violation.message),
      "value", json_optional(score->in_s_prime ? score->value : -1),
      "subdegeneracy", score->optimum,
      "gap", json_optional(score->in_s_prime ? score->value - score->optimum : -1),
      "critical", json_vertices(instance, &score->critical),
      "with_prefix", score->with_prefix);
  /* clang-format on */
  return write_json_line(stdout, row, error);
}

subdeg_status run_score(const Options *options, subdeg_error *error) {
  const char *path = options->arguments.at[1];
  SCOPED(instance_free) Instance instance = {0};
  SCOPED(problem_free) Problem problem = {0};
  SCOPED(ints_free) Ints given = {0};
  SCOPED(score_free) Score score = {0};
  TRY(load_problem(options, &instance, &problem, error));
  TRY(read_ordering(&instance, path, &given, error));
  TRY(in_file(path, complete_ordering(&problem, &given, &score, error), error));
  TRY(rate_ordering(&problem, &score, error));
  if (score.added_fixed)
    print_note(options, "the ordering leaves out %d fixed vertices; they go first",
               score.added_fixed);
  if (options->json)
    return print_json(&instance, &score, error);
  if (score.in_s_prime) {
    printf("%s: the ordering is in S'.\nValue %d, subdegeneracy %d, gap %d.\n",
           text_string(&instance.name), score.value, score.optimum, score.value - score.optimum);
    print_vertices(options, "The value is set by", &instance, &score.critical);
  } else {
    printf("%s: %s.\nThe subdegeneracy is %d.\n", text_string(&instance.name),
           score.violation.message, score.optimum);
  }
  if (!score.in_s_prime || score.with_prefix < score.value)
    printf("With F right after its longest independent prefix, it would have value %d.\n",
           score.with_prefix);
  return SUBDEG_OK;
}
