/* Tries frozen sets and closed classes around the first samples, and draws the conclusion. */
#include "connectivity/separate.h"

#include "connectivity/claim_json.h"
#include "connectivity/rules/placements.h"
#include "connectivity/search/closed_class.h"

/* The samples around which a class is sought. Each is another chance, and another whole search. */
enum { CLASS_STARTS = 3 };

static subdeg_status conclude_class(const Instance *proved, int inside, const ClosedClass *found,
                                    Connectivity *result, subdeg_error *error) {
  TRY(copy_ints(&found->timetables[inside], &result->timetables[0], error));
  TRY(copy_ints(&found->timetables[found->outside], &result->timetables[1], error));
  TRY(copy_ints(&found->events, &result->separating, error));
  result->states = found->states;
  restart_proof(result, proved, space_of(proved));
  return conclude(result, SUBDEG_DISCONNECTED, ARGUMENT_CLOSED_CLASS);
}

subdeg_status conclude_frozen(const Instance *instance, const Frozen *frozen, Connectivity *result,
                              subdeg_error *error) {
  ClosedClass class = {frozen->timetables, .outside = 1, .states = 1, .events = frozen->events};
  return frozen->events.count ? conclude_class(instance, 0, &class, result, error) : SUBDEG_OK;
}

subdeg_status separate_by_frozen_set(const Instance *instance, const Samples *samples,
                                     Budget budget, Connectivity *result, subdeg_error *error) {
  SCOPED(frozen_free) Frozen frozen = {0};
  if (instance->neighbourhood == MOVES_KEMPE)
    return SUBDEG_OK;
  for (int i = 0; i < min_int(samples->count, CLASS_STARTS) && !frozen.events.count; i++)
    TRY(find_frozen_set(instance, &samples->at[i], samples, budget, &frozen, error));
  return conclude_frozen(instance, &frozen, result, error);
}

/* With rooms, a class of Kempe exchanges must have all events. */
static subdeg_status find_class_in(const Instance *space, int inside, SearchLimits limits,
                                   ClosedClass *found, subdeg_error *error) {
  if (space->neighbourhood != MOVES_KEMPE || !space->rooms.apply)
    return find_closed_class(space, inside, limits, found, error);
  for (int event = 0; event < instance_events(space); event++)
    ints_push(&found->events, event);
  return test_closed_class(space, inside, limits, found, &(bool){0}, error);
}

static subdeg_status separate_in_space(const Instance *space, const Samples *samples,
                                       const Ints *kept_events, SearchLimits limits,
                                       Connectivity *result, subdeg_error *error) {
  for (int inside = 0; inside < min_int(samples->count, CLASS_STARTS); inside++) {
    SCOPED(closed_class_free)
    ClosedClass found = {
        .timetables = samples->at, .count = samples->count, .kept_events = kept_events};
    TRY(find_class_in(space, inside, limits, &found, error));
    if (found.is_found)
      return conclude_class(space, inside, &found, result, error);
  }
  return SUBDEG_OK;
}

subdeg_status separate_samples(const Instance *instance, const Samples *samples,
                               const Ints *kept_events, SearchLimits limits, Connectivity *result,
                               subdeg_error *error) {
  Instance papers = in_space(instance, PAPERS_SPACE);
  TRY(separate_by_frozen_set(instance, samples, limits.budget, result, error));
  if (result->argument != ARGUMENT_CLOSED_CLASS && !is_papers_space(space_of(instance)))
    TRY(separate_in_space(instance, samples, kept_events, limits, result, error));
  /* The paper's search space holds every other, and its classes are small, as equal slots count
   * once. */
  if (result->argument != ARGUMENT_CLOSED_CLASS)
    TRY(separate_in_space(&papers, samples, kept_events, limits, result, error));
  return SUBDEG_OK;
}

subdeg_status separate_timetables(const Instance *instance, const int *one, const int *other,
                                  SearchLimits limits, json_t **document, subdeg_error *error) {
  SCOPED(ints_free) Ints fixed = {0};
  SCOPED(ints_free) Ints slots = {0};
  SCOPED(ints_free) Ints differing = {0};
  SCOPED(held_instance_free) Instance held = {0};
  SCOPED(connectivity_free) Connectivity result = {0};
  size_t events = (size_t)instance_events(instance);
  const Samples pair = {
      .at = {{.at = (int *)one, .count = events}, {.at = (int *)other, .count = events}},
      .count = 2};
  for (size_t event = 0; event < events; event++)
    if (one[event] != other[event])
      ints_push(&differing, (int)event);
  TRY(MEMORY_STATUS(differing, error));
  TRY(hold_fixed_like(instance, one, &fixed, &slots, &held, error));
  TRY(separate_samples(&held, &pair, NULL, limits, &result, error));
  /* The first search may have dropped the very events on which the two differ. */
  if (result.verdict != SUBDEG_DISCONNECTED)
    TRY(separate_samples(&held, &pair, &differing, limits, &result, error));
  /* See continue_decision for why nothing counts that was found after the limit. */
  return result.verdict == SUBDEG_DISCONNECTED && !is_stopped(limits.budget)
             ? certify_apart(instance, &result, document, error)
             : SUBDEG_OK;
}
