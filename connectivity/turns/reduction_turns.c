/* The turns that add steps to the proof. They follow one another, each on what the last has left.
 * An empty remainder is "connected", and a part that falls apart is "disconnected". */
#include "connectivity/turns/decision.h"

#include "connectivity/rules/rule_table.h"
#include "connectivity/rules/separating.h"
#include "connectivity/search/reduce.h"
#include "connectivity/search/rooms/room_steps.h"
#include "connectivity/search/sizes.h"
#include "connectivity/separate.h"

/* For finding a plainer certificate once the verdict is known. More only delays the answer. */
static const long long TICKS_FOR_PLAINER_PROOF = 3000 * TICKS_A_UNIT;

/* A closed class is the plainer proof where tightening came before the split, as it needs no
 * solver. A frozen set is always. */
static subdeg_status conclude_split(const Enumeration *split, SearchLimits limits,
                                    Connectivity *result, subdeg_error *error) {
  const Remainder *remainder = &result->remainder;
  Instance instance = result->proved;
  SCOPED(ints_free) Ints events = {0};
  SCOPED(samples_free) Samples sides = {.count = 2};
  for (int side = 0; side < 2; side++)
    TRY(complete_side(remainder, split, side, result->timetables[0].at, &sides.at[side], error));
  for (int side = 0; side < 2; side++)
    TRY(copy_ints(&sides.at[side], &result->timetables[side], error));
  result->split_course = split->course;
  TRY(list_separating_events(remainder, split->course, &result->separating, error));
  TRY(conclude(result, SUBDEG_DISCONNECTED, ARGUMENT_ENUMERATION));
  if (!count_steps(remainder, STEP_TIGHTEN))
    return separate_by_frozen_set(&instance, &sides, limits.budget, result, error);
  for (int event = 0; event < instance_events(&instance); event++)
    if (sides.at[0].at[event] != sides.at[1].at[event] &&
        remainder->lectures[graph_node(&instance.conflicts, event)])
      ints_push(&events, event);
  TRY(MEMORY_STATUS(events, error));
  limits.budget = portion_of(limits.budget, TICKS_FOR_PLAINER_PROOF);
  return separate_samples(&instance, &sides, &events, limits, result, error);
}

/* No "disconnected" may follow the rules for rooms. But a split of what they leave, with the
 * other courses seated around it, gives two timetables that a closed class may separate. */
static subdeg_status separate_sides(const Enumeration *split, SearchLimits limits,
                                    Connectivity *result, subdeg_error *error) {
  Instance instance = result->proved;
  SCOPED(ints_free) Ints events = {0};
  SCOPED(samples_free) Samples sides = {.count = 2};
  TRY(list_separating_events(&result->remainder, split->course, &events, error));
  for (int side = 0; side < 2; side++) {
    TRY(complete_side(&result->remainder, split, side, result->timetables[0].at, &sides.at[side],
                      error));
    TRY(seat_around(&instance, &events, limits.budget, &sides.at[side], error));
    if (!sides.at[side].at)
      return SUBDEG_OK;
  }
  return separate_samples(&instance, &sides, &events, limits, result, error);
}

static bool is_split(const Decision *decision) {
  return decision->split.verdict == PART_SPLIT;
}

/* Draws the conclusion if the steps allow one. Else the search closes for the given reason, or goes
 * on if that is NULL. */
static subdeg_status end_turn(Decision *decision, Turn *turn, const char *reason,
                              subdeg_error *error) {
  Connectivity *result = &decision->result;
  SearchLimits limits = {decision->max_states, with_overdraft(turn->budget)};
  if (remainder_is_empty(&result->remainder) && has_timetable(decision))
    return conclude(result, SUBDEG_CONNECTED, strongest_argument(&result->remainder));
  if (!is_split(decision))
    return close_search(turn, reason);
  TRY(close_search(turn, "a part falls apart, but only after rules for rooms, which hide moves"));
  if (!(decision->schedule.wanted & SHOWS_DISCONNECTED))
    return SUBDEG_OK;
  return first_one_way_step(&result->remainder)
             ? separate_sides(&decision->split, limits, result, error)
             : conclude_split(&decision->split, limits, result, error);
}

/* Rooms that bind leave one part, and no symmetry. So its search starts from a timetable, whose
 * moves tell at once if it is hopeless. */
static subdeg_status enumerate_with_rooms(Decision *decision, SearchLimits limits,
                                          subdeg_error *error) {
  Connectivity *result = &decision->result;
  Remainder *remainder = &result->remainder;
  Enumeration *found = &decision->split;
  SCOPED(slot_sets_free) SlotSets start = {0};
  SCOPED(ints_free) Ints part = {0};
  TRY(remainder_part(remainder, 0, &part, error));
  if (!part.count)
    return SUBDEG_OK;
  if (has_timetable(decision))
    TRY(sets_from_slots(remainder->instance, result->timetables[0].at, &start, error));
  else if (part.count > SMALL_PART)
    limits.max_states = min_int(limits.max_states, QUICK_STATES);
  TRY(enumerate_part(remainder, part.at[0],
                     (EnumerationOptions){.limits = limits, .start = start.bits ? &start : NULL},
                     found, error));
  if (found->verdict == PART_INFEASIBLE)
    return conclude(result, SUBDEG_INFEASIBLE, ARGUMENT_ENUMERATION);
  if (!start.bits && found->sides[0].bits)
    TRY(complete_timetable(remainder, 0, &found->sides[0], &result->timetables[0], error));
  return found->verdict == PART_CONNECTED ? remove_enumerated(remainder, found, error) : SUBDEG_OK;
}

static const char *reason_unless_cut(const Turn *turn, const char *reason) {
  return is_spent(turn->budget) ? NULL : reason;
}

subdeg_status search_whole_with_rooms(void *state, Turn *turn, subdeg_error *error) {
  Decision *decision = state;
  if (!decision->result.remainder.rooms_bind)
    return close_search(turn, NOTHING_TO_TELL);
  TRY(enumerate_with_rooms(decision, limits_for(decision, turn), error));
  return end_turn(decision, turn, reason_unless_cut(turn, "there are too many timetables"), error);
}

/* The steps of one turn stay, so the next goes on from them. */
subdeg_status apply_room_rules(void *state, Turn *turn, subdeg_error *error) {
  Decision *decision = state;
  Remainder *remainder = &decision->result.remainder;
  if (!remainder->rooms_bind || is_split(decision))
    return close_search(turn, NOTHING_TO_TELL);
  TRY(find_room_steps(remainder, &decision->result.timetables[0], turn->budget, error));
  TRY(apply_rules(remainder, true, turn->budget, error));
  const char *reason = reason_unless_cut(turn, "the rooms may bind, and no rule applies");
  return end_turn(decision, turn, remainder->rooms_bind ? reason : NOTHING_TO_TELL, error);
}

subdeg_status search_small_parts(void *state, Turn *turn, subdeg_error *error) {
  Decision *decision = state;
  Remainder *remainder = &decision->result.remainder;
  SearchLimits limits = limits_for(decision, turn);
  if (is_split(decision))
    return close_search(turn, NOTHING_TO_TELL);
  if (remainder->rooms_bind && remainder->step_count)
    TRY(enumerate_with_rooms(decision, limits, error));
  TRY(enumerate_small_parts(remainder, limits, &decision->split, error));
  return end_turn(decision, turn, reason_unless_cut(turn, "what remains has too many timetables"),
                  error);
}

/* The remaining steps hold only where the rooms do not bind. */
static bool can_shrink(const Decision *decision) {
  return !is_split(decision) && rule_holds(&decision->result.remainder, STEP_PIN);
}

subdeg_status anchor_and_tighten_parts(void *state, Turn *turn, subdeg_error *error) {
  Decision *decision = state;
  if (!can_shrink(decision))
    return close_search(turn, NOTHING_TO_TELL);
  TRY(anchor_and_tighten(&decision->trials, &decision->result.remainder, limits_for(decision, turn),
                         &decision->split, error));
  bool is_done = decision->trials.stage == TRIALS_DONE;
  return end_turn(decision, turn, is_done ? "they remove nothing more" : NULL, error);
}

subdeg_status pin_parts(void *state, Turn *turn, subdeg_error *error) {
  Decision *decision = state;
  if (!can_shrink(decision))
    return close_search(turn, NOTHING_TO_TELL);
  decision->pins.remainder = &decision->result.remainder;
  decision->pins.split = &decision->split;
  TRY(search_for_pins(&decision->pins, limits_for(decision, turn), error));
  return end_turn(decision, turn,
                  decision->pins.is_done ? "the solver proved no further one" : NULL, error);
}
