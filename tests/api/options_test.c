/* The calls that take options. tests/python holds their answers against the command. */
#include "base/clock.h"
#include "base/random.h"
#include "tests/support/allocation.h"
#include "tests/support/test.h"

#include <pthread.h>
#include <stdio.h>
#include <unistd.h>

typedef struct {
  subdeg_options *options;
  subdeg_builder *builder;
  subdeg_reader *reader;
  subdeg_instance *instance, *copy;
  subdeg_solution *solution;
  subdeg_score *score;
  subdeg_feasibility *feasibility;
  subdeg_decoded *decoded;
  subdeg_finding *finding;
  subdeg_route *route;
  subdeg_verified *verified;
  subdeg_description *description;
  subdeg_inspection *inspection;
  subdeg_strings *text;
  char model[32], answer[32];
} Handles;

static void handles_free(Handles *made) {
  void *results[] = {made->solution, made->score,     made->feasibility, made->decoded,
                     made->finding,  made->route,     made->verified,    made->description,
                     made->text,     made->inspection};
  for (size_t i = 0; i < COUNT_OF(results); i++)
    subdeg_result_free(results[i]);
  subdeg_reader_free(made->reader);
  subdeg_options_free(made->options);
  subdeg_builder_free(made->builder);
  subdeg_instance_free(made->instance);
  subdeg_instance_free(made->copy);
  unlink(made->model);
  unlink(made->answer);
}

static void make_file(char *path, const char *text) {
  strcpy(path, "/tmp/subdeg-test-XXXXXX"); /* NOLINT(clang-analyzer-security.insecureAPI.strcpy) */
  int descriptor = mkstemp(path);
  EXPECT(descriptor >= 0 && dprintf(descriptor, "%s", text) >= 0 && close(descriptor) == 0);
}

/* `words` holds names and values in turn, and ends with NULL. */
static subdeg_status choose(Handles *made, const char *const *words, subdeg_error *error) {
  TRY(subdeg_options_new(&made->options, error));
  for (; *words; words += 2)
    TRY(subdeg_options_set(made->options, words[0], words[1], error));
  return SUBDEG_OK;
}
#define CHOOSE(made, error, ...) choose(made, (const char *[]){__VA_ARGS__, NULL}, error)

/* The path a - b - c, from two students. */
static subdeg_status build_path(Handles *made, subdeg_error *error) {
  TRY(subdeg_builder_new(2, &made->builder, error));
  TRY(subdeg_add_courses(made->builder, 3, &(subdeg_strings){"a\0b\0c", 6}, NULL, error));
  TRY(subdeg_add_enrolments(made->builder, (int[]){0, 0, 0, 1, 1, 1, 1, 2}, 4, error));
  TRY(subdeg_add_adjacency(made->builder, (int[]){1, 0, 1}, (int[]){1, 2}, error));
  TRY(subdeg_builder_name(made->builder, "path", 1, &(subdeg_strings){"am\0pm", 6}, error));
  return subdeg_builder_finish(made->builder, &made->instance, error);
}

static subdeg_status use_orderings(const void *unused, subdeg_error *error) {
  (void)unused;
  SCOPED(handles_free) Handles made = {0};
  make_file(made.model, "");
  make_file(made.answer, "s UNSATISFIABLE\n");
  TRY(build_path(&made, error));
  EXPECT(strcmp(subdeg_instance_warnings(made.instance), "dropped 1 self-loop\n") == 0);
  TRY(CHOOSE(&made, error, "solver", "ilp", "cold", "yes", "to", "cnf", "bound", "0"));
  TRY(subdeg_solve_with(made.instance, made.options, &made.solution, error));
  EXPECT(made.solution->value.subdegeneracy == 1 && !made.solution->warm_start);
  TRY(subdeg_score_ordering(made.instance, (int[]){0, 2, 1}, 3, NULL, &made.score, error));
  EXPECT(made.score->gap == 1 && made.score->critical.at[0] == 1 && !made.score->violation);
  TRY(subdeg_feasible(made.instance, (int[]){0, 1, 1, 0}, 2, NULL, &made.feasibility, error));
  EXPECT(!made.feasibility->feasible && made.feasibility->conflict.count == 4);
  TRY(subdeg_export(made.instance, made.model, NULL, 0, made.options, error));
  TRY(subdeg_decode(made.instance, made.model, made.answer, NULL, &made.decoded, error));
  EXPECT(made.decoded->claimed_lower == 1 && made.decoded->lower == -1);
  return SUBDEG_OK;
}

static subdeg_status use_verdicts(const void *unused, subdeg_error *error) {
  (void)unused;
  SCOPED(handles_free) Handles made = {0};
  int slots[3];
  TRY(build_path(&made, error));
  TRY(CHOOSE(&made, error, "moves", "single,kempe", "figure", "yes"));
  TRY(subdeg_decide(made.instance, NULL, 0, made.options, &made.finding, error));
  const subdeg_finding *single = made.finding, *kempe = single->next;
  EXPECT(single->proof.verdict == SUBDEG_DISCONNECTED && single->stuck && single->separating.count);
  EXPECT(kempe->proof.verdict == SUBDEG_CONNECTED && strstr(kempe->figure, ">pm<") && !kempe->next);
  TRY(subdeg_verify_with(made.instance, single->proof.certificate, NULL, &made.verified, error));
  EXPECT(strcmp(made.verified->neighbourhood, "single") == 0 && !made.verified->note);
  TRY(subdeg_sample_with(made.instance, 0, NULL, slots, NULL, error));
  TRY(subdeg_reconfigure_with(made.instance, slots, (int[]){!slots[0], !slots[1], !slots[2]}, NULL,
                              &made.route, error));
  EXPECT(made.route->path.move_count == 1 && made.route->partners[0] == -1);
  return SUBDEG_OK;
}

static subdeg_status use_files(const void *unused, subdeg_error *error) {
  (void)unused;
  SCOPED(handles_free) Handles made = {0};
  make_file(made.model, "");
  TRY(CHOOSE(&made, error, "timeslots", "30"));
  TRY(subdeg_read("instances/toy.ctt", made.options, &made.copy, error));
  TRY(subdeg_save(made.copy, made.model, NULL, error));
  TRY(subdeg_reader_open(made.model, NULL, &made.reader, error));
  TRY(subdeg_reader_next(made.reader, &made.instance, error));
  TRY(subdeg_to_text(made.instance, NULL, &made.text, error));
  subdeg_instance_free(made.copy);
  TRY(subdeg_from_text(made.text->at, &made.copy, error));
  TRY(subdeg_describe(made.copy, &made.description, error));
  EXPECT(made.description->fixed.count == 30 && made.description->conflicts == 90);
  return SUBDEG_OK;
}

TEST(the_calls_with_options_work_and_survive_allocation_failures) {
  subdeg_status (*const scenarios[])(const void *, subdeg_error *) = {use_orderings, use_verdicts,
                                                                      use_files};
  for (size_t i = 0; i < COUNT_OF(scenarios); i++) {
    OK(scenarios[i](NULL, &error));
    survive_allocation_failures(scenarios[i], NULL);
  }
}

TEST(bad_options_and_arguments_are_refused) {
  SCOPED(handles_free) Handles made = {0};
  const char *const bad[][2] = {{"colour", "3"},      {"seed", "-1"},   {"time-limit", "nan"},
                                {"moves", "kempe,x"}, {"moves", ""},    {"room-count", "0"},
                                {"header", "maybe"},  {"solver", "z3"}, {"memory-limit", "much"}};
  OK(subdeg_options_new(&made.options, &error));
  for (size_t i = 0; i < COUNT_OF(bad); i++)
    FAILS(subdeg_options_set(made.options, bad[i][0], bad[i][1], &error), SUBDEG_BAD_INPUT,
          bad[i][0]);
  OK(build_path(&made, &error));
  FAILS(subdeg_score_ordering(made.instance, (int[]){5}, 1, NULL, &made.score, &error),
        SUBDEG_BAD_INPUT, "vertex 5");
  FAILS(subdeg_run_heuristic(made.instance, "best", 0, NULL, &made.score, &error), SUBDEG_BAD_INPUT,
        "elimination|");
  FAILS(subdeg_decide(made.instance, (int[]){0, 1, 7}, 1, NULL, &made.finding, &error),
        SUBDEG_BAD_INPUT, "timetable 1");
  FAILS(subdeg_from_text("{}", &made.copy, &error), SUBDEG_BAD_INPUT, "subdeg-instance");
  subdeg_builder_free(made.builder);
  OK(subdeg_builder_new(0, &made.builder, &error));
  FAILS(subdeg_add_courses(made.builder, 2, &(subdeg_strings){"a", 2}, NULL, &error),
        SUBDEG_BAD_INPUT, "expected 2 names");
  OK(subdeg_add_courses(made.builder, 2, NULL, NULL, &error));
  FAILS(subdeg_add_course(made.builder, "a", 1, NULL, &error), SUBDEG_BAD_INPUT, "all courses");
}

static void *cancel_soon(void *options) {
  usleep(200000);
  subdeg_cancel(options);
  return NULL;
}

/* Without the cancel, none of these would end within hours. */
TEST(another_thread_can_cancel_each_solver_and_a_verdict) {
  const char *const solvers[] = {"sat", "ilp", NULL};
  for (size_t i = 0; i < COUNT_OF(solvers); i++) {
    SCOPED(handles_free) Handles made = {0};
    int size = solvers[i] ? 70 : 200;
    Random random = {1};
    pthread_t thread;
    OK(subdeg_builder_new(solvers[i] ? 0 : 20, &made.builder, &error));
    OK(subdeg_add_courses(made.builder, size, NULL, NULL, &error));
    for (int pair = 0; pair < size * size; pair++)
      if (pair / size < pair % size && random_below(&random, 2))
        OK(subdeg_add_conflict(made.builder, pair / size, pair % size, &error));
    OK(subdeg_builder_finish(made.builder, &made.instance, &error));
    OK(CHOOSE(&made, &error, "time-limit", "0", "cold", "yes", "encoding", "order", "solver",
              solvers[i] ? solvers[i] : "linear"));
    EXPECT(pthread_create(&thread, NULL, cancel_soon, made.options) == 0);
    FAILS(solvers[i] ? subdeg_solve_with(made.instance, made.options, &made.solution, &error)
                     : subdeg_decide(made.instance, NULL, 0, made.options, &made.finding, &error),
          SUBDEG_CANCELLED, "cancelled");
    pthread_join(thread, NULL);
    EXPECT(!made.solution && !made.finding);
    FAILS(subdeg_read("instances/toy.ctt", made.options, &made.copy, &error), SUBDEG_CANCELLED, "");
    OK(subdeg_solve_with(made.instance, NULL, &made.solution, &error));
  }
}
