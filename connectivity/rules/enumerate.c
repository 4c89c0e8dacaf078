#include "connectivity/rules/enumerate.h"

#include "connectivity/rules/listing.h"

#include <limits.h>

enum { WORK_PER_STATE = 4000 };

typedef struct {
  Orbit *orbit;
  int count, max_count;
  uint64_t *kept;
} Census;

static bool count_state(const uint64_t *state, void *context) {
  Census *census = context;
  if (census->count++ == 0)
    copy_bits(census->kept, state, state_words(census->orbit->graph));
  return census->count <= census->max_count;
}

static bool is_in_orbit(const uint64_t *state, void *context) {
  Census *census = context;
  return find_in_orbit(census->orbit, state) >= 0 || count_state(state, census);
}

static subdeg_status take_census(Census *census, StateVisitor *visit,
                                 const EnumerationOptions *options, bool *is_whole,
                                 subdeg_error *error) {
  long long work =
      options->is_patient ? LLONG_MAX : WORK_PER_STATE * (options->limits.max_states + 1LL);
  return list_states(census->orbit->graph,
                     (ListingOptions){true, work, options->limits.budget, visit, census}, is_whole,
                     error);
}

void enumeration_free(Enumeration *result) {
  slot_sets_free(&result->sides[0]);
  slot_sets_free(&result->sides[1]);
  *result = (Enumeration){0};
}

subdeg_status remove_enumerated(Remainder *remainder, const Enumeration *found,
                                subdeg_error *error) {
  Step step = {STEP_ENUMERATED, found->course, .enumerated.timetables = found->states};
  return remainder_apply(remainder, &step, error);
}

subdeg_status enumerate_part(const Remainder *remainder, int course, EnumerationOptions options,
                             Enumeration *result, subdeg_error *error) {
  SCOPED(subgraph_free) Subgraph graph = {0};
  SCOPED(orbit_free) Orbit orbit = {.graph = &graph};
  bool fits, is_whole = true;
  enumeration_free(result);
  result->course = course;
  TRY(subgraph_of_part(remainder, course, &graph, &fits, error));
  if (!fits)
    return SUBDEG_OK;
  spend(options.limits.budget, ticks_to_build(&graph));
  Census all = {&orbit, 0, options.limits.max_states, new_state(&graph)},
         missed = {&orbit, 0, 0, new_state(&graph)};
  TRY(MEMORY_STATUS(graph.pool, error));
  if (options.start)
    load_state(&graph, options.start, all.kept);
  else
    TRY(take_census(&all, count_state, &options, &is_whole, error));
  if (!options.start && (!is_whole || all.count == 0)) {
    result->verdict = is_whole ? PART_INFEASIBLE : PART_UNDECIDED;
    return SUBDEG_OK;
  }
  if (options.start && !options.is_patient &&
      seems_too_large(&graph, all.kept, options.limits.max_states))
    return SUBDEG_OK;
  TRY(grow_orbit(&orbit, all.kept, NULL, all.count, options.limits, error));
  result->states = orbit.reached.count;
  if (!orbit.is_closed)
    return SUBDEG_OK;
  if (orbit.reached.count != all.count)
    TRY(take_census(&missed, is_in_orbit, &options, &is_whole, error));
  result->verdict = is_whole ? PART_CONNECTED : missed.count ? PART_SPLIT : PART_UNDECIDED;
  for (int side = 0; side < (missed.count ? 2 : remainder->rooms_bind); side++) {
    TRY(slot_sets_init(&result->sides[side], remainder->instance, error));
    store_state(&graph, side ? missed.kept : all.kept, &result->sides[side]);
  }
  return SUBDEG_OK;
}
