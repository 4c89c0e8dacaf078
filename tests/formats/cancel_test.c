/* Reading stops when it is cancelled, also in side files and in `inspect`. */
#include "formats/inspect/inspect.h"
#include "formats/parse.h"
#include "tests/support/test.h"

static const Interruptions CANCELLED = {.can_be_cancelled = true, .is_cancelled = true};

/* The instance's own source does not watch for the cancel, so only a further file can notice it. */
static subdeg_status parse_file(const char *path, ReadOptions options, subdeg_error *error) {
  SCOPED(source_close) Source source = {0};
  SCOPED(draft_free) Draft draft = {0};
  Detection detected;
  options.interruptions = &CANCELLED;
  TRY(source_open(&source, path, 0, error));
  TRY(detect_format(&source, &options, &detected, error));
  return parse_instance(&source, &options, &detected, &draft, error);
}

TEST(the_side_files_of_an_instance_notice_a_cancel) {
  const char *graph = "instances/prism.col", *any_file = "instances/students.csv";
  const ReadOptions side_files[] = {{.lectures_path = any_file},
                                    {.unavailable_path = any_file, .timeslots = 3},
                                    {.slot_names = any_file}};
  OK(parse_file(graph, (ReadOptions){0}, &error));
  for (size_t i = 0; i < COUNT_OF(side_files); i++)
    FAILS(parse_file(graph, side_files[i], &error), SUBDEG_CANCELLED, any_file);
  FAILS(parse_file("instances/exams.stu", (ReadOptions){0}, &error), SUBDEG_CANCELLED, "exams.crs");
}

TEST(inspect_notices_a_cancel_while_it_reads_and_between_its_passes) {
  const char *path = "instances/students.csv";
  const ReadOptions options = {.interruptions = &CANCELLED};
  SCOPED(inspection_free) Inspection inspection = {.reading_count = 0};
  SCOPED(source_close) Source file = {0};
  FAILS(inspect_file(path, &options, &inspection, &error), SUBDEG_CANCELLED, path);
  OK(source_open(&file, path, 0, &error));
  FAILS(find_readings(&file, &options, MOST_READINGS, inspection.readings,
                      &inspection.reading_count, &error),
        SUBDEG_CANCELLED, "cancelled");
}
