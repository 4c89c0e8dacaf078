#include "kempe/reconfigure.h"

#include "kempe/connectivity.h"
#include "kempe/paths/bridge.h"
#include "kempe/search/reduce.h"
#include "model/base/clock.h"

enum { QUICK_STATES = 5000, QUICK_TRIES = 200000, LONG_TRIES = 200000000 };

static subdeg_status check_ends(const Instance *instance, const int *from, const int *to,
                                subdeg_error *error) {
  TRY(as_bad_input(check_timetable(instance, from, error), error));
  TRY(as_bad_input(check_timetable(instance, to, error), error));
  for (int event = 0; instance->chosen && event < instance_events(instance); event++)
    if (instance->chosen[event] && from[event] != to[event])
      return FAIL(error, SUBDEG_BAD_INPUT, "the timetables differ on '%s', which is fixed",
                  vertex_name(instance, event).text);
  return SUBDEG_OK;
}

/* A short search often beats a proof, in time and in moves. Failing that comes the proof, which
 * guarantees moves; and failing that, a long search. */
static subdeg_status find_moves(Remainder *remainder, const int *from, const int *to,
                                SearchLimits limits, size_t max_moves, PartVerdict *verdict,
                                Ints *moves, subdeg_error *error) {
  BridgeOptions search = {
      {min_int(QUICK_STATES, limits.max_states), limits.deadline}, QUICK_TRIES, max_moves};
  LiftOptions options = {max_moves, limits.deadline, search_for_bridge, &search};
  TRY(lift_moves(remainder, from, to, &options, verdict, moves, error));
  if (*verdict != PART_UNDECIDED)
    return SUBDEG_OK;
  SCOPED(enumeration_free) Enumeration how = {0};
  size_t rule_steps = remainder->step_count;
  double now = clock_seconds();
  TRY(settle_parts(remainder,
                   (SearchLimits){limits.max_states, now + 0.85 * (limits.deadline - now)}, &how,
                   error));
  if (!remainder_is_empty(remainder))
    while (remainder->step_count > rule_steps) /* pins may cut a path that exists */
      remainder_undo(remainder);
  search = (BridgeOptions){limits, how.verdict == PART_SPLIT ? QUICK_TRIES : LONG_TRIES, max_moves};
  return lift_moves(remainder, from, to, &options, verdict, moves, error);
}

subdeg_status reconfigure(const Instance *instance, const int *from, const int *to,
                          SearchLimits limits, size_t max_moves, PartVerdict *verdict, Ints *moves,
                          subdeg_error *error) {
  SCOPED(remainder_free) Remainder remainder = {0};
  TRY(check_ends(instance, from, to, error));
  TRY(remainder_for_moves(&remainder, instance, from, error));
  TRY(apply_rules(&remainder, true, error));
  TRY(find_moves(&remainder, from, to, limits, max_moves, verdict, moves, error));
  if (*verdict == PART_UNDECIDED)
    return FAIL(error, SUBDEG_LIMIT,
                "the instance is not certified, and the search met its limit of time or moves");
  if (*verdict == PART_SPLIT)
    return SUBDEG_OK;
  TRY(name_moved_events(instance, from, moves, error));
  return check_moves(instance, from, to, moves, error);
}
