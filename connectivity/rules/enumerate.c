/* A part is connected exactly if the moves from one timetable reach as many as there are. */
#include "connectivity/rules/enumerate.h"

#include "connectivity/rules/listing.h"

#include <limits.h>

/* The courses that a listing may look at for each timetable that it is allowed. More gets through
 * longer runs of dead ends, and wastes more on a part that is hopeless. */
enum { WORK_PER_STATE = 4000 };

typedef struct {
  Orbit *orbit;
  int count, max_count;
  uint64_t *kept; /* the first state that was counted */
} StateCount;

static bool count_state(const uint64_t *state, void *context) {
  StateCount *counted = context;
  if (counted->count++ == 0)
    copy_bits(counted->kept, state, state_words(counted->orbit->graph));
  return counted->count <= counted->max_count;
}

/* Counts only the states that the orbit lacks. */
static bool count_if_missed(const uint64_t *state, void *context) {
  StateCount *counted = context;
  return find_in_orbit(counted->orbit, state) >= 0 || count_state(state, counted);
}

static subdeg_status count_states(StateCount *counted, StateVisitor *visit,
                                  const EnumerationOptions *options, bool *is_whole,
                                  subdeg_error *error) {
  long long work =
      options->is_patient ? LLONG_MAX : WORK_PER_STATE * (options->limits.max_states + 1LL);
  ListingOptions listing = {.up_to_equal_slots = true,
                            .max_work = work,
                            .budget = options->limits.budget,
                            .visit = visit,
                            .context = counted};
  return list_states(counted->orbit->graph, listing, is_whole, error);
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

static subdeg_status keep_side(const Remainder *remainder, const Subgraph *graph,
                               const uint64_t *state, SlotSets *side, subdeg_error *error) {
  TRY(slot_sets_init(side, remainder->instance, error));
  store_state(graph, state, side);
  return SUBDEG_OK;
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
  StateCount all = {&orbit, .max_count = options.limits.max_states, .kept = new_state(&graph)};
  StateCount missed = {&orbit, .max_count = 0, .kept = new_state(&graph)};
  TRY(MEMORY_STATUS(graph.pool, error));

  /* Start from the given timetable, or count them all and start from the first. */
  if (options.start) {
    load_state(&graph, options.start, all.kept);
    if (!options.is_patient && seems_too_large(&graph, all.kept, options.limits.max_states))
      return SUBDEG_OK;
  } else {
    TRY(count_states(&all, count_state, &options, &is_whole, error));
    if (!is_whole || all.count == 0) {
      result->verdict = is_whole ? PART_INFEASIBLE : PART_UNDECIDED;
      return SUBDEG_OK;
    }
  }
  TRY(grow_orbit(&orbit, all.kept, NULL, all.count, options.limits, error));
  result->states = orbit.reached.count;
  if (!orbit.is_closed)
    return SUBDEG_OK;

  /* Unless the counts agree, look for a timetable that was not reached. */
  if (orbit.reached.count != all.count)
    TRY(count_states(&missed, count_if_missed, &options, &is_whole, error));
  if (missed.count)
    result->verdict = PART_SPLIT;
  else if (is_whole)
    result->verdict = PART_CONNECTED;
  if (missed.count || remainder->rooms_bind)
    TRY(keep_side(remainder, &graph, all.kept, &result->sides[0], error));
  if (missed.count)
    TRY(keep_side(remainder, &graph, missed.kept, &result->sides[1], error));
  return SUBDEG_OK;
}
