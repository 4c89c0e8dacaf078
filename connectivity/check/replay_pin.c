#include "connectivity/check/replay_pin.h"

#include "connectivity/rules/pins/pin_formula.h"
#include "formats/json/timetable_json.h"

static subdeg_status read_member(const Remainder *remainder, const Window *window,
                                 const json_t *name, int *member, subdeg_error *error) {
  int course;
  TRY(remaining_course(remainder, name, &course, error));
  *member = position_among(window->course, window->courses, course);
  return *member >= 0 ? SUBDEG_OK
                      : FAIL_CHECK(error, "'%s' is not in the ranking", json_string_value(name));
}

static subdeg_status read_window_slot(const Remainder *remainder, const Window *window,
                                      const json_t *number, int *index, subdeg_error *error) {
  int slot;
  TRY(slot_from_json(remainder->instance, number, &slot, error));
  *index = position_among(window->slot, window->slots, slot);
  return *index >= 0 ? SUBDEG_OK
                     : FAIL_CHECK(error, "no course of the window can use slot %d",
                                  slot + remainder->instance->slot_base);
}

static subdeg_status read_way(const Remainder *remainder, const Window *window, const json_t *list,
                              Way *way, subdeg_error *error) {
  if (json_array_size(list) > LONGEST_WAY)
    return FAIL_CHECK(error, "a way has more than %d exchanges", LONGEST_WAY);
  for (*way = (Way){0}; way->length < (int)json_array_size(list); way->length++) {
    const json_t *fields = json_array_get(list, (size_t)way->length);
    Exchange *exchange = &way->exchanges[way->length];
    TRY(read_window_slot(remainder, window, json_array_get(fields, 0), &exchange->from, error));
    TRY(read_window_slot(remainder, window, json_array_get(fields, 1), &exchange->to, error));
    for (size_t side = 0; side < 2; side++) {
      const json_t *names = json_array_get(fields, 2 + side);
      for (size_t i = 0; i < json_array_size(names); i++) {
        int member;
        TRY(read_member(remainder, window, json_array_get(names, i), &member, error));
        *(side ? &exchange->entering : &exchange->leaving) |= only(member);
      }
    }
  }
  return SUBDEG_OK;
}

static subdeg_status read_ranking(const Remainder *remainder, const json_t *names, Ints *data,
                                  subdeg_error *error) {
  ints_push(data, (int)json_array_size(names));
  TRY(remaining_courses(remainder, names, data, error));
  for (size_t i = 1; i < data->count && i <= WINDOW_COURSES; i++)
    for (size_t j = 1; j < i; j++)
      if (data->at[i] == data->at[j])
        return FAIL_CHECK(error, "the ranking may list each course of the part only once");
  return SUBDEG_OK;
}

subdeg_status check_pin(const Remainder *remainder, const json_t *object, Step *step,
                        ProofReplay *replay, subdeg_error *error) {
  SCOPED(cnf_free) Cnf cnf = {0};
  const json_t *ways = json_object_get(object, "ways");
  Window window;
  Pin pin;
  TRY(slot_from_json(remainder->instance, json_object_get(object, "slot"), &step->other, error));
  if (!has_slot(&remainder->allowed, step->course, step->other))
    return FAIL_CHECK(error, "the pinned slot is not available to the course");
  TRY(read_ranking(remainder, json_object_get(object, "ranking"), &step->data, error));
  TRY(load_pin(remainder, step, &window, &pin, error));
  for (size_t i = 0; i < json_array_size(ways); i++) {
    Way way;
    TRY(read_way(remainder, &window, json_array_get(ways, i), &way, error));
    store_way(&step->data, &way);
  }
  TRY(MEMORY_STATUS(step->data, error));
  TRY(rebuild_pin_formula(&window, &pin, &step->data, &cnf, error));
  return refute_formula(&cnf, remainder->step_count + 1, "a stuck timetable", replay, error);
}
