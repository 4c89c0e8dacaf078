/* Begins and ends a public call, and owns the memory of its result. */
#include "api/call.h"

#include "api/spelling.h"
#include "model/search_space.h"

#include <string.h>

/* A result and all that it points to, so that one call frees it. The caller sees only `visible`. */
typedef struct {
  Pool parts;
  max_align_t visible[];
} Result;

void subdeg_result_free(void *visible) {
  if (!visible)
    return;
  Result *result = (Result *)((char *)visible - offsetof(Result, visible));
  pool_free(&result->parts);
  free(result);
}

/* Changes only the borrowed copy, as other threads may be using the instance. */
static subdeg_status apply_search_space(const subdeg_options *options, Instance *copy,
                                        subdeg_error *error) {
  copy->neighbourhood = options->moves.at[0];
  if (options->room_count) {
    /* The new rooms replace the file's, whose arrays are only borrowed. The precedences stay. */
    copy->rooms = (Rooms){.earlier = copy->rooms.earlier, .later = copy->rooms.later};
    TRY(set_room_count(copy, options->room_count, error));
  }
  if (options->room_count || options->rooms == CHOICE_YES)
    return rooms_enforce(&copy->rooms, error);
  if (options->rooms == CHOICE_NO)
    copy->rooms.apply = false;
  return SUBDEG_OK;
}

subdeg_status call_begin_without_instance(Call *call, const subdeg_options *options,
                                          size_t result_size, subdeg_error *error) {
  *call = (Call){.options = options ? options : &call->defaults, .defaults = default_options()};
  TRY(check_not_cancelled(call_interruptions(call), error));
  if (!(call->options->time_limit >= 0)) /* from a call that takes it as an argument */
    return FAIL(error, SUBDEG_BAD_INPUT, "the argument 'seconds' is %g; expected 0 or more",
                call->options->time_limit);
  if (result_size) {
    Result *result = array_new(1, sizeof *result + result_size);
    if (!result)
      return FAIL_NO_MEMORY(error);
    call->result = result->visible;
    call->parts = &result->parts;
  }

  return SUBDEG_OK;
}

subdeg_status call_begin(Call *call, const Instance *instance, const subdeg_options *options,
                         size_t result_size, subdeg_error *error) {
  TRY(CHECK_NOT_NULL(instance, error));
  TRY(call_begin_without_instance(call, options, result_size, error));
  call->instance = *instance;
  subdeg_status status = apply_search_space(call->options, &call->instance, error);
  return status == SUBDEG_OK ? SUBDEG_OK : call_end(call, status, error);
}

void *call_result(Call *call, subdeg_status *status, subdeg_error *error) {
  /* Work that was cut short may look like an answer at the time limit. A call without a result has
   * had its effect if it succeeded. */
  bool has_had_effect = !call->result && *status == SUBDEG_OK;
  if (was_cancelled(call_interruptions(call)) && !has_had_effect)
    *status = FAIL(error, SUBDEG_CANCELLED, "cancelled");

  if (*status == SUBDEG_OK && call->parts)
    *status = MEMORY_STATUS(*call->parts, error);
  if (*status == SUBDEG_OK)
    return call->result;
  if (error)
    spell_for_library(error->message);
  subdeg_result_free(call->result);
  return NULL;
}

subdeg_options options_with_limit(double seconds) {
  subdeg_options options = default_options();
  options.time_limit = seconds;
  return options;
}

Deadline call_deadline(const Call *call) {
  double seconds = call->options->time_limit;
  return deadline_after(seconds > 0 ? seconds : INFINITY, call_interruptions(call));
}

void *result_array(Call *call, size_t count, size_t item_size) {
  return pool_array(call->parts, count, item_size);
}

/* A zero byte follows the copy. */
static void *result_bytes(Call *call, const void *bytes, size_t size) {
  void *copy = result_array(call, size + 1, 1);
  return copy && size ? memcpy(copy, bytes, size) : copy;
}

subdeg_list result_list(Call *call, const Ints *ints) {
  call->parts->failed |= ints->failed;
  return (subdeg_list){result_bytes(call, ints->at, ints->count * sizeof(int)), ints->count};
}

subdeg_strings result_strings(Call *call, const Text *text) {
  call->parts->failed |= text->failed;
  return (subdeg_strings){result_bytes(call, text->at, text->length), text->length};
}

const char *result_string(Call *call, const char *string) {
  return result_bytes(call, string, strlen(string));
}

static int append_json(const char *bytes, size_t length, void *text) {
  text_append(text, bytes, length);
  return 0;
}

const char *result_json(Call *call, const json_t *document) {
  SCOPED(text_free) Text text = {0};
  if (json_dump_callback(document, append_json, &text, 0) != 0)
    text.failed = true;
  return result_strings(call, &text).at;
}

subdeg_status move_instance_to_heap(Instance *built, subdeg_instance **instance,
                                    subdeg_error *error) {
  *instance = NEW_ARRAY(Instance, 1);
  if (!*instance)
    return FAIL_NO_MEMORY(error);
  spell_for_library(built->warnings.at);
  **instance = *built;
  *built = (Instance){0};
  return SUBDEG_OK;
}

subdeg_status copy_vertices(const Instance *instance, const int *given, size_t count,
                            Ints *vertices, subdeg_error *error) {
  for (size_t i = 0; i < count; i++) {
    TRY(check_range("vertex", given[i], 0, instance_events(instance) + instance->slots - 1, error));
    ints_push(vertices, given[i]);
  }
  return MEMORY_STATUS(*vertices, error);
}

void copy_out(const Ints *ints, int *array) {
  for (size_t i = 0; i < ints->count; i++)
    array[i] = ints->at[i];
}

subdeg_status require_slots(const Instance *instance, subdeg_error *error) {
  return instance->slots ? SUBDEG_OK
                         : FAIL(error, SUBDEG_BAD_INPUT, "the instance has no timeslots");
}

subdeg_status parse_json(const char *text, json_t **document, subdeg_error *error) {
  json_error_t problem;
  *document = json_loads(text, JSON_REJECT_DUPLICATES, &problem);
  return *document ? SUBDEG_OK
                   : FAIL(error, SUBDEG_BAD_INPUT, "line %d: not valid JSON: %s", problem.line,
                          problem.text);
}
