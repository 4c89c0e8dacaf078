/* Workers that take chunks, with a task in the middle of one that misbehaves. */
#include "cli/output/console.h"
#include "cli/workers/worker_pool.h"
#include "model/digest.h"
#include "tests/support/sample.h"
#include "tests/support/test.h"

#include <errno.h>
#include <signal.h>
#include <unistd.h>

enum { TASKS = 40, BAD_TASK = 17, LONG_TEXT = 3 * REPORT_BYTES };

static void (*misbehave)(void);

static subdeg_status run(const TaskContext *context, const TaskInput *input, subdeg_error *error) {
  TRY(task_report(context,
                  json_pack("{s:i, s:i, s:s}", "task", input->task, "process", getpid(), "digest",
                            instance_digest(input->analysis->problem.instance).text),
                  error));
  if (input->task == BAD_TASK && misbehave)
    misbehave();
  return task_report(context, json_pack("{s:s}", "status", "finished"), error);
}

typedef struct {
  Options options;
  WorkerPool pool;
  Sample samples[TASKS];
  Task tasks[TASKS];
} Fixture;

static void fixture_free(Fixture *fixture) {
  worker_pool_free(&fixture->pool);
  for (int i = 0; i < TASKS; i++) {
    task_forget_reports(&fixture->tasks[i]);
    sample_free(&fixture->samples[i]);
  }
}

/* The first worker gets all tasks as one chunk. */
static void fixture_start(Fixture *fixture, TaskFunction *function, int workers,
                          double time_limit) {
  console_start();
  fixture->options = (Options){.time_limit = time_limit, .memory_limit = 1 << 30};
  OK(worker_pool_init(&fixture->pool, (WorkerSetup){.options = &fixture->options, .run = function},
                      workers, &error));
  for (int i = 0; i < TASKS; i++) {
    sample_random(&fixture->samples[i], i, 10);
    fixture->tasks[i] = (Task){.instance = &fixture->samples[i].instance, .input = {.task = i}};
    OK(worker_pool_submit(&fixture->pool, &fixture->tasks[i], false, &error));
  }
  OK(worker_give(fixture->pool.workers, &fixture->pool.setup, &fixture->pool.waiting, TASKS,
                 &error));
  EXPECT(fixture->pool.workers->held.count == TASKS);
}

static void await_results(Fixture *fixture, int count) {
  while (fixture->pool.ended.count < count)
    OK(worker_pool_poll(&fixture->pool, true, &error));
}

static void expect_one_bad_result(void (*act)(void), double time_limit, const char *status) {
  SCOPED(fixture_free) Fixture fixture = {0};
  misbehave = act;
  fixture_start(&fixture, run, 1, time_limit);
  await_results(&fixture, TASKS);
  for (int i = 0; i < TASKS; i++) {
    const json_t *result = fixture.tasks[i].result;
    ck_assert_str_eq(json_text_at(result, "status"), i == BAD_TASK ? status : "finished");
    EXPECT(json_number_at(result, "task") == i);
    EXPECT(!strcmp(json_text_at(result, "digest"),
                   instance_digest(&fixture.samples[i].instance).text));
    bool has_first_worker =
        json_number_at(result, "process") == json_number_at(fixture.tasks[0].result, "process");
    EXPECT(has_first_worker == (i <= BAD_TASK || !act));
  }
}

TEST(one_worker_does_a_whole_chunk) {
  expect_one_bad_result(NULL, INFINITY, "finished");
}

static void crash(void) {
  raise(SIGKILL);
}

static void exit_early(void) {
  _exit(EXIT_SUCCESS);
}

static void lack_memory(void) {
  errno = ENOMEM;
  abort();
}

static void hang(void) {
  for (;;)
    pause();
}

static void freeze(void) {
  raise(SIGSTOP);
}

TEST(a_crash_in_the_middle_of_a_chunk_costs_one_result) {
  expect_one_bad_result(crash, INFINITY, "crashed");
  expect_one_bad_result(exit_early, INFINITY, "crashed");
  expect_one_bad_result(lack_memory, INFINITY, "memory");
}

TEST(a_hang_in_the_middle_of_a_chunk_costs_one_result) {
  expect_one_bad_result(hang, 0.3, "timeout");
  expect_one_bad_result(freeze, 0.3, "timeout");
}

TEST(the_rest_of_a_stuck_chunk_goes_to_another_worker) {
  SCOPED(fixture_free) Fixture fixture = {0};
  misbehave = hang;
  fixture_start(&fixture, run, 2, INFINITY);
  await_results(&fixture, TASKS - 1);
  OK(worker_pool_stop(&fixture.pool, &error));
  EXPECT(fixture.pool.ended.count == TASKS - 1);
  for (int i = 0; i < TASKS; i++)
    ck_assert_str_eq(json_text_at(fixture.tasks[i].result, "status"),
                     i == BAD_TASK ? "" : "finished");
}

static json_t *long_message(int task) {
  return json_pack("{s:o}", "text",
                   json_sprintf("%*d", task == BAD_TASK ? LONG_TEXT : 30000, task));
}

static subdeg_status talk(const TaskContext *context, const TaskInput *input, subdeg_error *error) {
  return task_report(context, long_message(input->task), error);
}

TEST(reports_larger_than_the_shared_buffer_arrive_whole) {
  SCOPED(fixture_free) Fixture fixture = {0};
  fixture_start(&fixture, talk, 1, INFINITY);
  await_results(&fixture, TASKS);
  for (int i = 0; i < TASKS; i++) {
    SCOPED(json_release) json_t *sent = long_message(i);
    EXPECT(!strcmp(json_text_at(fixture.tasks[i].result, "text"), json_text_at(sent, "text")));
  }
}
