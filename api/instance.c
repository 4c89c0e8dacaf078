/* The public calls that make and describe instances. */
#include "model/draft.h"
#include "model/formats/reader.h"
#include "model/text/unicode.h"

struct subdeg_builder {
  Draft draft;
  bool is_finished;
};

const char *subdeg_version(void) {
  return SUBDEG_VERSION;
}

static subdeg_status check_range(const char *what, int value, int low, int high,
                                 subdeg_error *error) {
  if (value < low || value > high)
    return FAIL(error, SUBDEG_BAD_INPUT, "%s %d is out of range %d..%d", what, value, low, high);
  return SUBDEG_OK;
}

static subdeg_status check_open(const subdeg_builder *builder, subdeg_error *error) {
  return builder->is_finished ? FAIL(error, SUBDEG_BAD_INPUT, "the builder is finished")
                              : SUBDEG_OK;
}

subdeg_status subdeg_builder_new(int timeslots, subdeg_builder **builder, subdeg_error *error) {
  *builder = NULL;
  TRY(check_range("number of timeslots", timeslots, 0, MAX_SLOTS, error));
  *builder = NEW_ARRAY(subdeg_builder, 1);
  if (!*builder)
    return FAIL_NO_MEMORY(error);
  (*builder)->draft.instance.slots = timeslots;
  return SUBDEG_OK;
}

subdeg_status subdeg_add_course(subdeg_builder *builder, const char *name, int lectures,
                                int *course, subdeg_error *error) {
  TRY(check_open(builder, error));
  TRY(check_range("number of lectures", lectures, 1, MAX_EVENTS, error));
  bool is_printable = name && *name && is_utf8(name);
  for (const char *c = name; is_printable && *c; c++)
    is_printable = (unsigned char)*c >= ' ' && *c != 0x7f;
  if (!is_printable)
    return FAIL(error, SUBDEG_BAD_INPUT,
                "a name must be non-empty UTF-8 without control characters");
  TRY(draft_add_course(&builder->draft, name, lectures, error));
  builder->draft.instance.has_lectures |= lectures > 1;
  if (course)
    *course = builder->draft.courses - 1;
  return SUBDEG_OK;
}

static subdeg_status add_pair(const subdeg_builder *builder, Ints *pairs, int course, int second,
                              subdeg_error *error) {
  TRY(check_open(builder, error));
  TRY(check_range("course", course, 0, builder->draft.courses - 1, error));
  ints_push_pair(pairs, course, second);
  return MEMORY_STATUS(*pairs, error);
}

subdeg_status subdeg_add_conflict(subdeg_builder *builder, int course, int other,
                                  subdeg_error *error) {
  TRY(check_range("course", other, 0, builder->draft.courses - 1, error));
  return add_pair(builder, &builder->draft.conflicts, course, other, error);
}

subdeg_status subdeg_add_unavailable(subdeg_builder *builder, int course, int slot,
                                     subdeg_error *error) {
  TRY(check_range("slot", slot, 0, builder->draft.instance.slots - 1, error));
  return add_pair(builder, &builder->draft.unavailable, course, slot, error);
}

static subdeg_status keep_if_whole(subdeg_status status, subdeg_instance **instance) {
  if (status != SUBDEG_OK) {
    subdeg_instance_free(*instance);
    *instance = NULL;
  }
  return status;
}

subdeg_status subdeg_builder_finish(subdeg_builder *builder, subdeg_instance **instance,
                                    subdeg_error *error) {
  *instance = NULL;
  TRY(check_open(builder, error));
  builder->is_finished = true;
  *instance = NEW_ARRAY(Instance, 1);
  return *instance ? keep_if_whole(draft_finish(&builder->draft, *instance, error), instance)
                   : FAIL_NO_MEMORY(error);
}

void subdeg_builder_free(subdeg_builder *builder) {
  if (builder)
    draft_free(&builder->draft);
  free(builder);
}

subdeg_status subdeg_instance_read(const char *path, int timeslots, subdeg_instance **instance,
                                   subdeg_error *error) {
  *instance = NULL;
  TRY(check_range("number of timeslots", timeslots, 0, MAX_SLOTS, error));
  *instance = NEW_ARRAY(Instance, 1);
  if (!*instance)
    return FAIL_NO_MEMORY(error);
  return keep_if_whole(
      instance_read(path, &(ReadOptions){.timeslots = timeslots}, *instance, error), instance);
}

subdeg_status subdeg_instance_fix(subdeg_instance *instance, int event, subdeg_error *error) {
  TRY(check_range("event", event, 0, instance_events(instance) - 1, error));
  return instance_fix(instance, event, error);
}

int subdeg_instance_events(const subdeg_instance *instance) {
  return instance_events(instance);
}

int subdeg_instance_timeslots(const subdeg_instance *instance) {
  return instance->slots;
}

int subdeg_vertex_name(const subdeg_instance *instance, int vertex, char *name, size_t capacity) {
  if (vertex < 0 || vertex >= instance_events(instance) + instance->slots)
    return -1;
  return snprintf(name, capacity, "%s", vertex_name(instance, vertex).text);
}

void subdeg_instance_free(subdeg_instance *instance) {
  if (instance)
    instance_free(instance);
  free(instance);
}
