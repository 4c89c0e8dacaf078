/* One disconnected placement is the verdict. "Connected" needs a claim for each. */
#include "connectivity/cases.h"

#include "connectivity/claim_json.h"
#include "connectivity/connectivity.h"
#include "connectivity/rules/placements.h"

/* What it costs to analyse a placement, where a link is one end of a conflict. */
enum { TICKS_A_CASE = 20000, TICKS_A_LINK = 20 };

void placement_cases_free(PlacementCases *cases) {
  json_decref(cases->claim);
  json_decref(cases->claims);
  ints_free(&cases->fixed);
  ints_free(&cases->placements);
}

static subdeg_status list_cases(PlacementCases *cases, subdeg_error *error) {
  TRY(list_fixed(cases->instance, &cases->fixed, error));
  TRY(list_placements(cases->instance, &cases->fixed, &cases->placements,
                      &cases->has_all_placements, error));
  cases->claims = json_array();
  for (size_t i = 0; i < cases->placements.count; i += cases->fixed.count)
    if (json_array_append_new(cases->claims, json_null()) != 0)
      return FAIL_NO_MEMORY(error);
  return cases->claims ? SUBDEG_OK : FAIL_NO_MEMORY(error);
}

static subdeg_status decide_case(PlacementCases *cases, size_t number, SearchLimits limits,
                                 subdeg_error *error) {
  const int *slots = cases->placements.at + number * cases->fixed.count;
  SCOPED(held_instance_free) Instance held = {0};
  SCOPED(analysis_free) Analysis analysis = {0};
  SCOPED(decision_free) Decision decision = {0};
  SCOPED(json_release) json_t *claim = json_object();
  TRY(hold_fixed(cases->instance, &cases->fixed, slots, &held, error));
  TRY(analyse(&held, &analysis, error));
  long long links = (long long)held.conflicts.adjacent.start[held.conflicts.nodes];
  spend(limits.budget, TICKS_A_CASE + TICKS_A_LINK * links);
  TRY(start_decision(&decision, &held, &analysis, limits, error));
  TRY(continue_decision(&decision, limits.budget, error));
  if (is_stopped(limits.budget) || can_go_on(&decision.schedule))
    return SUBDEG_OK;
  TRY(put_placement(cases->instance, &cases->fixed, slots, claim, error));
  TRY(put_claim(&held, &decision.result, &analysis.certificate.ordering, claim, error));
  if (decision.result.verdict == SUBDEG_DISCONNECTED)
    cases->claim = json_incref(claim);
  bool is_unknown = decision.result.verdict == SUBDEG_UNKNOWN;
  return json_array_set(cases->claims, number, is_unknown ? json_false() : claim) == 0
             ? SUBDEG_OK
             : FAIL_NO_MEMORY(error);
}

static subdeg_status claim_connected(PlacementCases *cases, subdeg_error *error) {
  Connectivity borrowed = {.verdict = SUBDEG_CONNECTED,
                           .argument = ARGUMENT_CASES,
                           .proved = *cases->instance,
                           .remainder.instance = cases->instance,
                           .timetables = {*cases->timetable}};
  cases->claim = json_object();
  TRY(put_claim(cases->instance, &borrowed, NULL, cases->claim, error));
  return json_put(cases->claim, "cases", json_incref(cases->claims), error);
}

subdeg_status decide_cases(PlacementCases *cases, int max_states, Turn *turn, subdeg_error *error) {
  bool has_open = false, has_unknown = false;
  if (!cases->claims)
    TRY(list_cases(cases, error));
  for (size_t i = 0; i < json_array_size(cases->claims) && !cases->claim; i++) {
    SearchLimits limits = {max_states, portion_of(turn->budget, ticks_left(turn->budget) / 2)};
    if (json_is_null(json_array_get(cases->claims, i)) && !is_spent(limits.budget))
      TRY(decide_case(cases, i, limits, error));
    has_open |= json_is_null(json_array_get(cases->claims, i));
    has_unknown |= json_is_false(json_array_get(cases->claims, i));
  }
  if (cases->claim || has_open)
    return SUBDEG_OK;
  if (!cases->has_all_placements)
    return close_search(turn, "there are too many of them");
  return has_unknown ? close_search(turn, "no search decides one of them")
                     : claim_connected(cases, error);
}
