/* The public calls that read and write instances and timetables. */
#include "api/call.h"
#include "api/write_file.h"
#include "formats/inspect/inspect.h"
#include "formats/json/instance_json.h"
#include "formats/reader.h"
#include "formats/solution.h"
#include "formats/writers/solution_writer.h"
#include "formats/writers/whole_file.h"
#include "model/room_check.h"

#include <string.h>

struct subdeg_reader {
  Reader reader;
  const subdeg_options *options;
  Text path; /* a copy, as `reader` points at it */
  bool has_failed;
};

subdeg_status subdeg_read(const char *path, const subdeg_options *options,
                          subdeg_instance **instance, subdeg_error *error) {
  SCOPED(instance_free) Instance read = {0};
  Call call;
  TRY(CLEAR_RESULT(instance, error));
  TRY(CHECK_NOT_NULL(path, error));
  TRY(call_begin_without_instance(&call, options, 0, error));
  TRY(call_end(&call, instance_read(path, &call.options->reading, &read, error), error));
  return move_instance_to_heap(&read, instance, error);
}

subdeg_status subdeg_read_bytes(const char *name, const char *bytes, size_t length,
                                const subdeg_options *options, subdeg_instance **instance,
                                subdeg_error *error) {
  SCOPED(instance_free) Instance read = {0};
  Call call;
  TRY(CLEAR_RESULT(instance, error));
  TRY(CHECK_NOT_NULL(name, error));
  TRY(CHECK_ARRAY(bytes, length, error));
  TRY(call_begin_without_instance(&call, options, 0, error));
  FileContents contents = {length ? bytes : "", length};
  subdeg_status status =
      instance_read_contents(name, contents, &call.options->reading, &read, error);
  TRY(call_end(&call, status, error));
  return move_instance_to_heap(&read, instance, error);
}

subdeg_status subdeg_instance_read(const char *path, int timeslots, subdeg_instance **instance,
                                   subdeg_error *error) {
  subdeg_options options = default_options();
  options.reading.timeslots = timeslots;
  TRY(CLEAR_RESULT(instance, error));
  TRY(check_range("number of timeslots", timeslots, 0, MAX_SLOTS, error));
  return subdeg_read(path, &options, instance, error);
}

static subdeg_status open_reader(const Call *call, const char *path, subdeg_reader *reader,
                                 subdeg_error *error) {
  if (!reader)
    return FAIL_NO_MEMORY(error);
  text_printf(&reader->path, "%s", path);
  TRY(MEMORY_STATUS(reader->path, error));
  return reader_open(&reader->reader, text_string(&reader->path), &call->options->reading, error);
}

subdeg_status subdeg_reader_open(const char *path, const subdeg_options *options,
                                 subdeg_reader **reader, subdeg_error *error) {
  Call call;
  TRY(CLEAR_RESULT(reader, error));
  TRY(CHECK_NOT_NULL(path, error));
  TRY(call_begin_without_instance(&call, options, 0, error));
  subdeg_reader *opened = NEW_ARRAY(subdeg_reader, 1);
  subdeg_status status = call_end(&call, open_reader(&call, path, opened, error), error);
  if (status != SUBDEG_OK || !opened) {
    subdeg_reader_free(opened);
    return status;
  }
  opened->options = options;
  *reader = opened;
  return SUBDEG_OK;
}

subdeg_status subdeg_reader_next(subdeg_reader *reader, subdeg_instance **instance,
                                 subdeg_error *error) {
  SCOPED(instance_free) Instance read = {0};
  Call call;
  bool found;
  TRY(CLEAR_RESULT(instance, error));
  TRY(CHECK_NOT_NULL(reader, error));
  if (reader->has_failed)
    return FAIL(error, SUBDEG_BAD_INPUT, "the reader cannot go on after a failure");
  reader->has_failed = true; /* unless we reach the end of this call */
  TRY(call_begin_without_instance(&call, reader->options, 0, error));
  TRY(call_end(&call, reader_next(&reader->reader, &read, &found, error), error));
  if (found)
    TRY(move_instance_to_heap(&read, instance, error));
  reader->has_failed = false;
  return SUBDEG_OK;
}

void subdeg_reader_free(subdeg_reader *reader) {
  if (!reader)
    return;
  reader_close(&reader->reader);
  text_free(&reader->path);
  free(reader);
}

static subdeg_status inspect(Call *call, const char *path, subdeg_inspection *result,
                             subdeg_error *error) {
  SCOPED(inspection_free) Inspection found = {0};
  TRY(inspect_file(path, &call->options->reading, &found, error));
  if (!found.reading_count)
    return FAIL(error, SUBDEG_BAD_INPUT, "%s", found.refusal.message);
  subdeg_reading *readings = result_array(call, (size_t)found.reading_count, sizeof *readings);
  for (int i = 0; readings && i < found.reading_count; i++) {
    const Reading *reading = &found.readings[i];
    readings[i] = (subdeg_reading){.options = result_strings(call, &reading->options),
                                   .description = result_strings(call, &reading->description).at,
                                   .events = reading->events,
                                   .conflicts = reading->conflicts};
  }
  *result = (subdeg_inspection){readings, (size_t)found.reading_count};
  return SUBDEG_OK;
}

subdeg_status subdeg_inspect(const char *path, const subdeg_options *options,
                             subdeg_inspection **inspection, subdeg_error *error) {
  Call call;
  TRY(CLEAR_RESULT(inspection, error));
  TRY(CHECK_NOT_NULL(path, error));
  TRY(call_begin_without_instance(&call, options, sizeof **inspection, error));
  subdeg_status status = inspect(&call, path, call.result, error);
  *inspection = call_result(&call, &status, error);
  return status;
}

static subdeg_status write_instance(const Call *call, void *instance, FILE *out,
                                    subdeg_error *error) {
  SCOPED(json_release) json_t *document = NULL;
  (void)call;
  TRY(instance_to_json(instance, &document, error));
  return write_json_document(out, document, error);
}

subdeg_status subdeg_save(const subdeg_instance *instance, const char *path,
                          const subdeg_options *options, subdeg_error *error) {
  Call call;
  TRY(CHECK_NOT_NULL(instance, error));
  TRY(CHECK_NOT_NULL(path, error));
  TRY(call_begin_without_instance(&call, options, 0, error));
  return call_end(&call, write_file(&call, path, write_instance, (void *)instance, error), error);
}

static subdeg_status to_text(Call *call, const Instance *instance, subdeg_strings *result,
                             subdeg_error *error) {
  SCOPED(json_release) json_t *document = NULL;
  TRY(instance_to_json(instance, &document, error));
  result->at = result_json(call, document);
  result->size = result->at ? strlen(result->at) + 1 : 0;
  return SUBDEG_OK;
}

subdeg_status subdeg_to_text(const subdeg_instance *instance, const subdeg_options *options,
                             subdeg_strings **text, subdeg_error *error) {
  Call call;
  TRY(CLEAR_RESULT(text, error));
  TRY(CHECK_NOT_NULL(instance, error));
  TRY(call_begin_without_instance(&call, options, sizeof **text, error));
  subdeg_status status = to_text(&call, instance, call.result, error);
  *text = call_result(&call, &status, error);
  return status;
}

subdeg_status subdeg_from_text(const char *text, subdeg_instance **instance, subdeg_error *error) {
  SCOPED(json_release) json_t *document = NULL;
  SCOPED(draft_free) Draft draft = {0};
  SCOPED(instance_free) Instance built = {0};
  TRY(CLEAR_RESULT(instance, error));
  TRY(CHECK_NOT_NULL(text, error));
  TRY(parse_json(text, &document, error));
  TRY(instance_from_json(document, &draft, error));
  TRY(draft_finish(&draft, &built, error));
  return move_instance_to_heap(&built, instance, error);
}

static subdeg_status read_timetable(const Call *call, const char *path, int *slots,
                                    subdeg_error *error) {
  SCOPED(ints_free) Ints slot_of = {0};
  TRY(CHECK_NOT_NULL(path, error));
  TRY(CHECK_ARRAY(slots, instance_events(&call->instance), error));
  TRY(require_slots(&call->instance, error));
  TRY(read_solution(&call->instance, path, (SolutionLayout)call->options->solution_format, &slot_of,
                    error));
  TRY(in_context(path, as_bad_input(check_valid(&call->instance, slot_of.at, error), error),
                 error));
  copy_out(&slot_of, slots);
  return SUBDEG_OK;
}

subdeg_status subdeg_read_timetable(const subdeg_instance *instance, const char *path,
                                    const subdeg_options *options, int *slots,
                                    subdeg_error *error) {
  Call call;
  TRY(call_begin(&call, instance, options, 0, error));
  return call_end(&call, read_timetable(&call, path, slots, error), error);
}

static subdeg_status write_slots(const Call *call, void *slots, FILE *out, subdeg_error *error) {
  return write_solution(out, &call->instance, slots, error);
}

static subdeg_status write_timetable(const Call *call, const int *slots, const char *path,
                                     subdeg_error *error) {
  const Instance *instance = &call->instance;
  TRY(CHECK_ARRAY(slots, instance_events(instance), error));
  TRY(CHECK_NOT_NULL(path, error));
  TRY(require_slots(instance, error));
  TRY(as_bad_input(check_valid(instance, slots, error), error));
  return write_file(call, path, write_slots, (void *)slots, error);
}

subdeg_status subdeg_write_timetable(const subdeg_instance *instance, const int *slots,
                                     const char *path, const subdeg_options *options,
                                     subdeg_error *error) {
  Call call;
  TRY(call_begin(&call, instance, options, 0, error));
  return call_end(&call, write_timetable(&call, slots, path, error), error);
}
