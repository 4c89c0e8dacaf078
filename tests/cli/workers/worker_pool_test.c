/* Workers that take batches, with a task in the middle of one that misbehaves. */
#include "cli/output/console.h"
#include "cli/output/json_line.h"
#include "cli/workers/json_wire.h"
#include "cli/workers/worker_pool.h"
#include "model/digest.h"
#include "tests/support/sample.h"
#include "tests/support/test.h"

#include <errno.h>
#include <signal.h>
#include <unistd.h>

enum { TASKS = 40, VICTIM = 17, LONG_TEXT = 3 * REPORT_BYTES };

static void (*mishap)(void);

static subdeg_status run(const TaskContext *context, const void *task, subdeg_error *error) {
  const TaskInput *input = task;
  TRY(task_report(context,
                  json_pack("{s:i, s:i, s:s}", "task", input->task, "process", getpid(), "digest",
                            instance_digest(input->analysis->problem.instance).text),
                  error));
  if (input->task == VICTIM && mishap)
    mishap();
  return task_report(context, json_pack("{s:s}", "status", "finished"), error);
}

typedef struct {
  Options options;
  WorkerPool pool;
  Sample samples[TASKS];
  Task tasks[TASKS];
} Rig;

static void rig_free(Rig *rig) {
  worker_pool_free(&rig->pool);
  for (int i = 0; i < TASKS; i++) {
    task_forget_reports(&rig->tasks[i]);
    sample_free(&rig->samples[i]);
  }
}

/* The first worker gets all tasks as one batch. */
static void rig_start(Rig *rig, TaskFunction *function, int workers, double time_limit) {
  console_start();
  rig->options = (Options){.time_limit = time_limit, .memory_limit = 1 << 30};
  OK(worker_pool_init(&rig->pool, (WorkerSetup){.options = &rig->options, .run = function}, workers,
                      &error));
  for (int i = 0; i < TASKS; i++) {
    sample_random(&rig->samples[i], i, 10);
    rig->tasks[i] = (Task){.instance = &rig->samples[i].instance, .input = {.task = i}};
    OK(worker_pool_submit(&rig->pool, &rig->tasks[i], false, &error));
  }
  OK(worker_give(rig->pool.workers, &rig->pool.setup, &rig->pool.waiting, TASKS, &error));
  EXPECT(rig->pool.workers->held.count == TASKS);
}

static void await_results(Rig *rig, int count) {
  while (rig->pool.ended.count < count)
    OK(worker_pool_poll(&rig->pool, true, &error));
}

static void expect_one_casualty(void (*act)(void), double time_limit, const char *status) {
  SCOPED(rig_free) Rig rig = {0};
  mishap = act;
  rig_start(&rig, run, 1, time_limit);
  await_results(&rig, TASKS);
  for (int i = 0; i < TASKS; i++) {
    const json_t *result = rig.tasks[i].result;
    ck_assert_str_eq(json_text_at(result, "status"), i == VICTIM ? status : "finished");
    EXPECT(json_number_at(result, "task") == i);
    EXPECT(!strcmp(json_text_at(result, "digest"), instance_digest(&rig.samples[i].instance).text));
    bool has_first_worker =
        json_number_at(result, "process") == json_number_at(rig.tasks[0].result, "process");
    EXPECT(has_first_worker == (i <= VICTIM || !act));
  }
}

TEST(one_worker_does_a_whole_batch) {
  expect_one_casualty(NULL, INFINITY, "finished");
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

TEST(a_crash_in_the_middle_of_a_batch_costs_one_result) {
  expect_one_casualty(crash, INFINITY, "crashed");
  expect_one_casualty(exit_early, INFINITY, "crashed");
  expect_one_casualty(lack_memory, INFINITY, "memory");
}

TEST(a_hang_in_the_middle_of_a_batch_costs_one_result) {
  expect_one_casualty(hang, 0.3, "timeout");
  expect_one_casualty(freeze, 0.3, "timeout");
}

TEST(the_rest_of_a_stuck_batch_goes_to_another_worker) {
  SCOPED(rig_free) Rig rig = {0};
  mishap = hang;
  rig_start(&rig, run, 2, INFINITY);
  await_results(&rig, TASKS - 1);
  OK(worker_pool_stop(&rig.pool, &error));
  EXPECT(rig.pool.ended.count == TASKS - 1);
  for (int i = 0; i < TASKS; i++)
    ck_assert_str_eq(json_text_at(rig.tasks[i].result, "status"), i == VICTIM ? "" : "finished");
}

static json_t *long_message(int task) {
  return json_pack("{s:o}", "text", json_sprintf("%*d", task == VICTIM ? LONG_TEXT : 30000, task));
}

static subdeg_status talk(const TaskContext *context, const void *task, subdeg_error *error) {
  return task_report(context, long_message(((const TaskInput *)task)->task), error);
}

TEST(reports_larger_than_the_shared_buffer_arrive_whole) {
  SCOPED(rig_free) Rig rig = {0};
  rig_start(&rig, talk, 1, INFINITY);
  await_results(&rig, TASKS);
  for (int i = 0; i < TASKS; i++) {
    SCOPED(json_release) json_t *sent = long_message(i);
    EXPECT(!strcmp(json_text_at(rig.tasks[i].result, "text"), json_text_at(sent, "text")));
  }
}

static json_t *json_of_every_kind(void) {
  return json_loads(
      "{\"z\": [0, -9223372036854775808, 0.1, 1e-06, true, false, null, {}, []],"
      " \"\": {\"\\u00e9\\n\": \"a\\u0000b\"}, \"a\": [\"\", \"\\\"/\\u007f\", \"\\\\\"]}",
      JSON_ALLOW_NUL, NULL);
}

TEST(a_json_line_is_what_jansson_prints) {
  SCOPED(text_free) Text line = {0};
  SCOPED(json_release) json_t *value = json_of_every_kind();
  char *wanted = json_dumps(value, JSON_LINE_FLAGS);
  append_json(&line, value);
  ck_assert_str_eq(line.at, wanted);
  free(wanted);
}

TEST(json_survives_the_wire_and_a_cut_is_noticed) {
  SCOPED(text_free) Text bytes = {0};
  SCOPED(json_release) json_t *value = json_of_every_kind();
  json_to_wire(value, &bytes);
  SCOPED(json_release) json_t *copy = json_from_wire(bytes.at, bytes.length);
  EXPECT(json_equal(value, copy));
  ck_assert_str_eq(json_object_iter_key(json_object_iter(copy)), "z");
  for (size_t length = 0; length < bytes.length; length++)
    EXPECT(!json_from_wire(bytes.at, length));
}
