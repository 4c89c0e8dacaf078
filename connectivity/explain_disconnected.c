/* Lists the separating events by course, with their slots, and says how they are held. */
#include "connectivity/explain_disconnected.h"

#include "connectivity/claim_json.h"
#include "formats/json/timetable_json.h"

/* More would name the rest too, but no longer read as a sentence. The certificate has them all. */
enum { COURSES_SHOWN = 12 };

static void describe_slot(const Instance *instance, int slot, Text *text) {
  int periods = instance->periods_per_day;
  if (periods && !instance->slot_names.count)
    text_printf(text, "day %d period %d", slot / periods + instance->slot_shift,
                slot % periods + instance->slot_shift);
  else
    text_printf(text, "%s%s", instance->slot_names.count ? "" : "slot ",
                slot_name(instance, slot).text);
}

/* `events` increase. Returns the number of their courses. */
static int list_courses(const Instance *instance, const Ints *events, const int *slot_of,
                        Text *text) {
  int courses = 0;
  for (size_t i = 0; i < events->count; i++) {
    int course = graph_node(&instance->conflicts, events->at[i]);
    bool is_new = i == 0 || course != graph_node(&instance->conflicts, events->at[i - 1]);
    courses += is_new;
    if (courses > COURSES_SHOWN)
      continue;
    if (is_new)
      text_printf(text, "%s%s in ", i ? "; " : "", course_name(instance, course).text);
    else
      text_printf(text, ", ");
    describe_slot(instance, slot_of[events->at[i]], text);
  }
  if (courses > COURSES_SHOWN)
    text_printf(text, "; and %d more", courses - COURSES_SHOWN);
  return courses;
}

subdeg_status describe_separating_events(const Instance *instance, const json_t *certificate,
                                         Text *text, subdeg_error *error) {
  SCOPED(ints_free) Ints events = {0};
  SCOPED(ints_free) Ints slot_of = {0};
  SCOPED(text_free) Text list = {0};
  SearchSpace proved = space_of(instance);
  if (json_object_get(certificate, "proved_for"))
    TRY(read_space(json_object_get(certificate, "proved_for"), &proved, error));
  TRY(document_vertices(certificate, "separating", instance, &events, error));
  TRY(timetable_from_json(instance, claimed_timetable(certificate, 0), &slot_of, error));
  sort_ints(events.at, events.count);
  int courses = list_courses(instance, &events, slot_of.at, &list);
  bool is_frozen = json_integer_value(json_object_get(certificate, "states")) == 1;
  text_printf(text, "What is stuck: %zu lecture%s of %d course%s. In the first timetable, %s. ",
              COUNTED(events.count), COUNTED(courses), text_string(&list));
  if (!is_frozen)
    text_printf(text, "They can never get to where the second has them.");
  else if (is_papers_space(proved))
    text_printf(text, "They can only change places by whole slots or as twins, and the second "
                      "groups them otherwise.");
  else
    text_printf(text, "They block each other%s, so none of them can ever move.",
                proved.rooms ? " by clashes, rooms or precedences" : "");
  TRY(MEMORY_STATUS(list, error));
  return MEMORY_STATUS(*text, error);
}
