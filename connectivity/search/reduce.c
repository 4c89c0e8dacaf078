/* Finds forced and unblockable courses and twins. A course is unblockable if a largest matching of
 * its neighbours' lectures to its slots leaves enough of those over.
 * See docs/proofs/reductions.md. */
#include "connectivity/search/reduce.h"

#include "connectivity/rules/conditions.h"
#include "connectivity/rules/rule_table.h"

enum { TICKS_A_MATCHING = 200, TICKS_A_NEIGHBOUR = 5 };

/* A largest matching of the neighbours' lectures to the slots of one course. */
typedef struct {
  const Remainder *remainder;
  const int *neighbours;
  int neighbour_count;
  int *owner;      /* by slot: a neighbour's position, or -1 */
  int *load;       /* by neighbour: its matched slots */
  int *reached_by; /* by neighbour: the slot from which the search came, or -1 */
  int *queue;      /* of slots */
} SlotMatching;

/* Searches from the unmatched slots in the queue. Returns a neighbour with a spare lecture, or -1;
 * `length` then counts all the slots reached. */
static int search_alternating(SlotMatching *matching, int *length) {
  const Remainder *remainder = matching->remainder;
  for (int i = 0; i < matching->neighbour_count; i++)
    matching->reached_by[i] = -1;
  for (int head = 0; head < *length; head++)
    for (int i = 0; i < matching->neighbour_count; i++) {
      int other = matching->neighbours[i], slot = matching->queue[head];
      if (matching->reached_by[i] >= 0 || !remainder->lectures[other] ||
          !has_slot(&remainder->allowed, other, slot))
        continue;
      matching->reached_by[i] = slot;
      if (matching->load[i] < remainder->lectures[other])
        return i;
      for (int owned = 0; owned < remainder->slots; owned++)
        if (matching->owner[owned] == i)
          matching->queue[(*length)++] = owned;
    }
  return -1;
}

static bool match_slot(SlotMatching *matching, int slot) {
  int length = 1;
  const Remainder *remainder = matching->remainder;
  for (int i = 0; i < matching->neighbour_count; i++) /* most slots need no search */
    if (matching->load[i] < remainder->lectures[matching->neighbours[i]] &&
        has_slot(&remainder->allowed, matching->neighbours[i], slot)) {
      matching->load[i]++;
      matching->owner[slot] = i;
      return true;
    }
  matching->queue[0] = slot;
  int taker = search_alternating(matching, &length);
  if (taker < 0)
    return false;
  matching->load[taker]++;
  /* Along the path, each neighbour takes the slot by which it was reached from its former owner. */
  while (taker >= 0) {
    int *owner = &matching->owner[matching->reached_by[taker]];
    int former = *owner;
    *owner = taker;
    taker = former;
  }
  return true;
}

subdeg_status find_unblocked_slots(const Remainder *remainder, int course, int enough, int *open,
                                   Ints *slots, subdeg_error *error) {
  const Lists *adjacent = &remainder->instance->conflicts.adjacent;
  SCOPED(ints_free) Ints space = {0};
  int degree = lists_length(adjacent, course), unmatched = 0;
  TRY(ints_reset(&space, 2 * (size_t)degree + (size_t)remainder->slots, error));
  TRY(ints_reset(slots, (size_t)remainder->slots, error));
  /* This runs for every course, so three of the arrays share one allocation. */
  SlotMatching matching = {.remainder = remainder,
                           .neighbours = adjacent->items + adjacent->start[course],
                           .neighbour_count = degree,
                           .load = space.at,
                           .reached_by = space.at + degree,
                           .owner = space.at + 2 * degree,
                           .queue = slots->at};
  for (int slot = 0; slot < remainder->slots; slot++)
    matching.owner[slot] = -1;
  int end = 0; /* enough unmatched slots end the search early */
  for (; end < remainder->slots && unmatched < enough; end++)
    if (has_slot(&remainder->allowed, course, end) && !match_slot(&matching, end))
      unmatched++;
  *open = unmatched;

  /* Koenig's theorem: the slots that alternating paths reach from the unmatched ones. */
  int length = 0;
  for (int slot = 0; slot < end; slot++)
    if (has_slot(&remainder->allowed, course, slot) && matching.owner[slot] < 0)
      matching.queue[length++] = slot;
  search_alternating(&matching, &length);
  slots->count = (size_t)length;
  sort_ints(slots->at, slots->count);
  return SUBDEG_OK;
}

long long ticks_to_match(const Remainder *remainder, int course) {
  int degree = lists_length(&remainder->instance->conflicts.adjacent, course);
  long long tried_for_a_slot = min_int(degree, 2 * remainder->slots);
  return TICKS_A_MATCHING + TICKS_A_NEIGHBOUR * (long long)degree +
         remainder->slots * tried_for_a_slot;
}

/* A queue of the courses whose surroundings changed. */
typedef struct {
  Ints courses;
  bool *is_listed;
} CourseQueue;

static void course_queue_free(CourseQueue *queue) {
  ints_free(&queue->courses);
  free(queue->is_listed);
}

static void revisit_neighbours(CourseQueue *queue, const Remainder *remainder, int course) {
  FOR_NEIGHBOURS (other, remainder->instance->conflicts.adjacent, course)
    if (remainder->lectures[other] && !queue->is_listed[other]) {
      queue->is_listed[other] = true;
      ints_push(&queue->courses, other);
    }
}

static subdeg_status try_removing(Remainder *remainder, int course, subdeg_error *error) {
  if (is_forced(remainder, course))
    return remainder_apply(remainder, &(Step){.kind = STEP_FORCED, .course = course}, error);
  SCOPED(ints_free) Ints slots = {0};
  int open, needed = slots_needed(remainder, course);
  TRY(find_unblocked_slots(remainder, course, needed, &open, &slots, error));
  if (open < needed)
    return SUBDEG_OK;
  if (!is_unblockable(remainder, course, &slots))
    return FAIL(error, SUBDEG_CHECK_FAILED, "a matching bound fails its check");
  /* The step gets a copy, since `slots` has room for every slot of the instance. */
  SCOPED(step_free) Step step = {.kind = STEP_UNBLOCKABLE, .course = course};
  for (size_t i = 0; i < slots.count; i++)
    ints_push(&step.unblockable.slots, slots.at[i]);
  return remainder_apply(remainder, &step, error);
}

/* Forcing a course shortens its neighbours' lists, which may help courses two steps away; the
 * caller's next round finds those. */
static subdeg_status remove_courses(Remainder *remainder, Budget budget, subdeg_error *error) {
  SCOPED(course_queue_free) CourseQueue queue = {.is_listed = NEW_ARRAY(bool, remainder->courses)};
  if (!queue.is_listed)
    return FAIL_NO_MEMORY(error);
  for (int course = 0; course < remainder->courses; course++)
    if (remainder->lectures[course]) {
      queue.is_listed[course] = true;
      ints_push(&queue.courses, course);
    }
  for (size_t next = 0; next < queue.courses.count; next++) {
    int course = queue.courses.at[next];
    queue.is_listed[course] = false;
    if (count_slots(&remainder->allowed, course) < remainder->lectures[course])
      break;
    spend(budget, ticks_to_match(remainder, course));
    TRY(try_removing(remainder, course, error));
    if (!remainder->lectures[course])
      revisit_neighbours(&queue, remainder, course);
  }
  return MEMORY_STATUS(queue.courses, error);
}

static subdeg_status merge_courses(Remainder *remainder, subdeg_error *error) {
  for (int course = 0; course < remainder->courses; course++)
    FOR_NEIGHBOURS (other, remainder->instance->conflicts.adjacent, course)
      if (other > course && are_twin_courses(remainder, course, other))
        TRY(remainder_apply(remainder, &(Step){STEP_MERGE, course, .merge.twin = other}, error));
  return SUBDEG_OK;
}

subdeg_status apply_rules(Remainder *remainder, bool merge_twins, Budget budget,
                          subdeg_error *error) {
  while (rule_holds(remainder, STEP_UNBLOCKABLE) && remainder_starved_course(remainder) < 0) {
    size_t before = remainder->step_count;
    TRY(remove_courses(remainder, budget, error));
    if (merge_twins && rule_holds(remainder, STEP_MERGE) && remainder->step_count == before)
      TRY(merge_courses(remainder, error));
    if (remainder->step_count == before)
      break;
  }
  return SUBDEG_OK;
}
