/* libFuzzer targets, one for each parser. SUBDEG_FUZZ_TARGET picks one; see run.sh. */
#include "base/clock.h"
#include "cli/study/study_tables.h"
#include "connectivity/check/verify.h"
#include "encode/export.h"
#include "encode/outside_answer.h"
#include "exact/analysis.h"
#include "formats/inspect/inspect.h"
#include "formats/name_list.h"
#include "formats/reader.h"
#include "formats/solution.h"
#include "model/digest.h"

#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A failure is fine; a crash or a failed check is not. */
typedef void FuzzTarget(const char *path, int argument);

#define SLOT_NAMES "Mon 09:00,1 2,2026-06-01 14:00,Tue"

static void read_and_analyse(const char *path, ReadOptions options) {
  SCOPED(reader_close) Reader reader = {0};
  subdeg_error error;
  options.max_bytes = 1 << 20;
  bool found = reader_open(&reader, path, &options, &error) == SUBDEG_OK;
  for (int count = 0; found && count < 8; count++) {
    SCOPED(instance_free) Instance instance = {0};
    SCOPED(analysis_free) Analysis analysis = {0};
    if (reader_next(&reader, &instance, &found, &error) != SUBDEG_OK || !found)
      return;
    if (analyse(&instance, &analysis, &error) != SUBDEG_OK || !instance_digest(&instance).text[0])
      abort();
    int last = analysis.problem.graph.vertices - 1;
    if (last >= 0 && find_vertex(&instance, vertex_name(&instance, last).text) != last)
      abort();
  }
}

static void fuzz_instance(const char *path, int format) {
  read_and_analyse(path, (ReadOptions){.format = (InputFormat)format});
}

static void fuzz_crs(const char *path, int format) {
  read_and_analyse("instances/exams.stu",
                   (ReadOptions){.format = (InputFormat)format, .crs_path = path});
}

static void fuzz_columns(const char *path, int format) {
  read_and_analyse(
      path,
      (ReadOptions){.format = (InputFormat)format, .student_column = "name", .course_column = "3"});
  read_and_analyse(
      path,
      (ReadOptions){.format = FORMAT_STUDENT_ROWS, .student_column = "2", .header = CHOICE_YES});
  read_and_analyse(path, (ReadOptions){.student_column = "1,4-",
                                       .course_column = "2+3",
                                       .student_separator = "auto",
                                       .course_separator = "newline",
                                       .row_names = CHOICE_YES,
                                       .skipped_lines = 1});
  read_and_analyse(path, (ReadOptions){.edge_columns = "3,1",
                                       .count_column = "2",
                                       .empty_cells = "x,0",
                                       .separator = "space"});
}

/* Each reading that is offered must give its graph. */
static void fuzz_inspect(const char *path, int format) {
  SCOPED(inspection_free) Inspection inspection = {.reading_count = 0};
  ReadOptions given = {.format = (InputFormat)format, .max_bytes = 1 << 20};
  subdeg_error error = {0};
  if (inspect_file(path, &given, &inspection, &error) != SUBDEG_OK)
    return;
  for (int i = 0; i < inspection.reading_count; i++) {
    SCOPED(reader_close) Reader reader = {0};
    SCOPED(instance_free) Instance instance = {0};
    ReadOptions options = given;
    bool found;
    if (apply_reading(&inspection.readings[i], &options, &error) != SUBDEG_OK ||
        reader_open(&reader, path, &options, &error) != SUBDEG_OK ||
        reader_next(&reader, &instance, &found, &error) != SUBDEG_OK ||
        strcmp(instance_digest(&instance).text, inspection.readings[i].digest.text) != 0) {
      fprintf(stderr, "reading %d fails: %s\n", i, error.message);
      abort();
    }
  }
}

static void fuzz_side_file(const char *path, int is_lectures) {
  read_and_analyse("instances/students.csv",
                   (ReadOptions){.timeslots = 9,
                                 .lectures_path = is_lectures ? path : NULL,
                                 .unavailable_path = is_lectures ? NULL : path});
  if (!is_lectures)
    read_and_analyse("instances/students.csv",
                     (ReadOptions){.slot_names = SLOT_NAMES, .unavailable_path = path});
}

static void fuzz_slot_names(const char *path, int format) {
  read_and_analyse("instances/subjects.edges",
                   (ReadOptions){.format = (InputFormat)format, .slot_names = path});
}

enum { TOY, PRISM, PINNED, ENROLMENT, SESSION, EXAMPLES };

static const Analysis *example(int number) {
  static const char *const paths[] = {"instances/toy.ctt", "instances/prism.col",
                                      "instances/pinned.ctt", "instances/enrolment.tim",
                                      "instances/session.exam"};
  static Instance instances[EXAMPLES];
  static Analysis analyses[EXAMPLES];
  if (!analyses[number].problem.instance &&
      (instance_read(paths[number], &(ReadOptions){0}, &instances[number], NULL) ||
       analyse(&instances[number], &analyses[number], NULL)))
    abort();
  return &analyses[number];
}

static void fuzz_names(const char *path, int number) {
  SCOPED(ints_free) Ints ordering = {0};
  SCOPED(ints_free) Ints pairs = {0};
  subdeg_error error;
  read_ordering(example(number)->problem.instance, path, &ordering, &error);
  if (read_precedences(example(number)->problem.instance, path, &pairs, &error) == SUBDEG_OK &&
      pairs.count % 2)
    abort();
}

static void fuzz_solution(const char *path, int examples) {
  static Instance named;
  SCOPED(ints_free) Ints named_slots = {0};
  if (!named.slots &&
      instance_read("instances/students.csv",
                    &(ReadOptions){.slot_names = SLOT_NAMES, .first_slot = FIRST_SLOT_ONE}, &named,
                    NULL))
    abort();
  read_solution(&named, path, SOLUTION_AUTO, &named_slots, &(subdeg_error){0});
  for (int number = 0; number < examples; number++) {
    SCOPED(ints_free) Ints slot_of = {0};
    subdeg_error error;
    read_solution(example(number)->problem.instance, path, SOLUTION_AUTO, &slot_of, &error);
  }
}

/* No certificate may prove something false. */
static void fuzz_certificate(const char *path, int examples) {
  SCOPED(json_release) json_t *document = NULL;
  subdeg_error error;
  if (document_read(path, &document, &error) != SUBDEG_OK)
    return;
  for (int number = 0; number < examples; number++) {
    Meter meter = start_meter(0, deadline_after(0.05, NULL));
    Verified verified = {.replay.budget = budget_of(&meter)};
    if (verify_document(example(number)->problem.instance, document, &verified, &error) !=
        SUBDEG_OK)
      continue;
    subdeg_verdict verdict = verified.replay.verdict;
    if (verified.kind == VERIFIED_VALUE && verified.value != example(number)->certificate.value)
      abort();
    if (verdict != SUBDEG_UNKNOWN &&
        verdict != (number == PRISM ? SUBDEG_DISCONNECTED : SUBDEG_CONNECTED))
      abort();
  }
}

static void fuzz_model(const char *path, int number) {
  SCOPED(export_free) Export export = {0};
  subdeg_error error;
  export_read(&export, &example(number)->problem, path, 1 << 24, &error);
}

static void fuzz_answer(const char *path, int variables) {
  SCOPED(pool_free) Pool scratch = {0};
  subdeg_error error;
  read_outside_answer(path,
                      &(OutsideAnswer){.variables = variables,
                                       .has_z = true,
                                       .values = POOL_ARRAY(&scratch, bool, variables + 1)},
                      &error);
}

static void fuzz_results(const char *path, int format) {
  SCOPED(study_free) Study study = {0};
  SCOPED(text_free) Text text = {0};
  subdeg_error error;
  if (study_merge(&(Options){.arguments = {(char *[]){(char *)path}, 1}}, &study, &error) !=
          SUBDEG_OK ||
      study_summarise(&study, &error) != SUBDEG_OK)
    return;
  FILE *out = text_stream(&text);
  write_heuristic_table(&study, out, (TableFormat)format, &error);
  write_solver_tables(&study, out, (TableFormat)format, &error);
  text_stream_close(&text, out, write_study_json(&study, out, &error), &error);
}

static const struct {
  const char *name;
  FuzzTarget *run;
  int argument;
} TARGETS[] = {
    {"crs", fuzz_crs, FORMAT_TORONTO},
    {"columns", fuzz_columns, FORMAT_ENROLMENTS},
    {"lectures", fuzz_side_file, true},
    {"unavailable", fuzz_side_file, false},
    {"detect", fuzz_instance, FORMAT_AUTO},
    {"names", fuzz_names, TOY},
    {"solution", fuzz_solution, EXAMPLES},
    {"certificate", fuzz_certificate, EXAMPLES},
    {"model", fuzz_model, PRISM},
    {"answer", fuzz_answer, 200},
    {"results", fuzz_results, TABLE_PLAIN},
    {"inspect", fuzz_inspect, FORMAT_AUTO},
    {"slot-names", fuzz_slot_names, FORMAT_EDGES},
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  const char *wanted = getenv("SUBDEG_FUZZ_TARGET");
  FuzzTarget *run = fuzz_instance; /* each format is a target, under its own name */
  int argument = wanted ? (int)format_from_word(wanted) : FORMAT_AUTO;
  bool is_known = argument != FORMAT_AUTO;
  for (size_t target = 0; wanted && target < COUNT_OF(TARGETS); target++)
    if (strcmp(wanted, TARGETS[target].name) == 0) {
      run = TARGETS[target].run;
      argument = TARGETS[target].argument;
      is_known = true;
    }
  int file = memfd_create("input", 0);
  if (!is_known || write(file, data, size) != (ssize_t)size)
    abort();
  char path[64];
  snprintf(path, sizeof path, "/proc/self/fd/%d", file);
  run(path, argument);
  close(file);
  return 0;
}
