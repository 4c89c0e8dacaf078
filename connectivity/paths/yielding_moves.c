#include "connectivity/paths/yielding_moves.h"

enum { ANY_COURSE = -1 };

/* The lectures of the courses before `first`, and those of that one in `goal`, stay. */
typedef struct {
  int barred; /* a slot that none may enter, or NO_SLOT */
  size_t first;
  const SlotSets *goal;
} PushRules;

static int load_of(const YieldingGroup *yielding, int slot) {
  int load = 0;
  for (int course = 0; course < yielding->remainder->courses; course++)
    load += yielding->remainder->lectures[course] && has_slot(yielding->timetable, course, slot);
  return load;
}

static void move_lecture(const YieldingGroup *yielding, Move move) {
  flip_slot(yielding->timetable, move.who, move.from);
  flip_slot(yielding->timetable, move.who, move.to);
  push_move(yielding->moves, move);
}

static bool may_leave(const YieldingGroup *yielding, PushRules rules, size_t member, int slot) {
  int course = yielding->group.at[member];
  return has_slot(yielding->timetable, course, slot) &&
         !(rules.goal && member == rules.first && has_slot(rules.goal, course, slot));
}

/* Takes a lecture of the course, or of any, out of the slot. A search through full slots finds a
 * row of lectures that each take the place of the next. */
static subdeg_status push_out(const YieldingGroup *yielding, int wanted, int root, PushRules rules,
                              subdeg_error *error) {
  const Remainder *remainder = yielding->remainder;
  SCOPED(ints_free) Ints queue = {0};
  SCOPED(pool_free) Pool scratch = {0};
  Move *entry =
      POOL_ARRAY(&scratch, Move, remainder->slots); /* by slot: the move that reached it */
  bool *is_reached = POOL_ARRAY(&scratch, bool, remainder->slots);
  TRY(MEMORY_STATUS(scratch, error));
  is_reached[root] = is_reached[rules.barred == NO_SLOT ? root : rules.barred] = true;
  ints_push(&queue, root);
  for (size_t next = 0; next < queue.count; next++)
    for (size_t member = rules.first; member < yielding->group.count; member++) {
      int course = yielding->group.at[member], from = queue.at[next];
      if (!may_leave(yielding, rules, member, from) ||
          (from == root && wanted != ANY_COURSE && course != wanted))
        continue;
      FOR_BITS (slot, slots_of(&remainder->allowed, course), remainder->allowed.words) {
        if (is_reached[slot] || has_slot(yielding->timetable, course, slot) ||
            neighbour_holds(remainder, yielding->timetable, course, slot))
          continue;
        is_reached[slot] = true;
        entry[slot] = move_of(course, from, slot);
        ints_push(&queue, slot);
        if (load_of(yielding, slot) == remainder->instance->rooms.count)
          continue;
        for (int end = slot; end != root; end = entry[end].from)
          move_lecture(yielding, entry[end]);
        return SUBDEG_OK;
      }
    }
  TRY(MEMORY_STATUS(queue, error));
  return FAIL_CHECK(error, "a yielding course cannot make way; please report this");
}

static bool meets_chain(const YieldingGroup *yielding, const Chain *chain, int course, int slot) {
  FOR_NEIGHBOURS (other, yielding->remainder->instance->conflicts.adjacent, course)
    if (chain->is_member[other] && !has_slot(yielding->timetable, other, slot))
      return true;
  return false;
}

subdeg_status yield_to_chain(const YieldingGroup *yielding, const Chain *chain,
                             subdeg_error *error) {
  const Instance *instance = yielding->remainder->instance;
  for (int side = 0; side < 2; side++) {
    int slot = side ? chain->to : chain->from, inflow = 0;
    PushRules rules = {instance->neighbourhood == MOVES_SINGLE ? NO_SLOT
                                                               : chain->from + chain->to - slot,
                       0, NULL};
    for (size_t i = 0; i < yielding->group.count; i++)
      if (has_slot(yielding->timetable, yielding->group.at[i], slot) &&
          meets_chain(yielding, chain, yielding->group.at[i], slot))
        TRY(push_out(yielding, yielding->group.at[i], slot, rules, error));
    for (size_t i = 0; i < chain->courses.count; i++)
      inflow += has_slot(yielding->timetable, chain->courses.at[i], slot) ? -1 : 1;
    while (load_of(yielding, slot) + inflow > instance->rooms.count)
      TRY(push_out(yielding, ANY_COURSE, slot, rules, error));
  }
  return SUBDEG_OK;
}

subdeg_status yield_to_goal(const YieldingGroup *yielding, const SlotSets *goal,
                            subdeg_error *error) {
  const Instance *instance = yielding->remainder->instance;
  for (PushRules rules = {NO_SLOT, 0, goal}; rules.first < yielding->group.count; rules.first++)
    for (int course = yielding->group.at[rules.first], slot;
         (slot = first_slot_only_in(goal, yielding->timetable, course)) >= 0;) {
      FOR_NEIGHBOURS (rival, instance->conflicts.adjacent, course)
        if (yielding->remainder->lectures[rival] && has_slot(yielding->timetable, rival, slot))
          TRY(push_out(yielding, rival, slot, rules, error));
      if (load_of(yielding, slot) == instance->rooms.count)
        TRY(push_out(yielding, ANY_COURSE, slot, rules, error));
      move_lecture(yielding,
                   move_of(course, first_slot_only_in(yielding->timetable, goal, course), slot));
    }
  return SUBDEG_OK;
}
