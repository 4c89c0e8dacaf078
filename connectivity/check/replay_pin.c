/* Reads a pin step, and has the solver refute its formula. See docs/proofs/pins.md. */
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

static subdeg_status read_members(const Remainder *remainder, const Window *window,
                                  const json_t *names, CourseSet *members, subdeg_error *error) {
  for (size_t i = 0; i < json_array_size(names); i++) {
    int member;
    TRY(read_member(remainder, window, json_array_get(names, i), &member, error));
    *members |= only(member);
  }
  return SUBDEG_OK;
}

/* An exchange is written as [from, to, leaving courses, entering courses]. */
static subdeg_status read_exchange(const Remainder *remainder, const Window *window,
                                   const json_t *fields, Exchange *exchange, subdeg_error *error) {
  TRY(read_window_slot(remainder, window, json_array_get(fields, 0), &exchange->from, error));
  TRY(read_window_slot(remainder, window, json_array_get(fields, 1), &exchange->to, error));
  TRY(read_members(remainder, window, json_array_get(fields, 2), &exchange->leaving, error));
  return read_members(remainder, window, json_array_get(fields, 3), &exchange->entering, error);
}

static subdeg_status read_way(const Remainder *remainder, const Window *window, const json_t *list,
                              Way *way, subdeg_error *error) {
  if (json_array_size(list) > LONGEST_WAY)
    return FAIL_CHECK(error, "a way has more than %d exchanges", LONGEST_WAY);
  *way = (Way){.length = (int)json_array_size(list)};
  for (int i = 0; i < way->length; i++)
    TRY(read_exchange(remainder, window, json_array_get(list, (size_t)i), &way->exchanges[i],
                      error));
  return SUBDEG_OK;
}

/* A ranking that is longer than any window is refused later, by make_window. */
static subdeg_status read_ranking(const Remainder *remainder, const json_t *names, Ints *ranking,
                                  subdeg_error *error) {
  TRY(remaining_courses(remainder, names, ranking, error));
  for (size_t i = 0; i < ranking->count && i < WINDOW_COURSES; i++)
    for (size_t j = 0; j < i; j++)
      if (ranking->at[i] == ranking->at[j])
        return FAIL_CHECK(error, "the ranking may list each course of the part only once");
  return SUBDEG_OK;
}

subdeg_status check_pin(const Remainder *remainder, const json_t *object, Step *step,
                        ProofReplay *replay, subdeg_error *error) {
  SCOPED(cnf_free) Cnf cnf = {0};
  const json_t *ways = json_object_get(object, "ways");
  Window window;
  Pin pin;
  TRY(slot_from_json(remainder->instance, json_object_get(object, "slot"), &step->pin.slot, error));
  if (!has_slot(&remainder->allowed, step->course, step->pin.slot))
    return FAIL_CHECK(error, "the pinned slot is not available to the course");
  TRY(read_ranking(remainder, json_object_get(object, "ranking"), &step->pin.ranking, error));
  TRY(load_pin(remainder, step, &window, &pin, error));
  for (size_t i = 0; i < json_array_size(ways); i++) {
    Way way;
    TRY(read_way(remainder, &window, json_array_get(ways, i), &way, error));
    push_way(&step->pin.ways, &way);
  }
  TRY(MEMORY_STATUS(step->pin.ways, error));
  TRY(rebuild_pin_formula(&window, &pin, &step->pin.ways, &cnf, error));
  return refute_formula(&cnf, remainder->step_count + 1, "a stuck timetable", replay, error);
}
