/* The construction of docs/proofs/yielding.md: "Pushing", and its two stages. */
#include "connectivity/paths/yielding_moves.h"

enum { ANY_COURSE = -1 };

/* What a push must leave alone. */
typedef struct {
  int barred;           /* a slot that none may enter, or NO_SLOT */
  size_t first;         /* the members before this one stay */
  const SlotSets *goal; /* if not NULL, so do the lectures of that member which are there */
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
  /* By slot: the move that reached it. */
  Move *entry = POOL_ARRAY(&scratch, Move, remainder->slots);
  bool *is_reached = POOL_ARRAY(&scratch, bool, remainder->slots);
  TRY(MEMORY_STATUS(scratch, error));
  is_reached[root] = true;
  if (rules.barred != NO_SLOT)
    is_reached[rules.barred] = true;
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
        /* It has a room. The last lecture of the row moves first, and frees one for the next. */
        for (int end = slot; end != root; end = entry[end].from)
          move_lecture(yielding, entry[end]);
        return SUBDEG_OK;
      }
    }
  TRY(MEMORY_STATUS(queue, error));
  return FAIL_CHECK(error, "a yielding course cannot make way; please report this");
}

/* The move brings a neighbour of the course into the slot. */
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
    int other_slot = side ? chain->from : chain->to;
    PushRules rules = {.barred = instance->neighbourhood == MOVES_SINGLE ? NO_SLOT : other_slot};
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

/* Clears a slot of the goal for the member `rules.first`, and takes one of its lectures there. */
static subdeg_status enter_goal_slot(const YieldingGroup *yielding, PushRules rules, int slot,
                                     subdeg_error *error) {
  const Instance *instance = yielding->remainder->instance;
  int course = yielding->group.at[rules.first];
  FOR_NEIGHBOURS (other, instance->conflicts.adjacent, course)
    if (yielding->remainder->lectures[other] && has_slot(yielding->timetable, other, slot))
      TRY(push_out(yielding, other, slot, rules, error));
  if (load_of(yielding, slot) == instance->rooms.count)
    TRY(push_out(yielding, ANY_COURSE, slot, rules, error));
  int from = first_slot_only_in(yielding->timetable, rules.goal, course);
  move_lecture(yielding, move_of(course, from, slot));
  return SUBDEG_OK;
}

subdeg_status yield_to_goal(const YieldingGroup *yielding, const SlotSets *goal,
                            subdeg_error *error) {
  for (size_t member = 0; member < yielding->group.count; member++) {
    PushRules rules = {.barred = NO_SLOT, .first = member, .goal = goal};
    int course = yielding->group.at[member];
    int slot;
    while ((slot = first_slot_only_in(goal, yielding->timetable, course)) != NO_SLOT)
      TRY(enter_goal_slot(yielding, rules, slot, error));
  }
  return SUBDEG_OK;
}
