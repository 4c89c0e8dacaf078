#include "kempe/cases.h"

#include "kempe/connectivity.h"
#include "kempe/rules/placements.h"

static void swap_ints(Ints *one, Ints *other) {
  Ints kept = *one;
  *one = *other;
  *other = kept;
}

/* Fills `claim`. A disconnected case becomes the verdict of `whole`. */
static subdeg_status decide_case(const Instance *instance, const Ints *fixed, const int *slots,
                                 SearchLimits limits, Connectivity *whole, json_t *claim,
                                 bool *is_open, subdeg_error *error) {
  SCOPED(held_instance_free) Instance held = {0};
  SCOPED(analysis_free) Analysis analysis = {0};
  SCOPED(connectivity_free) Connectivity result = {0};
  TRY(hold_fixed(instance, fixed, slots, &held, error));
  TRY(analyse(&held, &analysis, error));
  TRY(decide_connectivity(&held, &analysis, limits, &result, error));
  *is_open |= result.verdict == SUBDEG_UNKNOWN;
  TRY(put_placement(instance, fixed, slots, claim, error));
  TRY(put_claim(&held, &result, &analysis.certificate.ordering, claim, error));
  if (result.verdict != SUBDEG_DISCONNECTED)
    return SUBDEG_OK;
  whole->verdict = result.verdict;
  whole->argument = result.argument;
  whole->states = result.states;
  swap_ints(&whole->separating, &result.separating);
  for (int side = 0; side < 2; side++)
    swap_ints(&whole->timetables[side], &result.timetables[side]);
  return SUBDEG_OK;
}

subdeg_status decide_by_cases(const Instance *instance, SearchLimits limits, Connectivity *result,
                              json_t *document, subdeg_error *error) {
  SCOPED(ints_free) Ints fixed = {0};
  SCOPED(ints_free) Ints placements = {0};
  SCOPED(json_release) json_t *cases = json_array();
  bool is_whole, is_open = false;
  TRY(list_fixed(instance, &fixed, error));
  TRY(list_placements(instance, &fixed, &placements, &is_whole, error));
  for (size_t i = 0; i < placements.count; i += fixed.count) {
    json_t *claim = json_object();
    if (json_array_append_new(cases, claim) != 0)
      return FAIL_NO_MEMORY(error);
    if (clock_seconds() > limits.deadline)
      return SUBDEG_OK;
    TRY(decide_case(instance, &fixed, placements.at + i,
                    share_of(limits, i + fixed.count < placements.count ? 0.5 : 1), result, claim,
                    &is_open, error));
    if (result->verdict == SUBDEG_DISCONNECTED)
      return json_object_update(document, claim) == 0 ? SUBDEG_OK : FAIL_NO_MEMORY(error);
  }
  if (!is_whole || is_open)
    return SUBDEG_OK;
  result->verdict = SUBDEG_CONNECTED;
  result->argument = ARGUMENT_CASES;
  TRY(put_claim(instance, result, NULL, document, error));
  return json_put(document, "cases", json_incref(cases), error);
}
