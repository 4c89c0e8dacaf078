/* The table of the searches that prove a verdict, and the loop over it. */
#include "connectivity/connectivity.h"

#include "connectivity/search/rooms/home_rooms.h"
#include "model/room_check.h"

/* ---- Where a search holds ---- */

/* The rules let every vertex move, so they say nothing of a chosen F. */
static bool without_fixed(const void *decision) {
  return !((const Decision *)decision)->instance->fixed_by_user;
}

static bool with_rooms(const void *decision) {
  return ((const Decision *)decision)->instance->rooms.apply;
}

/* A Kempe exchange can always swap two slots whole, so it has no frozen sets. */
static bool with_short_moves(const void *decision) {
  return without_fixed(decision) &&
         ((const Decision *)decision)->instance->neighbourhood != MOVES_KEMPE;
}

/* ---- What a search waits for ---- */

static bool has_ended(const Decision *decision, ProofSearch search) {
  return is_closed(&decision->schedule, (int)search);
}

static bool after_first_look(const void *decision) {
  return has_ended(decision, FIRST_LOOK);
}

static bool after_evictions(const void *decision) {
  return has_ended(decision, LONGER_EVICTIONS);
}

static bool given_a_timetable(const void *decision) {
  return after_first_look(decision) && has_timetable(decision);
}

static bool after_whole_search(const void *decision) {
  return given_a_timetable(decision) && has_ended(decision, WHOLE_WITH_ROOMS);
}

static bool after_room_rules(const void *decision) {
  return given_a_timetable(decision) && (!with_rooms(decision) || has_ended(decision, ROOM_RULES));
}

static bool given_all_samples(const void *decision) {
  return after_room_rules(decision) && has_ended(decision, SAMPLING);
}

/* The rules may show that the rooms do not bind, which makes a frozen set easier to find. But they
 * wait for the enumeration, and on a tight instance that can take seconds to give up. */
enum { PATIENCE_WITH_ENUMERATION = 100 };

static bool can_seek_frozen_set(const void *state) {
  const Decision *decision = state;
  return decision->samples.count &&
         (after_room_rules(decision) ||
          work_of(&decision->schedule, WHOLE_WITH_ROOMS) >= PATIENCE_WITH_ENUMERATION);
}

/* On a large instance one trial of an anchor takes seconds and cannot be split into turns, while a
 * frozen set often comes sooner. So that search has a head start, of one unit of work for so many
 * pairs of events. A longer one delays "connected". */
enum { PAIRS_A_UNIT_OF_HEAD_START = 200 };

static bool can_try_anchors(const void *state) {
  const Decision *decision = state;
  const Schedule *schedule = &decision->schedule;
  long long events = instance_events(decision->instance);
  long long head_start = events * events / PAIRS_A_UNIT_OF_HEAD_START;
  return has_ended(decision, SMALL_PARTS) &&
         (!can_take_turn(schedule, FROZEN_BY_LOCAL_SEARCH) ||
          work_of(schedule, FROZEN_BY_LOCAL_SEARCH) >= head_start);
}

static bool after_tightening(const void *decision) {
  return has_ended(decision, ANCHORS_AND_TIGHTENING);
}

/* ---- The table ----
 * Small instances are decided in the first round, so the order is from the cheap to the costly. On
 * large ones the efforts are the shares of the work among the searches that stay open. */

enum { SHOWS_EITHER = SHOWS_CONNECTED | SHOWS_DISCONNECTED };

static const Search SEARCHES[PROOF_SEARCHES] = {
    [FIRST_LOOK] = {"the combinatorial rules", SHOWS_A_VERDICT, .first_effort = 10,
                    .take_turn = take_first_look},
    [LONGER_EVICTIONS] = {"local search for a timetable", SHOWS_A_VERDICT, .first_effort = 40,
                          .take_turn = evict_for_longer, .is_ready = after_first_look},
    [REFUTATION] = {"the solver for a timetable", SHOWS_A_VERDICT, .first_effort = 20,
                    .take_turn = refute_by_solver, .is_ready = after_first_look},
    [WHOLE_WITH_ROOMS] = {"enumeration with rooms", SHOWS_A_VERDICT, .first_effort = 10,
                          .take_turn = search_whole_with_rooms, .holds = with_rooms,
                          .is_ready = after_evictions},
    [ROOM_RULES] = {"the rules for rooms", SHOWS_CONNECTED, .first_effort = 40,
                    .take_turn = apply_room_rules, .holds = with_rooms,
                    .is_ready = after_whole_search},
    [SMALL_PARTS] = {"enumeration", SHOWS_EITHER, .first_effort = 20,
                     .take_turn = search_small_parts, .holds = without_fixed,
                     .is_ready = after_room_rules},
    [SAMPLING] = {"sampling", SHOWS_DISCONNECTED, .first_effort = 8, .take_turn = draw_samples,
                  .holds = without_fixed, .is_ready = given_a_timetable},
    [CLOSED_CLASSES] = {"closed classes", SHOWS_DISCONNECTED, .first_effort = 4,
                        .take_turn = seek_closed_class, .holds = without_fixed,
                        .is_ready = given_all_samples},
    [FROZEN_BY_SOLVER] = {"the solver for frozen sets", SHOWS_DISCONNECTED, .first_effort = 10,
                          .take_turn = ask_solver_for_frozen_set, .holds = with_short_moves,
                          .is_ready = can_seek_frozen_set},
    [FROZEN_BY_LOCAL_SEARCH] = {"local search for frozen sets", SHOWS_DISCONNECTED,
                                .first_effort = 60, .take_turn = search_locally_for_frozen_set,
                                .holds = with_short_moves, .is_ready = can_seek_frozen_set},
    [ANCHORS_AND_TIGHTENING] = {"dominated courses, anchors and tightening", SHOWS_EITHER,
                                .first_effort = 12, .take_turn = anchor_and_tighten_parts,
                                .holds = without_fixed, .is_ready = can_try_anchors},
    [PINS] = {"pins", SHOWS_EITHER, .first_effort = 12, .take_turn = pin_parts,
              .holds = without_fixed, .is_ready = after_tightening},
};

/* The search for home rooms is quadratic, and succeeds early or not at all. */
static const long long TICKS_FOR_HOME_ROOMS = 3000 * TICKS_A_UNIT;

static bool has_verdict(const void *decision) {
  return ((const Decision *)decision)->result.verdict != SUBDEG_UNKNOWN;
}

static void prepare(Decision *decision, const Instance *instance, int max_states, unsigned wanted) {
  decision->instance = decision->frozen.instance = instance;
  decision->max_states = max_states;
  decision->frozen.samples = &decision->samples;
  decision->schedule =
      (Schedule){SEARCHES, PROOF_SEARCHES, wanted, decision, .is_answered = has_verdict};
  restart_proof(&decision->result, instance, space_of(instance));
}

/* The remainder starts as the whole instance, less the rooms if those can never bind. */
static subdeg_status start_remainder(Decision *decision, Budget budget, subdeg_error *error) {
  Connectivity *result = &decision->result;
  restart_proof(result, decision->instance, space_of(decision->instance));
  TRY(remainder_init(&result->remainder, &result->proved, 0, error));
  if (with_rooms(decision))
    TRY(try_spare_rooms(&result->remainder,
                        portion_of(with_overdraft(budget), TICKS_FOR_HOME_ROOMS), error));
  decision->samples_need_rooms = result->remainder.rooms_bind;
  return SUBDEG_OK;
}

subdeg_status start_decision(Decision *decision, const Instance *instance, const Analysis *analysis,
                             SearchLimits limits, subdeg_error *error) {
  Connectivity *result = &decision->result;
  prepare(decision, instance, limits.max_states, SHOWS_A_VERDICT);
  decision->is_sparse = analysis->certificate.value + spare_slot(instance) < instance->slots;
  if (instance->rooms.apply && instance->fixed_by_user)
    return FAIL(error, SUBDEG_BAD_INPUT, "a verdict under rooms takes no fixed vertices");
  if (instance->rooms.apply && check_enough_rooms(instance, NULL) != SUBDEG_OK)
    return conclude(result, SUBDEG_INFEASIBLE, ARGUMENT_TOO_FEW_ROOMS);
  /* A corollary needs no remainder, and may have more courses and slots than one can hold. */
  bool meets_corollary = analysis->certified && decision->is_sparse;
  if (instance->rooms.apply || !meets_corollary)
    TRY(start_remainder(decision, limits.budget, error));
  if (!meets_corollary || result->remainder.rooms_bind)
    return SUBDEG_OK;
  TRY(copy_ints(&analysis->timetable, &result->timetables[0], error));
  return conclude(result, SUBDEG_CONNECTED,
                  is_all_free(instance) ? ARGUMENT_DEGENERACY : ARGUMENT_SUBDEGENERACY);
}

subdeg_status start_proving_connected(Decision *decision, const Instance *instance,
                                      const int *timetable, SearchLimits limits,
                                      subdeg_error *error) {
  prepare(decision, instance, limits.max_states, SHOWS_CONNECTED);
  if (timetable)
    TRY(copy_ints(&(Ints){.at = (int *)timetable, .count = (size_t)instance_events(instance)},
                  &decision->result.timetables[0], error));
  return start_remainder(decision, limits.budget, error);
}

subdeg_status continue_decision(Decision *decision, Budget budget, subdeg_error *error) {
  if (has_verdict(decision))
    return SUBDEG_OK;
  TRY(run_schedule(&decision->schedule, budget, error));
  if (!has_verdict(decision) || !is_stopped(budget))
    return SUBDEG_OK;
  /* A search that the limit cut short took another course than it would with a larger limit. To
   * keep what it stumbled on could give a verdict that the larger limit loses. */
  TRY(conclude(&decision->result, SUBDEG_UNKNOWN, ARGUMENT_NONE));
  ints_free(&decision->result.overfull);
  return start_remainder(decision, budget, error);
}

void decision_free(Decision *decision) {
  pin_search_free(&decision->pins);
  frozen_search_free(&decision->frozen);
  timetable_query_free(&decision->timetable_query);
  connectivity_free(&decision->refutation);
  samples_free(&decision->samples);
  enumeration_free(&decision->split);
  connectivity_free(&decision->result);
}
