/* Traces the overfull courses of a certificate back through its merges, and words the reason. */
#include "connectivity/explain_infeasible.h"

#include "connectivity/rules/conditions.h"
#include "connectivity/rules/rule_table.h"

static int course_named(const Instance *instance, const json_t *name) {
  return find_course(instance, json_string_value(name));
}

static bool is_step(const json_t *step, StepKind kind) {
  return json_says(step, "rule", RULES[kind].name);
}

/* Marks the twins that the marked courses have absorbed, and lists them all. */
static subdeg_status list_with_twins(const Instance *instance, const json_t *steps, Ints *is_marked,
                                     Ints *courses) {
  /* Backwards, since a twin may have absorbed others before it was absorbed itself. */
  for (size_t i = json_array_size(steps); i-- > 0;) {
    const json_t *step = json_array_get(steps, i);
    if (is_step(step, STEP_MERGE) &&
        is_marked->at[course_named(instance, json_object_get(step, "course"))])
      is_marked->at[course_named(instance, json_object_get(step, "twin"))] = true;
  }
  for (int course = 0; course < instance->conflicts.nodes; course++)
    if (is_marked->at[course])
      ints_push(courses, course);
  return MEMORY_STATUS(*courses, NULL);
}

static bool conflicts_with_all(const Instance *instance, int course, const Ints *courses) {
  for (size_t i = 0; i < courses->count; i++)
    if (lists_find(&instance->conflicts.adjacent, course, courses->at[i]) < 0)
      return false;
  return true;
}

/* The overfull courses with their twins. Twins that fill their slots are removed as one forced
 * course, so the certificate can name just the last of a clique. Where the forced neighbours
 * complete a clique that is overfull in the instance itself, they are listed too. */
static subdeg_status list_counted_courses(const Remainder *before_steps, const json_t *certificate,
                                          Ints *courses) {
  const Instance *instance = before_steps->instance;
  const json_t *overfull = json_object_get(certificate, "overfull");
  const json_t *steps = json_object_get(certificate, "steps");
  SCOPED(ints_free) Ints is_counted = {0};
  SCOPED(ints_free) Ints with_forced = {0};
  TRY(ints_reset(&is_counted, (size_t)instance->conflicts.nodes, NULL));
  for (size_t i = 0; i < json_array_size(overfull); i++)
    is_counted.at[course_named(instance, json_array_get(overfull, i))] = true;
  TRY(list_with_twins(instance, steps, &is_counted, courses));
  if (is_overfull(before_steps, courses))
    return SUBDEG_OK;

  for (size_t i = 0; i < json_array_size(steps); i++) {
    const json_t *step = json_array_get(steps, i);
    if (!is_step(step, STEP_FORCED))
      continue;
    int forced = course_named(instance, json_object_get(step, "course"));
    is_counted.at[forced] |= conflicts_with_all(instance, forced, courses);
  }
  TRY(list_with_twins(instance, steps, &is_counted, &with_forced));
  return is_overfull(before_steps, &with_forced) ? copy_ints(&with_forced, courses, NULL)
                                                 : SUBDEG_OK;
}

json_t *json_overfull_courses(const Instance *instance, const json_t *certificate) {
  SCOPED(ints_free) Ints courses = {0};
  SCOPED(remainder_free) Remainder before_steps = {0};
  SCOPED(json_release) json_t *names = json_array();
  if (remainder_init(&before_steps, instance, 0, NULL) != SUBDEG_OK ||
      list_counted_courses(&before_steps, certificate, &courses) != SUBDEG_OK)
    return NULL;
  for (size_t i = 0; i < courses.count; i++)
    if (json_array_append_new(names, json_text(course_name(instance, courses.at[i]).text)) != 0)
      return NULL;
  return json_incref(names);
}

static bool has_step(const json_t *certificate, StepKind kind) {
  const json_t *steps = json_object_get(certificate, "steps");
  for (size_t i = 0; i < json_array_size(steps); i++)
    if (is_step(json_array_get(steps, i), kind))
      return true;
  return false;
}

static bool has_forced_course(const Remainder *remainder) {
  for (int course = 0; course < remainder->courses; course++)
    if (is_forced(remainder, course))
      return true;
  return false;
}

/* What has shortened the lists. The courses that an anchor or a merge forces are not forced in the
 * instance, so they do not go by that name. */
static const char *cause_of_shorter_lists(const Remainder *before_steps,
                                          const json_t *certificate) {
  bool has_cut_lists = has_step(certificate, STEP_ANCHOR) || has_step(certificate, STEP_TIGHTEN) ||
                       has_step(certificate, STEP_PIN);
  return has_cut_lists || !has_forced_course(before_steps) ? "the steps of the proof"
                                                           : "forced events";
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
  if (remainder_init(&before_steps, instance, 0, NULL) != SUBDEG_OK ||
      list_counted_courses(&before_steps, certificate, &courses) != SUBDEG_OK) {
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

  if (is_overfull(&before_steps, &courses))
    text_printf(reason, "can use only %lld.", lectures + surplus_slots(&before_steps, &courses));
  else
    text_printf(reason, "%s leave %s fewer.", cause_of_shorter_lists(&before_steps, certificate),
                is_one ? "it" : "them");
}
