/* Sets up the two counts of "The rule" in docs/proofs/yielding.md. */
#include "connectivity/rules/rooms/yielding.h"

long long slack_of(const Remainder *remainder, int course) {
  long long slack = count_slots(&remainder->allowed, course) - remainder->lectures[course];
  FOR_NEIGHBOURS (other, remainder->instance->conflicts.adjacent, course)
    slack -= remainder->lectures[other];
  return slack;
}

bool are_rooms_alike(const Remainder *remainder) {
  const Rooms *rooms = &remainder->instance->rooms;
  for (int course = 0; course < remainder->courses; course++)
    for (int room = 0; remainder->lectures[course] && room < rooms->count; room++)
      if (!room_suits(rooms, room, course))
        return false;
  return rooms->count > 0;
}

subdeg_status count_for_yielding(const Remainder *remainder, const Ints *group, FullSlots *count,
                                 subdeg_error *error) {
  const Instance *instance = remainder->instance;
  long long least = remainder->slots, lectures = 0;
  if (!are_rooms_alike(remainder))
    return FAIL_CHECK(error, "not every room suits every course");
  for (size_t i = 0; i < group->count; i++) {
    long long slack = slack_of(remainder, group->at[i]);
    if (slack < 1 || is_in_precedence(&instance->rooms, group->at[i]))
      return FAIL_CHECK(error, "'%s' has no slack, or has a precedence",
                        course_name(instance, group->at[i]).text);
    least = slack < least ? slack : least;
  }
  for (int course = 0; course < remainder->courses; course++)
    lectures += remainder->lectures[course];
  /* Fewer full slots than the least slack enclose no lecture, and more than `most` cannot
   * be full. */
  int most = min_int(remainder->slots, (int)(lectures / instance->rooms.count));
  TRY(full_slots_init(count, remainder, (int)least, max_int(most - (int)least + 1, 0), error));
  /* The rule's beta: the slots of a move of the rest that a push must keep out of. */
  count->barred = instance->neighbourhood == MOVES_SINGLE ? 1 : 2;
  for (int bound = 0; bound < count->bounds; bound++)
    count->limit[bound] = (least + bound) * instance->rooms.count;
  for (int course = 0; course < remainder->courses; course++) {
    count->lectures[course] = remainder->lectures[course];
    count->share[course] = 1;
  }
  for (size_t i = 0; i < group->count; i++) {
    if (count->slack[group->at[i]] != NO_SLACK)
      return FAIL_CHECK(error, "'%s' is listed twice", course_name(instance, group->at[i]).text);
    count->slack[group->at[i]] = (int)slack_of(remainder, group->at[i]);
  }
  return SUBDEG_OK;
}

static void add_to_load(const Graph *graph, int course, const int *goal, Ints *load) {
  for (int event = graph_first(graph, course); event < graph_first(graph, course + 1); event++)
    load->at[goal[event]]++;
}

/* What is at its goal fills the fullest slots only so far. */
static void limit_by_load(FullSlots *count, const Ints *load, Ints *sorted) {
  memcpy(sorted->at, load->at, load->count * sizeof(int));
  sort_ints(sorted->at, sorted->count);
  long long free_rooms = 0;
  if (!count->bounds)
    return;
  for (int slots = 1; slots < count->fewest + count->bounds; slots++) {
    int next_fullest = sorted->at[sorted->count - (size_t)slots];
    free_rooms += count->remainder->instance->rooms.count - next_fullest;
    if (slots >= count->fewest)
      count->limit[slots - count->fewest] = free_rooms;
  }
}

subdeg_status check_yielding(const Remainder *remainder, const Step *step, const int *goal,
                             subdeg_error *error) {
  SCOPED(full_slots_free) FullSlots count = {0};
  SCOPED(ints_free) Ints load = {0};
  SCOPED(ints_free) Ints sorted = {0};
  const Graph *graph = &remainder->instance->conflicts;
  const Ints *group = &step->yielding.group;
  const Cliques *cliques = &step->yielding.cliques;

  /* Condition (1): the group can make way for the rest. */
  TRY(count_for_yielding(remainder, group, &count, error));
  TRY(check_full_slots(&count, cliques, error));

  /* Condition (2): with the rest at the goal, each member in turn can get there too. */
  TRY(ints_reset(&load, (size_t)remainder->slots, error));
  TRY(ints_reset(&sorted, (size_t)remainder->slots, error));
  for (int course = 0; course < remainder->courses; course++)
    if (count.lectures[course] && count.slack[course] == NO_SLACK) {
      add_to_load(graph, course, goal, &load);
      count.lectures[course] = 0;
    }
  count.barred = 1;
  for (size_t i = 0; i < group->count; i++) {
    add_to_load(graph, group->at[i], goal, &load);
    limit_by_load(&count, &load, &sorted);
    TRY(in_context("on the way to the timetable", check_full_slots(&count, cliques, error), error));
    count.lectures[group->at[i]] = 0;
  }
  return SUBDEG_OK;
}
