/* Words each kind of verdict from the keys of its certificate. */
#include "connectivity/reason.h"

#include "connectivity/explain_infeasible.h"
#include "connectivity/rules/verdict.h"
#include "formats/json/document.h"
#include "formats/json/space_json.h"
#include "model/room_check.h"

int count_claimed_steps(const json_t *certificate, StepKind kind) {
  const json_t *steps = json_object_get(certificate, "steps");
  int count = 0;
  for (size_t i = 0; i < json_array_size(steps); i++)
    count += json_says(json_array_get(steps, i), "rule", RULES[kind].name);
  return count;
}

static void describe_steps(const json_t *certificate, Text *reason) {
  bool has_steps = false;
  for (StepKind kind = 0; kind < STEP_KINDS; kind++) {
    int count = count_claimed_steps(certificate, kind);
    if (!count)
      continue;
    text_printf(reason, "%s", has_steps ? ", " : " Steps: ");
    text_printf(reason, RULES[kind].phrase, COUNTED(count));
    has_steps = true;
  }
  if (has_steps)
    text_printf(reason, ".");
}

static void describe_connected(const Instance *instance, const Analysis *analysis,
                               const json_t *certificate, Text *reason) {
  const char *margin = spare_slot(instance) ? " + 1" : "",
             *source = spare_slot(instance) ? "with a spare slot, " : "";
  if (json_object_get(certificate, "cases"))
    text_printf(reason, "Each placement of the fixed vertices was decided by itself.");
  else if (!json_object_get(certificate, "ordering"))
    text_printf(reason, "The reduction rules remove every course.");
  else if (is_all_free(instance))
    text_printf(reason,
                "Every slot is available, and p = %d > deg(G)%s = %d (%sthe paper's Corollary 1).",
                instance->slots, margin, analysis->degeneracy + spare_slot(instance), source);
  else
    text_printf(reason, "p = %d > subdeg%s = %d (%sthe paper's Corollary 2).", instance->slots,
                margin, analysis->certificate.value + spare_slot(instance), source);
}

static void describe_disconnected(const Instance *instance, const json_t *certificate,
                                  Text *reason) {
  bool is_papers = is_papers_space(space_of(instance));
  const char *moves =
      instance->neighbourhood == MOVES_KEMPE ? "exchanges" : move_rules(instance)->moves;
  int states = (int)json_integer_value(json_object_get(certificate, "states"));
  if (!states)
    text_printf(reason, "No %s join these two timetables, even on the separating events alone.",
                moves);
  else
    text_printf(reason,
                "On the separating events, %s reach only %d state%s from the first timetable%s. "
                "The second is not among them.",
                moves, COUNTED(states), is_papers ? ", up to equal slots and twins" : "");
}

static void describe_infeasible(const Instance *instance, const json_t *certificate, Text *reason) {
  subdeg_error shortage;
  if (json_object_get(certificate, "overfull"))
    describe_overfull_courses(instance, certificate, reason);
  else if (json_says(certificate, "argument", "too-few-rooms") &&
           check_enough_rooms(instance, &shortage) != SUBDEG_OK)
    text_printf(reason, "No timetable obeys the rooms: %s.", shortage.message);
  else if (json_says(certificate, "argument", "enumeration"))
    text_printf(reason, "No timetable obeys the rooms, as a full search shows.");
  else
    text_printf(reason, "No timetable exists, by the SAT solver's proof.");
}

void describe_reason(const Instance *instance, const Analysis *analysis, const json_t *certificate,
                     const char *obstacle, Text *reason) {
  SearchSpace space = space_of(instance);
  if (json_object_get(certificate, "proved_for"))
    read_space(json_object_get(certificate, "proved_for"), &space, NULL);
  Instance proved = in_space(instance, space);
  if (space.rooms != instance->rooms.apply)
    text_printf(reason, "This holds even without the rooms. ");
  if (space.neighbourhood != instance->neighbourhood &&
      !json_says(certificate, "verdict", "infeasible"))
    text_printf(reason, "The proof for %s carries over. ", move_rules(&proved)->moves);
  if (json_says(certificate, "argument", "spare-rooms"))
    text_printf(reason, "The rooms can never bind, as each course can always have the same one. ");
  if (json_says(certificate, "verdict", "connected"))
    describe_connected(&proved, analysis, certificate, reason);
  else if (json_says(certificate, "verdict", "disconnected"))
    describe_disconnected(&proved, certificate, reason);
  else if (json_says(certificate, "verdict", "infeasible"))
    describe_infeasible(&proved, certificate, reason);
  else
    text_printf(reason, "Not certified, which does not mean disconnected. %s", obstacle);
  describe_steps(certificate, reason);
  if (instance->fixed_by_user)
    text_printf(reason, " " FIXED_NOTE);
}
