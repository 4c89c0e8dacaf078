/* Traces the overfull courses of a certificate back through its merges, and words the reason. */
#include "connectivity/explain_infeasible.h"

#include "connectivity/rules/conditions.h"
#include "connectivity/rules/rule_table.h"

static int course_named(const Instance *instance, const json_t *name) {
  return find_course(instance, json_string_value(name));
}

static subdeg_status list_counted_courses(const Instance *instance, const json_t *certificate,
                                          Ints *courses) {
  const json_t *overfull = json_object_get(certificate, "overfull");
  const json_t *steps = json_object_get(certificate, "steps");
  SCOPED(ints_free) Ints is_counted = {0};
  TRY(ints_reset(&is_counted, (size_t)instance->conflicts.nodes, NULL));
  for (size_t i = 0; i < json_array_size(overfull); i++)
    is_counted.at[course_named(instance, json_array_get(overfull, i))] = true;
  /* Backwards, since a twin may have absorbed others before it was absorbed itself. */
  for (size_t i = json_array_size(steps); i-- > 0;) {
    const json_t *step = json_array_get(steps, i);
    if (json_says(step, "rule", RULES[STEP_MERGE].name) &&
        is_counted.at[course_named(instance, json_object_get(step, "course"))])
      is_counted.at[course_named(instance, json_object_get(step, "twin"))] = true;
  }
  for (int course = 0; course < instance->conflicts.nodes; course++)
    if (is_counted.at[course])
      ints_push(courses, course);
  return MEMORY_STATUS(*courses, NULL);
}

json_t *json_overfull_courses(const Instance *instance, const json_t *certificate) {
  SCOPED(ints_free) Ints courses = {0};
  SCOPED(json_release) json_t *names = json_array();
  if (list_counted_courses(instance, certificate, &courses) != SUBDEG_OK)
    return NULL;
  for (size_t i = 0; i < courses.count; i++)
    if (json_array_append_new(names, json_text(course_name(instance, courses.at[i]).text)) != 0)
      return NULL;
  return json_incref(names);
}

static bool has_step(const json_t *certificate, StepKind kind) {
  const json_t *steps = json_object_get(certificate, "steps");
  for (size_t i = 0; i < json_array_size(steps); i++)
    if (json_says(json_array_get(steps, i), "rule", RULES[kind].name))
      return true;
  return false;
}

/* What has shortened the lists, or NULL if nothing has. An anchor comes first, since the events
 * that it forces are not forced in the instance. */
static const char *cause_of_shorter_lists(const json_t *certificate) {
  if (has_step(certificate, STEP_ANCHOR) || has_step(certificate, STEP_TIGHTEN) ||
      has_step(certificate, STEP_PIN))
    return "the steps of the proof";
  return has_step(certificate, STEP_FORCED) ? "forced events" : NULL;
}

/* As "a, b and c". */
static void append_names(const Instance *instance, const Ints *courses, Text *text) {
  for (size_t i = 0; i < courses->count; i++) {
    if (i > 0)
      text_printf(text, "%s", i + 1 < courses->count ? ", " : " and ");
    text_printf(text, "%s", course_name(instance, courses->at[i]).text);
  }
}

void describe_overfull_courses(const Instance *instance, const json_t *certificate, Text *reason) {
  SCOPED(ints_free) Ints courses = {0};
  SCOPED(remainder_free) Remainder before_steps = {0};
  if (list_counted_courses(instance, certificate, &courses) != SUBDEG_OK ||
      remainder_init(&before_steps, instance, 0, NULL) != SUBDEG_OK) {
    reason->failed = true;
    return;
  }
  long long lectures = 0;
  for (size_t i = 0; i < courses.count; i++)
    lectures += before_steps.lectures[courses.at[i]];
  bool is_one = courses.count == 1;
  text_printf(reason, "No timetable exists: %s", is_one ? "" : "no two of ");
  append_names(instance, &courses, reason);
  text_printf(reason, "%s %lld slot%s, but ", is_one ? " needs" : " can share a slot, so they need",
              COUNTED(lectures));

  const char *cause = cause_of_shorter_lists(certificate);
  if (cause && !is_overfull(&before_steps, &courses))
    text_printf(reason, "%s leave %s fewer.", cause, is_one ? "it" : "them");
  else
    text_printf(reason, "can use only %lld.", lectures + surplus_slots(&before_steps, &courses));
}
