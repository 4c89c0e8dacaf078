#include "kempe/paths/pin_walk.h"

typedef struct {
  const Part *part;
  Pin pin;
  Layout *layout;
  Ints *moves;
} Walk;

static bool step_aside(const Walk *walk, CourseSet courses, int from) {
  const Part *part = walk->part;
  FOR_COURSES (course, courses)
    for (int to = 0; to < part->slots; to++)
      if (to != walk->pin.slot && (part->can_use[to] & only(course)) &&
          !(walk->layout->holders[to] & (part->adjacent[course] | only(course)))) {
        record_exchange(part, walk->layout, (Exchange){from, to, only(course), 0}, walk->moves);
        return true;
      }
  return false;
}

static bool exchange_rival(const Walk *walk, int rival, int target, bool may_step_aside) {
  Layout start = *walk->layout;
  size_t moves_before = walk->moves->count;
  Exchange exchange;
  do {
    exchange = part_chain(walk->part, walk->layout, rival, walk->pin.slot, target);
    if (!exchange_violators(walk->part, exchange) &&
        !(exchange.entering & ~walk->pin.below[rival])) {
      record_exchange(walk->part, walk->layout, exchange, walk->moves);
      return true;
    }
  } while (may_step_aside && step_aside(walk, exchange.entering, target));
  *walk->layout = start;
  walk->moves->count = moves_before;
  return false;
}

static bool exchange_some_rival(const Walk *walk, CourseSet rivals, bool may_step_aside) {
  FOR_COURSES (rival, rivals)
    for (int target = 0; target < walk->part->slots; target++)
      if ((walk->part->can_use[target] & ~walk->layout->holders[target] & only(rival)) &&
          exchange_rival(walk, rival, target, may_step_aside))
        return true;
  return false;
}

/* The formula speaks of timetables whose equal slots are sorted, so the ways do too. */
static bool follow_learned_way(const Walk *walk, const Ints *data) {
  const Part *part = walk->part;
  EqualSlots equal = part_equal_slots(part, walk->pin.slot);
  int origin[PART_MAX];
  Layout sorted = sort_layout(part, &equal, walk->layout, origin);
  for (size_t position = (size_t)part->courses; position < data->count;) {
    Way way = load_way(data, &position);
    Precondition needs;
    bool fits = way_precondition(part, &walk->pin, &way, &needs);
    for (int slot = 0; slot < part->slots; slot++)
      fits &= !(needs.held.holders[slot] & ~sorted.holders[slot]) &&
              !(needs.avoided.holders[slot] & sorted.holders[slot]);
    for (int i = 0; fits && i < way.length; i++) {
      Exchange step = way.exchanges[i];
      record_exchange(part, walk->layout,
                      (Exchange){origin[step.from], origin[step.to], step.leaving, step.entering},
                      walk->moves);
    }
    if (fits)
      return true;
  }
  return false;
}

subdeg_status walk_to_pin(const Part *part, int course, int slot, const Ints *data,
                          size_t max_moves, Layout *layout, Ints *moves, subdeg_error *error) {
  Walk walk = {part, make_pin(part, course, slot, data->at), layout, moves};
  for (CourseSet rivals; (rivals = layout->holders[slot] & part->adjacent[course]);) {
    if (!step_aside(&walk, rivals, slot) && !exchange_some_rival(&walk, rivals, false) &&
        !exchange_some_rival(&walk, rivals, true) &&
        !step_aside(&walk, layout->holders[slot], slot) && !follow_learned_way(&walk, data))
      return FAIL(error, SUBDEG_CHECK_FAILED,
                  "a proved pin has a stuck timetable; please report this");
    TRY(check_move_count(moves, max_moves, error));
  }
  for (int from = 0; from < part->slots && !(layout->holders[slot] & only(course)); from++)
    if (layout->holders[from] & only(course))
      record_exchange(part, layout, (Exchange){from, slot, only(course), 0}, moves);
  return check_move_count(moves, max_moves, error);
}
