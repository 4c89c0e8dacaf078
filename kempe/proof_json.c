#include "kempe/proof_json.h"

#include "kempe/rules/way.h"
#include "model/json/timetable_json.h"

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

static json_t *json_course_set(const Instance *instance, const Part *part, CourseSet set) {
  json_t *names = json_array();
  FOR_COURSES (course, set)
    append(&names, json_course(instance, part->course[course]));
  return names;
}

static json_t *json_way(const Instance *instance, const Part *part, const Way *way) {
  json_t *exchanges = json_array();
  for (const Exchange *exchange = way->exchanges; exchange < way->exchanges + way->length;
       exchange++)
    append(&exchanges, json_pack("[i, i, o, o]", part->slot[exchange->from] + instance->slot_base,
                                 part->slot[exchange->to] + instance->slot_base,
                                 json_course_set(instance, part, exchange->leaving),
                                 json_course_set(instance, part, exchange->entering)));
  return exchanges;
}

static subdeg_status describe_pin(const Remainder *before, const Step *step, json_t *object,
                                  subdeg_error *error) {
  const Instance *instance = before->instance;
  Part part;
  bool fits;
  TRY(part_around(before, step->course, &part, &fits, error));
  TRY(json_put(object, "slot", json_integer(step->other + instance->slot_base), error));
  json_t *list = json_array();
  for (int i = 0; i < part.courses; i++)
    append(&list, json_course(instance, part.course[step->data.at[i]]));
  TRY(json_put(object, "ranking", list, error));
  list = json_array();
  for (size_t position = (size_t)part.courses; position < step->data.count;) {
    Way way = load_way(&step->data, &position);
    append(&list, json_way(instance, &part, &way));
  }
  return json_put(object, "ways", list, error);
}

static subdeg_status describe_step(const Remainder *before, const Step *step, json_t *object,
                                   subdeg_error *error) {
  const Instance *instance = before->instance;
  if (step->kind == STEP_MERGE)
    return json_put(object, "twin", json_course(instance, step->other), error);
  if (step->kind == STEP_ENUMERATED)
    return json_put(object, "timetables", json_integer(step->other), error);
  if (step->kind == STEP_PIN)
    return describe_pin(before, step, object, error);
  if (step->kind == STEP_FORCED)
    return SUBDEG_OK;
  json_t *slots = json_array();
  for (size_t i = 0; i < step->data.count; i++)
    append(&slots, json_integer(step->data.at[i] + instance->slot_base));
  return json_put(object, "slots", slots, error);
}

static subdeg_status put_steps(const Remainder *proof, json_t *document, subdeg_error *error) {
  SCOPED(remainder_free) Remainder walk = {0};
  json_t *steps = json_array();
  TRY(json_put(document, "steps", steps, error));
  TRY(remainder_init(&walk, proof->instance, 0, error));
  for (size_t i = 0; i < proof->step_count; i++) {
    const Step *step = &proof->steps[i];
    json_t *object = json_pack("{s:s, s:o}", "rule", STEP_NAMES[step->kind], "course",
                               json_course(proof->instance, step->course));
    if (json_array_append_new(steps, object) != 0)
      return FAIL_NO_MEMORY(error);
    TRY(describe_step(&walk, step, object, error));
    TRY(remainder_apply(&walk, step->kind, step->course, step->other, NULL, error));
  }
  return SUBDEG_OK;
}

static subdeg_status put_conclusion(const Instance *instance, const Connectivity *result,
                                    json_t *document, subdeg_error *error) {
  if (result->verdict == SUBDEG_CONNECTED)
    return json_put(document, "timetable", json_timetable(instance, result->timetables[0].at),
                    error);
  if (result->verdict == SUBDEG_DISCONNECTED) {
    SCOPED(ints_free) Ints events = {0};
    TRY(list_separating_events(&result->remainder, result->split_course, &events, error));
    TRY(json_put(document, "part", json_course(instance, result->split_course), error));
    TRY(json_put(document, "separating", json_vertices(instance, &events), error));
    return json_put(document, "timetables",
                    json_pack("[o, o]", json_timetable(instance, result->timetables[0].at),
                              json_timetable(instance, result->timetables[1].at)),
                    error);
  }
  if (result->argument == ARGUMENT_SAT)
    return SUBDEG_OK;
  json_t *courses = json_array();
  for (size_t i = 0; i < result->overfull.count; i++)
    append(&courses, json_course(instance, result->overfull.at[i]));
  for (int course = 0; result->verdict == SUBDEG_UNKNOWN && course < result->remainder.courses;
       course++)
    if (result->remainder.lectures[course])
      append(&courses, json_course(instance, course));
  return json_put(document, result->verdict == SUBDEG_UNKNOWN ? "remaining" : "overfull", courses,
                  error);
}

subdeg_status proof_to_json(const Analysis *analysis, const Connectivity *result, json_t **document,
                            subdeg_error *error) {
  const Instance *instance = analysis->problem.instance;
  *document = document_new(CONNECTIVITY_FORMAT, DOCUMENT_VERSION, instance);
  TRY(json_put(*document, "verdict", json_string(VERDICT_NAMES[result->verdict]), error));
  TRY(json_put(*document, "argument", json_string(ARGUMENT_NAMES[result->argument]), error));
  if (analysis->certified)
    TRY(json_put(*document, "ordering", json_vertices(instance, &analysis->certificate.ordering),
                 error));
  else
    TRY(put_steps(&result->remainder, *document, error));
  return put_conclusion(instance, result, *document, error);
}

subdeg_status decide_and_check(const Analysis *analysis, SearchLimits limits, Connectivity *result,
                               json_t **document, subdeg_error *error) {
  TRY(decide_connectivity(analysis, limits, result, error));
  TRY(proof_to_json(analysis, result, document, error));
  return verify_proof(analysis->problem.instance, *document,
                      &(ProofReplay){.trusts_searches = true}, error);
}
