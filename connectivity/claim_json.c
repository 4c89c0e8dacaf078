/* Turns the steps and the conclusion of a proof into JSON. */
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

static json_t *json_courses(const Instance *instance, const Ints *courses) {
  json_t *names = json_array();
  for (size_t i = 0; i < courses->count; i++)
    append(&names, json_course(instance, courses->at[i]));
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
  TRY(json_put(object, "slot", json_integer(step->pin.slot + instance->slot_base), error));
  TRY(json_put(object, "ranking", json_courses(instance, &step->pin.ranking), error));
  json_t *ways = json_array();
  for (size_t i = 0; i < step->pin.ways.count; i++)
    append(&ways, json_way(instance, &window, &step->pin.ways.at[i]));
  return json_put(object, "ways", ways, error);
}

/* As an object from courses to arrays of slots. The pairs of a course stand together. */
static subdeg_status put_pairs(const Instance *instance, const CourseSlots *pairs, const char *key,
                               json_t *object, subdeg_error *error) {
  json_t *by_course = json_object();
  TRY(json_put(object, key, by_course, error));
  size_t next = 0;
  while (next < pairs->count) {
    json_t *slots = json_array();
    int course = pairs->at[next].course;
    for (; next < pairs->count && pairs->at[next].course == course; next++)
      append(&slots, json_integer(pairs->at[next].slot + instance->slot_base));
    TRY(json_put(by_course, course_name(instance, course).text, slots, error));
  }
  return SUBDEG_OK;
}

static json_t *json_cliques(const Instance *instance, const Cliques *cliques) {
  json_t *list = json_array();
  for (size_t i = 0; i < count_cliques(cliques); i++) {
    Ints clique = clique_at(cliques, i);
    append(&list, json_courses(instance, &clique));
  }
  return list;
}

static json_t *json_slots(const Instance *instance, const Ints *slots) {
  json_t *numbers = json_array();
  for (size_t i = 0; i < slots->count; i++)
    append(&numbers, json_integer(slots->at[i] + instance->slot_base));
  return numbers;
}

static subdeg_status describe_home_rooms(const Remainder *before, const Step *step, json_t *object,
                                         subdeg_error *error) {
  json_t *homes = json_object();
  TRY(json_put(object, "home_rooms", homes, error));
  for (int course = 0; course < before->courses; course++)
    if (before->lectures[course])
      TRY(json_put(homes, course_name(before->instance, course).text,
                   json_integer(step->spare_rooms.home.at[course]), error));
  return SUBDEG_OK;
}

static subdeg_status describe_step(const Remainder *before, const Step *step, json_t *object,
                                   subdeg_error *error) {
  const Instance *instance = before->instance;
  if (step->kind == STEP_SPARE_ROOMS)
    return describe_home_rooms(before, step, object, error);
  TRY(json_put(object, "course", json_course(instance, step->course), error));
  switch (step->kind) {
  case STEP_UNBLOCKABLE:
    return json_put(object, "slots", json_slots(instance, &step->unblockable.slots), error);
  case STEP_MERGE:
    return json_put(object, "twin", json_course(instance, step->merge.twin), error);
  case STEP_PIN:
    return describe_pin(before, step, object, error);
  case STEP_ENUMERATED:
    return json_put(object, "timetables", json_integer(step->enumerated.timetables), error);
  case STEP_ANCHOR:
    return put_pairs(instance, &step->anchor.lectures, "clique", object, error);
  case STEP_TIGHTEN:
    TRY(put_pairs(instance, &step->tighten.dropped, "dropped", object, error));
    return json_put(object, "cliques", json_cliques(instance, &step->tighten.cliques), error);
  case STEP_DOMINATED:
    return json_put(object, "clique", json_courses(instance, &step->dominated.clique), error);
  case STEP_ROOMY:
    TRY(json_put(object, "slots", json_slots(instance, &step->roomy.slots), error));
    return json_put(object, "cliques", json_cliques(instance, &step->roomy.cliques), error);
  case STEP_YIELDING:
    TRY(json_put(object, "courses", json_courses(instance, &step->yielding.group), error));
    return json_put(object, "cliques", json_cliques(instance, &step->yielding.cliques), error);
  default: /* a forced step has only its course */
    return SUBDEG_OK;
  }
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

static subdeg_status put_separation(const Instance *instance, const Connectivity *result,
                                    json_t *document, subdeg_error *error) {
  if (result->argument == ARGUMENT_CLOSED_CLASS)
    TRY(json_put(document, "states", json_integer(result->states), error));
  else
    TRY(json_put(document, "part", json_course(instance, result->split_course), error));
  TRY(json_put(document, "separating", json_vertices(instance, &result->separating), error));
  json_t *pair = json_pack("[o, o]", json_timetable(instance, result->timetables[0].at),
                           json_timetable(instance, result->timetables[1].at));
  return json_put(document, "timetables", pair, error);
}

static json_t *json_remaining_courses(const Instance *instance, const Remainder *remainder) {
  json_t *names = json_array();
  for (int course = 0; course < remainder->courses; course++)
    if (remainder->lectures[course])
      append(&names, json_course(instance, course));
  return names;
}

static subdeg_status put_conclusion(const Instance *instance, const Connectivity *result,
                                    json_t *document, subdeg_error *error) {
  /* "Connected" needs a timetable to exist, and a yielding group needs its goal. */
  if (result->verdict == SUBDEG_CONNECTED || count_steps(&result->remainder, STEP_YIELDING))
    TRY(json_put(document, "timetable", json_timetable(instance, result->timetables[0].at), error));
  if (result->verdict == SUBDEG_DISCONNECTED)
    return put_separation(instance, result, document, error);
  if (result->verdict == SUBDEG_UNKNOWN)
    return json_put(document, "remaining", json_remaining_courses(instance, &result->remainder),
                    error);
  if (result->verdict == SUBDEG_INFEASIBLE && result->argument == ARGUMENT_OVERFULL)
    return json_put(document, "overfull", json_courses(instance, &result->overfull), error);
  return SUBDEG_OK;
}

subdeg_status put_claim(const Instance *instance, const Connectivity *result, const Ints *ordering,
                        json_t *document, subdeg_error *error) {
  TRY(json_put(document, "verdict", json_string(VERDICT_NAMES[result->verdict]), error));
  SearchSpace asked = space_of(instance), proved = space_of(&result->proved);
  bool is_corollary =
      result->argument == ARGUMENT_DEGENERACY || result->argument == ARGUMENT_SUBDEGENERACY;
  Argument credited = credited_argument(asked, &result->remainder, result->argument);
  TRY(json_put(document, "argument", json_string(ARGUMENT_NAMES[credited]), error));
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
  int version = is_papers_space(space_of(instance)) ? 2 : CONNECTIVITY_VERSION;
  *document = document_new(CONNECTIVITY_FORMAT, version, instance);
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
  if (!pair && side == 0)
    return json_object_get(document, "timetable");
  return json_array_get(pair, side);
}
