/* A command with several rows for each instance. */
#include "cli/batch/batch.h"
#include "cli/batch/results_file.h"
#include "cli/output/console.h"
#include "tests/support/test.h"

#include <unistd.h>

enum { INSTANCES = 50, ROWS = 3 };

static subdeg_status describe(const Options *options, const TaskInput *input, json_t *row,
                              subdeg_error *error) {
  (void)options;
  return json_put(row, "row", json_integer(input->row), error);
}

static subdeg_status run(const TaskContext *context, const TaskInput *input, subdeg_error *error) {
  const json_t *last = json_array_get(input->earlier, (size_t)input->row - 1);
  return task_report(context,
                     json_pack("{s:I, s:I, s:I}", "earlier",
                               (json_int_t)json_array_size(input->earlier), "last_index",
                               json_number_at(last, "index"), CARRIED_KEY,
                               last ? json_number_at(last, CARRIED_KEY) + 10 : 10),
                     error);
}

static subdeg_status finish(const Options *options, json_t *row, subdeg_error *error) {
  (void)options;
  return json_put(row, "sum", json_integer(json_number_at(row, CARRIED_KEY)), error);
}

static subdeg_status count(const json_t *row, void *shown) {
  EXPECT(json_array_append_new(shown, json_deep_copy(row)) == 0);
  return SUBDEG_OK;
}

static json_t *run_on(char *input, const char *journal) {
  json_t *shown = json_array();
  Options options = {.arguments = {.at = &input, .count = 1},
                     .json = true,
                     .quiet = true,
                     .resume = journal,
                     .jobs = 2,
                     .shard = {.number = 1, .count = 1},
                     .memory_limit = 1 << 30,
                     .time_limit = INFINITY};
  SCOPED(json_release) json_t *settings = json_object();
  BatchCommand command = {.format = "test",
                          .version = 1,
                          .newest_version = 1,
                          .settings = settings,
                          .rows = ROWS,
                          .tasks = 1,
                          .describe = describe,
                          .run = run,
                          .finish = finish,
                          .count = count,
                          .tally = shown};
  OK(run_batch(&options, &command, &error));
  EXPECT(json_array_size(shown) == (size_t)INSTANCES * ROWS);
  for (int index = 0; index < INSTANCES * ROWS; index++) {
    const json_t *row = json_array_get(shown, (size_t)index);
    EXPECT(json_number_at(row, "index") == index && json_number_at(row, "row") == index % ROWS);
    EXPECT(json_number_at(row, "earlier") == index % ROWS && !json_object_get(row, CARRIED_KEY));
    EXPECT(json_number_at(row, "last_index") == (index % ROWS ? index - 1 : -1));
  }
  return shown;
}

TEST(later_rows_see_the_earlier_ones_and_resume_between_them) {
  char input[] = "/tmp/subdeg-test-XXXXXX", journal[sizeof input + 8];
  FILE *graphs = fdopen(mkstemp(input), "w");
  EXPECT(graphs && freopen("/dev/null", "w", stdout));
  for (int i = 0; i < INSTANCES; i++)
    fprintf(graphs, "C%c\n", '?' + i);
  fclose(graphs);
  snprintf(journal, sizeof journal, "%s.jsonl", input);
  console_start();
  SCOPED(json_release) json_t *whole = run_on(input, journal);
  SCOPED(json_release) json_t *stored = json_array();
  OK(read_rows(journal, (RowKind[]){{"test", NULL, 1}, {0}}, stored, &error));
  EXPECT(json_equal(whole, stored) && json_number_at(json_array_get(whole, 5), "sum") == 30);

  while (json_array_size(stored) > ROWS + 1)
    json_array_remove(stored, ROWS + 1);
  json_object_set_new(json_array_get(stored, ROWS), "kept", json_true());
  OK(write_rows(&(Options){0}, journal, stored, &error));
  SCOPED(json_release) json_t *resumed = run_on(input, journal);
  EXPECT(json_object_get(json_array_get(resumed, ROWS), "kept"));
  EXPECT(json_number_at(json_array_get(resumed, ROWS + 1), "sum") == -1 + 10);
  unlink(input);
  unlink(journal);
}
