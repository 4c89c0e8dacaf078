/* The command `feasible`: is there an ordering in S' with the given precedences. */
#include "exact/feasible.h"
#include "base/clock.h"
#include "cli/commands/commands.h"
#include "cli/input/load.h"
#include "cli/output/console.h"
#include "cli/output/name_line.h"
#include "cli/workers/memory_limit.h"
#include "cli/workers/running_time.h"

static subdeg_status print_json(const Instance *instance, const Feasibility *result,
                                subdeg_error *error) {
  bool yes = result->answer == ANSWER_SATISFIABLE, no = result->answer == ANSWER_UNSATISFIABLE;
  SCOPED(json_release) json_t *conflict = no ? json_array() : json_null();
  for (size_t i = 0; i < result->conflict.count; i += 2)
    if (json_array_append_new(
            conflict,
            json_vertices(instance, &(Ints){.at = result->conflict.at + i, .count = 2})) != 0)
      return FAIL_NO_MEMORY(error);
  SCOPED(json_release)
  json_t *row = json_pack(
      "{s:o, s:o, s:O, s:s, s:b}", "feasible", yes || no ? json_boolean(yes) : json_null(),
      "ordering", yes ? json_vertices(instance, &result->ordering) : json_null(), "conflict",
      conflict, "stage", result->needed_sat ? "sat" : "2sat", "checked", yes || result->confirmed);
  return write_json_line(stdout, row, error);
}

static void print_text(const Options *options, const Instance *instance,
                       const Feasibility *result) {
  const char *stage = result->needed_sat
                          ? "the SAT solver with acyclicity, as the 2-SAT model was cyclic"
                          : "2-SAT";
  if (result->answer == ANSWER_UNKNOWN) {
    puts("Unknown: the 2-SAT model was cyclic, and the SAT solver met the time limit.");
  } else if (result->answer == ANSWER_SATISFIABLE) {
    printf("Feasible: yes, decided by %s.\n", stage);
    print_vertices(options, "Ordering (checked)", instance, &result->ordering);
  } else {
    printf("Feasible: no, decided by %s.\nThese precedences conflict (%s):\n", stage,
           result->confirmed ? "checked: with S' they close a cycle" : "by the SAT solver's proof");
    for (size_t i = 0; i < result->conflict.count; i += 2)
      printf("  %s before %s\n", vertex_name(instance, result->conflict.at[i]).text,
             vertex_name(instance, result->conflict.at[i + 1]).text);
  }
}

subdeg_status run_feasible(const Options *options, subdeg_error *error) {
  SCOPED(instance_free) Instance instance = {0};
  SCOPED(problem_free) Problem problem = {0};
  SCOPED(problem_free) Problem expanded = {0};
  SCOPED(ints_free) Ints precedences = {0};
  SCOPED(feasibility_free) Feasibility result = {0};
  TRY(load_problem(options, &instance, &problem, error));
  TRY(load_precedences(options, &instance, &precedences, error));
  limit_own_memory(options);
  /* The formula on the expanded graph needs most of the memory. */
  TRY(problem_expand(&problem, (size_t)options->memory_limit / 4, &expanded, error));
  TRY(decide_feasibility(&expanded, &precedences, deadline_from_now(options->time_limit), &result,
                         error));
  if (options->json)
    TRY(print_json(&instance, &result, error));
  else
    print_text(options, &instance, &result);
  return already_reported(result.answer == ANSWER_UNKNOWN ? SUBDEG_LIMIT : SUBDEG_OK, error);
}
