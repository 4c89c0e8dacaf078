/* Clears the rivals out of the pinned slot, by the ways that the pin's formula speaks of. See
 * "Ways" in docs/proofs/pins.md. */
#include "connectivity/paths/pin_moves.h"

typedef struct {
  const Window *window;
  Pin pin;
  WindowState *state;
  Moves *moves;
} PinApproach;

/* Moves one of the courses from `from` to a slot that is free for it, and is not the pinned one. */
static bool step_aside(const PinApproach *approach, CourseSet courses, int from) {
  const Window *window = approach->window;
  FOR_COURSES (course, courses)
    for (int to = 0; to < window->slots; to++)
      if (to != approach->pin.slot && (window->can_enter[to] & only(course)) &&
          !(approach->state->holders[to] & (window->adjacent[course] | only(course)))) {
        record_exchange(window, approach->state, (Exchange){from, to, only(course), 0},
                        approach->moves);
        return true;
      }
  return false;
}

/* Exchanges the rival's chain if only courses of lower rank enter the pinned slot. It may first
 * have those in the target step aside, and takes that back if it was in vain. */
static bool exchange_rival(const PinApproach *approach, int rival, int target,
                           bool may_step_aside) {
  WindowState start = *approach->state;
  size_t moves_before = approach->moves->count;
  Exchange exchange;
  do {
    exchange = window_chain(approach->window, approach->state, rival, approach->pin.slot, target);
    if (!exchange_violators(approach->window, exchange) &&
        !is_too_long(approach->window, exchange) &&
        !(exchange.entering & ~approach->pin.below[rival])) {
      record_exchange(approach->window, approach->state, exchange, approach->moves);
      return true;
    }
  } while (may_step_aside && step_aside(approach, exchange.entering, target));
  *approach->state = start;
  approach->moves->count = moves_before;
  return false;
}

static bool exchange_some_rival(const PinApproach *approach, CourseSet rivals,
                                bool may_step_aside) {
  FOR_COURSES (rival, rivals)
    for (int target = 0; target < approach->window->slots; target++)
      if ((approach->window->can_use[target] & ~approach->state->holders[target] & only(rival)) &&
          exchange_rival(approach, rival, target, may_step_aside))
        return true;
  return false;
}

static bool way_works(const Window *window, const Pin *pin, const Way *way,
                      const WindowState *state) {
  Precondition needs;
  if (!way_precondition(window, pin, way, &needs))
    return false;
  for (int slot = 0; slot < window->slots; slot++) {
    CourseSet missing = needs.held.holders[slot] & ~state->holders[slot];
    CourseSet in_the_way = needs.avoided.holders[slot] & state->holders[slot];
    if (missing || in_the_way)
      return false;
  }
  return true;
}

/* The formula speaks of timetables whose equal slots are sorted, so the ways do too. */
static bool follow_learned_way(const PinApproach *approach, const Ways *ways) {
  const Window *window = approach->window;
  EqualSlots equal = window_equal_slots(window, approach->pin.slot);
  int origin[WINDOW_SLOTS];
  WindowState sorted = sort_equal_slots(window, &equal, approach->state, origin);
  for (size_t i = 0; i < ways->count; i++) {
    const Way *way = &ways->at[i];
    if (!way_works(window, &approach->pin, way, &sorted))
      continue;
    for (int j = 0; j < way->length; j++) {
      Exchange exchange = way->exchanges[j];
      exchange.from = origin[exchange.from];
      exchange.to = origin[exchange.to];
      record_exchange(window, approach->state, exchange, approach->moves);
    }
    return true;
  }
  return false;
}

/* Takes one way towards the pin, and tries the short ones first. */
static bool take_a_way(const PinApproach *approach, CourseSet rivals, const Ways *ways) {
  int slot = approach->pin.slot;
  return step_aside(approach, rivals, slot) || exchange_some_rival(approach, rivals, false) ||
         exchange_some_rival(approach, rivals, true) ||
         step_aside(approach, approach->state->holders[slot], slot) ||
         follow_learned_way(approach, ways);
}

subdeg_status move_to_pin(const Window *window, const Pin *pin, const Ways *ways, size_t max_moves,
                          WindowState *state, Moves *moves, subdeg_error *error) {
  PinApproach approach = {window, *pin, state, moves};
  int course = pin->course, slot = pin->slot;
  while (state->holders[slot] & window->adjacent[course]) {
    CourseSet rivals = state->holders[slot] & window->adjacent[course];
    if (!take_a_way(&approach, rivals, ways))
      return FAIL(error, SUBDEG_CHECK_FAILED,
                  "a proved pin has a stuck timetable; please report this");
    TRY(check_move_count(moves, max_moves, error));
  }
  /* With no rival left, a single move takes the course there. */
  for (int from = 0; from < window->slots && !(state->holders[slot] & only(course)); from++)
    if (state->holders[from] & only(course))
      record_exchange(window, state, (Exchange){from, slot, only(course), 0}, moves);
  return check_move_count(moves, max_moves, error);
}
