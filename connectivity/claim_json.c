#include "connectivity/claim_json.h"

#include "connectivity/check/replay.h"
#include "connectivity/rules/pins/way.h"
#include "connectivity/rules/placements.h"
#include "formats/json/timetable_json.h"

static json_t *json_course(const Instance *instance, int course) {
  return json_text(course_name(instance, course).text);
}

/* Takes over both. A failed allocation makes the array NULL, and it stays so. */
static void append(json_t **array, json_t *item) {
  if (json_array_append_new(*array, item) != 0) {
    json_decref(*array);
    *array = NULL;
  }
}

static json_t *json_courses(const Instance *instance, const int *courses, size_t count) {
  json_t *names = json_array();
  for (size_t i = 0; i < count; i++)
    append(&names, json_course(instance, courses[i]));
  return names;
}

static json_t *json_course_set(const Instance *instance, const Window *window, CourseSet set) {
  json_t *names = json_array();
  FOR_COURSES (course, set)
    append(&names, json_course(instance, window->course[course]));
  return names;
}

static json_t *json_way(const Instance *instance, const Window *window, const Way *way) {
  json_t *exchanges = json_array();
  for (const Exchange *exchange = way->exchanges; exchange < way->exchanges + way->length;
       exchange++)
    append(&exchanges, json_pack("[i, i, o, o]", window->slot[exchange->from] + instance->slot_base,
                                 window->slot[exchange->to] + instance->slot_base,
                                 json_course_set(instance, window, exchange->leaving),
                                 json_course_set(instance, window, exchange->entering)));
  return exchanges;
}

static subdeg_status describe_pin(const Remainder *before, const Step *step, json_t *object,
                                  subdeg_error *error) {
  const Instance *instance = before->instance;
  Window window;
  Pin pin;
  TRY(load_pin(before, step, &window, &pin, error));
  TRY(json_put(object, "slot", json_integer(step->other + instance->slot_base), error));
  TRY(json_put(object, "ranking", json_courses(instance, step->data.at + 1, (size_t)window.courses),
               error));
  json_t *ways = json_array();
  for (size_t position = first_way(&step->data); position < step->data.count;) {
    Way way = load_way(&step->data, &position);
    append(&ways, json_way(instance, &window, &way));
  }
  return json_put(object, "ways", ways, error);
}

/* As an object from courses to slots. */
static subdeg_status put_pairs(const Instance *instance, const Step *step, const char *key,
                               json_t *object, subdeg_error *error) {
  json_t *by_course = json_object();
  TRY(json_put(object, key, by_course, error));
  for (const int *pair = step->data.at, *end = pair + 2 * step->other; pair < end;) {
    json_t *slots = json_array();
    int course = pair[0];
    for (; pair < end && pair[0] == course; pair += 2)
      append(&slots, json_integer(pair[1] + instance->slot_base));
    TRY(json_put(by_course, course_name(instance, course).text, slots, error));
  }
  return SUBDEG_OK;
}

/* Those of the data from `first` on. */
static subdeg_status put_cliques(const Instance *instance, const Step *step, size_t first,
                                 json_t *object, subdeg_error *error) {
  json_t *cliques = json_array();
  for (size_t end = first; end < step->data.count; end++)
    if (step->data.at[end] < 0) {
      append(&cliques, json_courses(instance, step->data.at + first, end - first));
      first = end + 1;
    }
  return json_put(object, "cliques", cliques, error);
}

static json_t *json_slots(const Instance *instance, const int *slots, size_t count) {
  json_t *numbers = json_array();
  for (size_t i = 0; i < count; i++)
    append(&numbers, json_integer(slots[i] + instance->slot_base));
  return numbers;
}

static subdeg_status describe_home_rooms(const Remainder *before, const Step *step, json_t *object,
                                         subdeg_error *error) {
  json_t *homes = json_object();
  TRY(json_put(object, "home_rooms", homes, error));
  for (int course = 0; course < before->courses; course++)
    if (before->lectures[course])
      TRY(json_put(homes, course_name(before->instance, course).text,
                   json_integer(step->data.at[course]), error));
  return SUBDEG_OK;
}

static subdeg_status describe_step(const Remainder *before, const Step *step, json_t *object,
                                   subdeg_error *error) {
  const Instance *instance = before->instance;
  if (step->kind == STEP_SPARE_ROOMS)
    return describe_home_rooms(before, step, object, error);
  TRY(json_put(object, "course", json_course(instance, step->course), error));
  if (step->kind == STEP_MERGE)
    return json_put(object, "twin", json_course(instance, step->other), error);
  if (step->kind == STEP_ENUMERATED)
    return json_put(object, "timetables", json_integer(step->other), error);
  if (step->kind == STEP_PIN)
    return describe_pin(before, step, object, error);
  if (step->kind == STEP_ANCHOR)
    return put_pairs(instance, step, "clique", object, error);
  if (step->kind == STEP_DOMINATED)
    return json_put(object, "clique", json_courses(instance, step->data.at, step->data.count),
                    error);
  if (step->kind == STEP_UNBLOCKABLE)
    return json_put(object, "slots", json_slots(instance, step->data.at, step->data.count), error);
  if (step->kind == STEP_FORCED)
    return SUBDEG_OK;
  size_t head = (size_t)step->other;
  if (step->kind == STEP_TIGHTEN)
    TRY(put_pairs(instance, step, "dropped", object, error));
  else if (step->kind == STEP_ROOMY)
    TRY(json_put(object, "slots", json_slots(instance, step->data.at, head), error));
  else
    TRY(json_put(object, "courses", json_courses(instance, step->data.at, head), error));
  return put_cliques(instance, step, step->kind == STEP_TIGHTEN ? 2 * head : head, object, error);
}

static subdeg_status put_steps(const Remainder *proof, json_t *document, subdeg_error *error) {
  SCOPED(remainder_free) Remainder replayed = {0};
  json_t *steps = json_array();
  TRY(json_put(document, "steps", steps, error));
  if (proof->step_count)
    TRY(remainder_init(&replayed, proof->instance, 0, error));
  for (size_t i = 0; i < proof->step_count; i++) {
    const Step *step = &proof->steps[i];
    json_t *object = json_pack("{s:s}", "rule", RULES[step->kind].name);
    if (json_array_append_new(steps, object) != 0)
      return FAIL_NO_MEMORY(error);
    TRY(describe_step(&replayed, step, object, error));
    TRY(remainder_repeat(&replayed, step, error));
  }
  return SUBDEG_OK;
}

static subdeg_status put_conclusion(const Instance *instance, const Connectivity *result,
                                    json_t *document, subdeg_error *error) {
  if (result->verdict == SUBDEG_CONNECTED || count_steps(&result->remainder, STEP_YIELDING))
    TRY(json_put(document, "timetable", json_timetable(instance, result->timetables[0].at), error));
  if (result->verdict == SUBDEG_CONNECTED)
    return SUBDEG_OK;
  if (result->verdict == SUBDEG_DISCONNECTED) {
    bool is_class = result->argument == ARGUMENT_CLOSED_CLASS;
    TRY(json_put(document, is_class ? "states" : "part",
                 is_class ? json_integer(result->states)
                          : json_course(instance, result->split_course),
                 error));
    TRY(json_put(document, "separating", json_vertices(instance, &result->separating), error));
    return json_put(document, "timetables",
                    json_pack("[o, o]", json_timetable(instance, result->timetables[0].at),
                              json_timetable(instance, result->timetables[1].at)),
                    error);
  }
  if (result->verdict == SUBDEG_INFEASIBLE && result->argument != ARGUMENT_OVERFULL)
    return SUBDEG_OK;
  json_t *courses = json_courses(instance, result->overfull.at, result->overfull.count);
  for (int course = 0; result->verdict == SUBDEG_UNKNOWN && course < result->remainder.courses;
       course++)
    if (result->remainder.lectures[course])
      append(&courses, json_course(instance, course));
  return json_put(document, result->verdict == SUBDEG_UNKNOWN ? "remaining" : "overfull", courses,
                  error);
}

subdeg_status put_claim(const Instance *instance, const Connectivity *result, const Ints *ordering,
                        json_t *document, subdeg_error *error) {
  TRY(json_put(document, "verdict", json_string(VERDICT_NAMES[result->verdict]), error));
  SearchSpace asked = space_of(instance), proved = space_of(&result->proved);
  bool is_corollary =
      result->argument == ARGUMENT_DEGENERACY || result->argument == ARGUMENT_SUBDEGENERACY;
  TRY(json_put(
      document, "argument",
      json_string(ARGUMENT_NAMES[credited_argument(asked, &result->remainder, result->argument)]),
      error));
  if (asked.neighbourhood != proved.neighbourhood || asked.rooms != proved.rooms) {
    TRY(json_put(document, "proved_for", json_object(), error));
    TRY(put_space(json_object_get(document, "proved_for"), proved, error));
  }
  if (is_corollary)
    TRY(json_put(document, "ordering", json_vertices(instance, ordering), error));
  if (asked.rooms || (!is_corollary && result->argument != ARGUMENT_CASES))
    TRY(put_steps(&result->remainder, document, error));
  return put_conclusion(instance, result, document, error);
}

subdeg_status put_placement(const Instance *instance, const Ints *fixed, const int *slots,
                            json_t *document, subdeg_error *error) {
  json_t *held = json_object();
  TRY(json_put(document, "held", held, error));
  for (size_t i = 0; i < fixed->count; i++)
    TRY(json_put(held, course_name(instance, fixed->at[i]).text,
                 json_integer(slots[i] + instance->slot_base), error));
  return SUBDEG_OK;
}

subdeg_status new_certificate(const Instance *instance, json_t **document, subdeg_error *error) {
  *document =
      document_new(CONNECTIVITY_FORMAT,
                   is_papers_space(space_of(instance)) ? 2 : CONNECTIVITY_VERSION, instance);
  return put_space(*document, space_of(instance), error);
}

subdeg_status check_own_certificate(const Instance *instance, const json_t *document,
                                    subdeg_error *error) {
  return verify_proof(instance, document, &(ProofReplay){.trusts_searches = true}, error);
}

subdeg_status certify_apart(const Instance *instance, const Connectivity *result, json_t **document,
                            subdeg_error *error) {
  SCOPED(ints_free) Ints fixed = {0};
  SCOPED(ints_free) Ints slots = {0};
  SCOPED(held_instance_free) Instance held = {0};
  TRY(hold_fixed_like(instance, result->timetables[0].at, &fixed, &slots, &held, error));
  TRY(new_certificate(instance, document, error));
  if (fixed.count)
    TRY(put_placement(instance, &fixed, slots.at, *document, error));
  TRY(put_claim(&held, result, NULL, *document, error));
  return check_own_certificate(instance, *document, error);
}

subdeg_status carry_certificate(const Instance *instance, const json_t *earlier, json_t **document,
                                subdeg_error *error) {
  const json_t *proved_for = json_object_get(earlier, "proved_for");
  SearchSpace own, proved;
  int verdict;
  TRY(document_choice(earlier, "verdict", VERDICT_NAMES, &verdict, error));
  TRY(read_space(earlier, &own, error));
  TRY(read_space(proved_for ? proved_for : earlier, &proved, error));
  if (own.rooms != instance->rooms.apply ||
      !carries_over((subdeg_verdict)verdict, proved, space_of(instance)))
    return SUBDEG_OK;
  *document = json_copy((json_t *)earlier);
  TRY(json_put(*document, "version", json_integer(CONNECTIVITY_VERSION), error));
  TRY(put_space(*document, space_of(instance), error));
  TRY(json_put(*document, "proved_for", json_object(), error));
  TRY(put_space(json_object_get(*document, "proved_for"), proved, error));
  return check_own_certificate(instance, *document, error);
}

const json_t *claimed_timetable(const json_t *document, size_t side) {
  const json_t *pair = json_object_get(document, "timetables");
  return pair || side ? json_array_get(pair, side) : json_object_get(document, "timetable");
}
