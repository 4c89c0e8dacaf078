#include "connectivity/paths/pin_walk.h"

typedef struct {
  const Window *window;
  Pin pin;
  Layout *layout;
  Moves *moves;
} Walk;

static bool step_aside(const Walk *walk, CourseSet courses, int from) {
  const Window *window = walk->window;
  FOR_COURSES (course, courses)
    for (int to = 0; to < window->slots; to++)
      if (to != walk->pin.slot && (window->can_enter[to] & only(course)) &&
          !(walk->layout->holders[to] & (window->adjacent[course] | only(course)))) {
        record_exchange(window, walk->layout, (Exchange){from, to, only(course), 0}, walk->moves);
        return true;
      }
  return false;
}

static bool exchange_rival(const Walk *walk, int rival, int target, bool may_step_aside) {
  Layout start = *walk->layout;
  size_t moves_before = walk->moves->count;
  Exchange exchange;
  do {
    exchange = window_chain(walk->window, walk->layout, rival, walk->pin.slot, target);
    if (!exchange_violators(walk->window, exchange) && !is_too_long(walk->window, exchange) &&
        !(exchange.entering & ~walk->pin.below[rival])) {
      record_exchange(walk->window, walk->layout, exchange, walk->moves);
      return true;
    }
  } while (may_step_aside && step_aside(walk, exchange.entering, target));
  *walk->layout = start;
  walk->moves->count = moves_before;
  return false;
}

static bool exchange_some_rival(const Walk *walk, CourseSet rivals, bool may_step_aside) {
  FOR_COURSES (rival, rivals)
    for (int target = 0; target < walk->window->slots; target++)
      if ((walk->window->can_use[target] & ~walk->layout->holders[target] & only(rival)) &&
          exchange_rival(walk, rival, target, may_step_aside))
        return true;
  return false;
}

/* The formula speaks of timetables whose equal slots are sorted, so the ways do too. */
static bool follow_learned_way(const Walk *walk, const Ints *data) {
  const Window *window = walk->window;
  EqualSlots equal = window_equal_slots(window, walk->pin.slot);
  int origin[WINDOW_SLOTS];
  Layout sorted = sort_layout(window, &equal, walk->layout, origin);
  for (size_t position = first_way(data); position < data->count;) {
    Way way = load_way(data, &position);
    Precondition needs;
    bool fits = way_precondition(window, &walk->pin, &way, &needs);
    for (int slot = 0; slot < window->slots; slot++)
      fits &= !(needs.held.holders[slot] & ~sorted.holders[slot]) &&
              !(needs.avoided.holders[slot] & sorted.holders[slot]);
    for (int i = 0; fits && i < way.length; i++) {
      Exchange step = way.exchanges[i];
      record_exchange(window, walk->layout,
                      (Exchange){origin[step.from], origin[step.to], step.leaving, step.entering},
                      walk->moves);
    }
    if (fits)
      return true;
  }
  return false;
}

subdeg_status walk_to_pin(const Window *window, const Pin *pin, const Ints *data, size_t max_moves,
                          Layout *layout, Moves *moves, subdeg_error *error) {
  Walk walk = {window, *pin, layout, moves};
  int course = pin->course, slot = pin->slot;
  for (CourseSet rivals; (rivals = layout->holders[slot] & window->adjacent[course]);) {
    if (!step_aside(&walk, rivals, slot) && !exchange_some_rival(&walk, rivals, false) &&
        !exchange_some_rival(&walk, rivals, true) &&
        !step_aside(&walk, layout->holders[slot], slot) && !follow_learned_way(&walk, data))
      return FAIL(error, SUBDEG_CHECK_FAILED,
                  "a proved pin has a stuck timetable; please report this");
    TRY(check_move_count(moves, max_moves, error));
  }
  for (int from = 0; from < window->slots && !(layout->holders[slot] & only(course)); from++)
    if (layout->holders[from] & only(course))
      record_exchange(window, layout, (Exchange){from, slot, only(course), 0}, moves);
  return check_move_count(moves, max_moves, error);
}
