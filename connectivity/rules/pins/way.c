/* Finds out where a way works, by running it on a timetable of which nothing is known yet. See
 * "Checking a listed way" in docs/proofs/pins.md. */
#include "connectivity/rules/pins/way.h"

Pin make_pin(const Window *window, int course, int slot, const int *ranking) {
  Pin pin = {.course = course, .slot = slot};
  for (int i = 1; i < window->courses; i++)
    pin.below[ranking[i]] = pin.below[ranking[i - 1]] | only(ranking[i - 1]);
  return pin;
}

bool pin_is_nearer(const Pin *pin, CourseSet before, CourseSet after) {
  FOR_COURSES (course, before & ~after)
    if (!(after & ~before & ~pin->below[course]))
      return true;
  return false;
}

typedef struct {
  const Window *window;
  Precondition *precondition;
  WindowState known;   /* by slot: the courses of which it is known whether they hold it by now */
  WindowState present; /* those of them that do */
} SymbolicRun;

/* Demands that, of the courses in `scope`, exactly those in `wanted` hold the slot by now. What is
 * still unknown has not moved, so it becomes a demand on the first timetable. */
static bool demand(SymbolicRun *run, int slot, CourseSet scope, CourseSet wanted) {
  CourseSet known = run->known.holders[slot], fresh = scope & ~known;
  if ((run->present.holders[slot] ^ wanted) & scope & known)
    return false;
  run->precondition->held.holders[slot] |= fresh & wanted;
  run->precondition->avoided.holders[slot] |= fresh & ~wanted;
  run->present.holders[slot] |= fresh & wanted;
  run->known.holders[slot] |= scope;
  return true;
}

/* The movers must be whole chains: no other course on the far side touches one. */
static bool run_exchange(SymbolicRun *run, Exchange exchange) {
  const Window *window = run->window;
  CourseSet movers = exchange.leaving | exchange.entering;
  if (exchange.from == exchange.to || (exchange.leaving & exchange.entering) ||
      exchange_violators(window, exchange) || is_too_long(window, exchange))
    return false;
  if (!demand(run, exchange.from, movers | window_neighbours(window, exchange.entering),
              exchange.leaving) ||
      !demand(run, exchange.to, movers | window_neighbours(window, exchange.leaving),
              exchange.entering))
    return false;
  apply_exchange(&run->present, exchange);
  return true;
}

bool way_precondition(const Window *window, const Pin *pin, const Way *way,
                      Precondition *precondition) {
  *precondition = (Precondition){0};
  SymbolicRun run = {.window = window, .precondition = precondition};
  for (int i = 0; i < way->length; i++)
    if (!run_exchange(&run, way->exchanges[i]))
      return false;
  CourseSet before = precondition->held.holders[pin->slot], after = run.present.holders[pin->slot];
  return (after & only(pin->course)) || pin_is_nearer(pin, before, after);
}

subdeg_status load_pin(const Remainder *remainder, const Step *step, Window *window, Pin *pin,
                       subdeg_error *error) {
  int ranking[WINDOW_COURSES] = {0};
  const Ints *ranked = &step->pin.ranking;
  TRY(make_window(remainder, ranked->at, (int)ranked->count, window, error));
  for (int i = 0; i < window->courses; i++)
    ranking[i] = position_among(window->course, window->courses, ranked->at[i]);
  int course = position_among(window->course, window->courses, step->course);
  int slot = position_among(window->slot, window->slots, step->pin.slot);
  if (course < 0 || slot < 0 || !(window->can_enter[slot] & only(course)))
    return FAIL_CHECK(error,
                      "the ranking must list the course, and each neighbour that can use the slot");
  *pin = make_pin(window, course, slot, ranking);
  return SUBDEG_OK;
}

void push_way(Ways *ways, const Way *way) {
  Way *grown = array_grow(ways->at, &ways->capacity, ways->count + 1, sizeof *grown);
  if (!grown) {
    ways->failed = true;
    return;
  }
  ways->at = grown;
  ways->at[ways->count++] = *way;
}
