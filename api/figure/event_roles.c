/* Reads the roles of events from the steps and lists of a certificate. */
#include "api/figure/event_roles.h"

#include "connectivity/search/reduce.h"
#include "formats/json/document.h"

static void mark_course(const Instance *instance, const char *name, Role role, Ints *roles) {
  const Graph *graph = &instance->conflicts;
  int course = find_course(instance, name);
  for (int i = 0; course >= 0 && i < graph_size(graph, course); i++)
    roles->at[graph_first(graph, course) + i] = (int)role;
}

/* A twin shares the fate of the course that absorbed it, so the steps are read backwards. */
static void mark_twins(const Instance *instance, const json_t *steps, Ints *roles) {
  for (size_t i = json_array_size(steps); i-- > 0;) {
    const json_t *step = json_array_get(steps, i);
    int course =
        json_says(step, "rule", "merge") ? find_course(instance, json_text_at(step, "course")) : -1;
    if (course >= 0)
      mark_course(instance, json_text_at(step, "twin"),
                  (Role)roles->at[graph_first(&instance->conflicts, course)], roles);
  }
}

/* A corollary or a closed class has no steps to say which courses are forced. */
static subdeg_status mark_forced_by_rules(const Instance *instance, Ints *roles,
                                          subdeg_error *error) {
  SCOPED(remainder_free) Remainder remainder = {0};
  TRY(remainder_init(&remainder, instance, 0, error));
  TRY(apply_rules(&remainder, false, UNLIMITED, error));
  for (size_t i = 0; i < remainder.step_count; i++)
    if (remainder.steps[i].kind == STEP_FORCED)
      mark_course(instance, course_name(instance, remainder.steps[i].course).text, ROLE_FORCED,
                  roles);
  return SUBDEG_OK;
}

subdeg_status list_roles(const Instance *instance, const json_t *certificate, Ints *roles,
                         subdeg_error *error) {
  const json_t *steps = json_object_get(certificate, "steps"),
               *remaining = json_object_get(certificate, "remaining"),
               *separating = json_object_get(certificate, "separating");
  TRY(ints_reset(roles, (size_t)instance_events(instance), error));
  for (size_t event = 0; instance->fixed_by_user && event < roles->count; event++)
    roles->at[event] = instance->fixed_by_user[event] ? ROLE_FORCED : ROLE_OTHER;
  if (!json_array_size(steps))
    TRY(mark_forced_by_rules(instance, roles, error));
  for (size_t i = 0; i < json_array_size(steps); i++)
    if (json_says(json_array_get(steps, i), "rule", "forced"))
      mark_course(instance, json_text_at(json_array_get(steps, i), "course"), ROLE_FORCED, roles);
  for (size_t i = 0; i < json_array_size(remaining); i++)
    mark_course(instance, json_string_value(json_array_get(remaining, i)), ROLE_REMAINING, roles);
  mark_twins(instance, steps, roles);
  for (size_t i = 0; i < json_array_size(separating); i++)
    roles->at[find_vertex(instance, json_string_value(json_array_get(separating, i)))] =
        ROLE_SEPARATING;
  return SUBDEG_OK;
}
