#include "kempe/rules/enumerate.h"

#include "kempe/rules/layouts.h"
#include "model/base/clock.h"

enum { STEPS_PER_STATE = 2000 };

/* What exchanges reach from one timetable, in sorted form, found breadth first. */
typedef struct {
  const Part *part;
  EqualSlots equal;
  LayoutSet reached;
  Ints parent;
  bool is_closed;
} PartOrbit;

static void part_orbit_free(PartOrbit *orbit) {
  layout_set_free(&orbit->reached);
  ints_free(&orbit->parent);
}

static int find_in_part_orbit(const PartOrbit *orbit, const Layout *layout) {
  int origin[PART_MAX];
  Layout sorted = sort_layout(orbit->part, &orbit->equal, layout, origin);
  return layout_set_find(&orbit->reached, &sorted);
}

static subdeg_status reach(PartOrbit *orbit, const Layout *layout, int parent,
                           subdeg_error *error) {
  int origin[PART_MAX];
  Layout sorted = sort_layout(orbit->part, &orbit->equal, layout, origin);
  if (layout_set_find(&orbit->reached, &sorted) >= 0)
    return SUBDEG_OK;
  ints_push(&orbit->parent, parent);
  TRY(MEMORY_STATUS(orbit->parent, error));
  return layout_set_add(&orbit->reached, &sorted, error);
}

/* Stops early at a limit, at `goal` if there is one, or on reaching `all` timetables if known. */
static subdeg_status grow_part_orbit(PartOrbit *orbit, const Layout *start, const Layout *goal,
                                     int all, SearchLimits limits, subdeg_error *error) {
  TRY(reach(orbit, start, -1, error));
  for (int next = 0; next < orbit->reached.count && orbit->reached.count != all; next++) {
    if (orbit->reached.count > limits.max_states || clock_seconds() > limits.deadline ||
        (goal && find_in_part_orbit(orbit, goal) >= 0))
      return SUBDEG_OK;
    Layout layout = layout_set_at(&orbit->reached, next);
    ExchangeCursor cursor = {0};
    for (Exchange exchange; next_exchange(orbit->part, &layout, &cursor, &exchange);) {
      apply_exchange(&layout, exchange);
      TRY(reach(orbit, &layout, next, error));
      apply_exchange(&layout, exchange);
    }
  }
  orbit->is_closed = true;
  return SUBDEG_OK;
}

typedef struct {
  const PartOrbit *orbit;
  int count, max_count;
  Layout kept;
} Census;

static bool count_layout(const Layout *layout, void *context) {
  Census *census = context;
  if (census->count++ == 0)
    census->kept = *layout;
  return census->count <= census->max_count;
}

static bool is_in_orbit(const Layout *layout, void *context) {
  Census *census = context;
  if (layout_set_find(&census->orbit->reached, layout) >= 0)
    return true;
  census->count = 1;
  census->kept = *layout;
  return false;
}

subdeg_status enumerate_part(const Part *part, const Layout *start, SearchLimits limits,
                             Enumeration *result, subdeg_error *error) {
  SCOPED(part_orbit_free)
  PartOrbit orbit = {part, part_equal_slots(part, -1), {.part = part}, {0}, false};
  Census all = {.max_count = limits.max_states}, missed = {.orbit = &orbit};
  long long max_steps = (long long)limits.max_states * STEPS_PER_STATE;
  result->verdict = PART_UNDECIDED;
  if (!start && !visit_layouts(part, &orbit.equal, max_steps, limits.deadline, count_layout, &all))
    return SUBDEG_OK;
  if (!start && all.count == 0) {
    result->verdict = PART_INFEASIBLE;
    return SUBDEG_OK;
  }
  result->inside = start ? *start : all.kept;
  TRY(grow_part_orbit(&orbit, &result->inside, NULL, all.count, limits, error));
  result->states = orbit.reached.count;
  if (!orbit.is_closed)
    return SUBDEG_OK;
  if (orbit.reached.count == all.count ||
      visit_layouts(part, &orbit.equal, max_steps, limits.deadline, is_in_orbit, &missed))
    result->verdict = PART_CONNECTED;
  else if (missed.count)
    result->verdict = PART_SPLIT;
  result->outside = missed.kept;
  return SUBDEG_OK;
}

/* Makes an exchange that leads to the given state of the orbit. */
static void step_to(const PartOrbit *orbit, int state, Layout *layout, Ints *moves) {
  ExchangeCursor cursor = {0};
  for (Exchange exchange; next_exchange(orbit->part, layout, &cursor, &exchange);) {
    Layout next = *layout;
    apply_exchange(&next, exchange);
    if (find_in_part_orbit(orbit, &next) == state) {
      record_exchange(orbit->part, layout, exchange, moves);
      return;
    }
  }
}

static void swap_equal_slots(const Part *part, const Layout *goal, Layout *layout, Ints *moves) {
  const CourseSet *holders = layout->holders;
  for (int slot = 0; slot < part->slots; slot++)
    for (int other = slot + 1; other < part->slots && holders[slot] != goal->holders[slot]; other++)
      if (part->can_use[other] == part->can_use[slot] && holders[other] == goal->holders[slot] &&
          holders[other] != goal->holders[other])
        record_exchange(part, layout,
                        (Exchange){slot, other, holders[slot] & ~holders[other],
                                   holders[other] & ~holders[slot]},
                        moves);
}

subdeg_status find_path_in_part(const Part *part, const Layout *from, const Layout *to,
                                SearchLimits limits, PartVerdict *verdict, Ints *moves,
                                subdeg_error *error) {
  /* Searching from the goal makes the parents lead towards it. */
  SCOPED(part_orbit_free)
  PartOrbit orbit = {part, part_equal_slots(part, -1), {.part = part}, {0}, false};
  TRY(grow_part_orbit(&orbit, to, from, 0, limits, error));
  int state = find_in_part_orbit(&orbit, from);
  *verdict = state >= 0 ? PART_CONNECTED : orbit.is_closed ? PART_SPLIT : PART_UNDECIDED;
  if (state < 0)
    return SUBDEG_OK;
  Layout layout = *from;
  for (; state > 0; state = orbit.parent.at[state])
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): each state has a parent entry */
    step_to(&orbit, orbit.parent.at[state], &layout, moves);
  swap_equal_slots(part, to, &layout, moves);
  return MEMORY_STATUS(*moves, error);
}
