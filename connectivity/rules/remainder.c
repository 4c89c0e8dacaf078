/* Applies steps to a remainder and takes them back, and finds its parts. */
#include "connectivity/rules/remainder.h"

static const long long MAX_COURSE_SLOT_PAIRS = 4000000000LL; /* half a gigabyte of bits */

static subdeg_status allocate_sets(SlotSets *sets, int courses, int slots, subdeg_error *error) {
  if ((long long)courses * slots > MAX_COURSE_SLOT_PAIRS)
    return FAIL(error, SUBDEG_LIMIT,
                "%d courses with %d slots are more pairs than the limit of %lld", courses, slots,
                MAX_COURSE_SLOT_PAIRS);
  sets->words = (size_t)slots / 64 + 1;
  sets->bits = NEW_ARRAY(uint64_t, sets->words * (size_t)courses);
  return sets->bits ? SUBDEG_OK : FAIL_NO_MEMORY(error);
}

subdeg_status slot_sets_init(SlotSets *sets, const Instance *instance, subdeg_error *error) {
  return allocate_sets(sets, instance->conflicts.nodes, instance->slots, error);
}

void slot_sets_free(SlotSets *sets) {
  free(sets->bits);
  sets->bits = NULL;
}

subdeg_status remainder_init(Remainder *remainder, const Instance *instance, int extra_slots,
                             subdeg_error *error) {
  *remainder = (Remainder){.instance = instance,
                           .courses = instance->conflicts.nodes,
                           .slots = instance->slots + extra_slots,
                           .rooms_bind = instance->rooms.apply};
  TRY(allocate_sets(&remainder->allowed, remainder->courses, remainder->slots, error));
  remainder->lectures = NEW_ARRAY(int, remainder->courses);
  if (!remainder->lectures)
    return FAIL_NO_MEMORY(error);
  for (int course = 0; course < remainder->courses; course++) {
    uint64_t *words = slots_of(&remainder->allowed, course);
    remainder->lectures[course] = graph_size(&instance->conflicts, course);
    /* All slots, and then less the unavailable ones. */
    for (int word = 0; word < remainder->slots / 64; word++)
      words[word] = UINT64_MAX;
    words[remainder->slots / 64] = ((uint64_t)1 << remainder->slots % 64) - 1;
    FOR_NEIGHBOURS (slot, instance->unavailable, course)
      flip_slot(&remainder->allowed, course, slot);
  }
  return SUBDEG_OK;
}

void remainder_free(Remainder *remainder) {
  for (size_t i = 0; i < remainder->step_count; i++)
    step_free(&remainder->steps[i]);
  free(remainder->steps);
  free(remainder->lectures);
  slot_sets_free(&remainder->allowed);
  free(remainder->changes.at);
  *remainder = (Remainder){0};
}

static void note_change(Changes *changes, Change change) {
  Change *grown = array_grow(changes->at, &changes->capacity, changes->count + 1, sizeof *grown);
  if (!grown) {
    changes->failed = true;
    return;
  }
  changes->at = grown;
  changes->at[changes->count++] = change;
}

static void set_lectures(Remainder *remainder, int course, int lectures) {
  note_change(&remainder->changes,
              (Change){course, CHANGED_LECTURES, .former_lectures = remainder->lectures[course]});
  remainder->lectures[course] = lectures;
}

static void take_slot(Remainder *remainder, int course, int slot) {
  if (!remainder->lectures[course] || !has_slot(&remainder->allowed, course, slot))
    return;
  note_change(&remainder->changes, (Change){course, LOST_SLOT, .slot = slot});
  flip_slot(&remainder->allowed, course, slot);
}

/* Settles one lecture in the slot, which is then closed to the course and its neighbours. */
static void place_lecture(Remainder *remainder, int course, int slot) {
  take_slot(remainder, course, slot);
  FOR_NEIGHBOURS (other, remainder->instance->conflicts.adjacent, course)
    take_slot(remainder, other, slot);
  set_lectures(remainder, course, remainder->lectures[course] - 1);
}

static void remove_courses(Remainder *remainder, const Ints *courses) {
  for (size_t i = 0; i < courses->count; i++)
    set_lectures(remainder, courses->at[i], 0);
}

/* Each course that `kept` names loses all its other slots. */
static void keep_only(Remainder *remainder, const CourseSlots *kept) {
  size_t first = 0;
  while (first < kept->count) {
    int course = kept->at[first].course;
    CourseSlots own = {.at = kept->at + first};
    while (first + own.count < kept->count && own.at[own.count].course == course)
      own.count++;
    FOR_BITS (slot, slots_of(&remainder->allowed, course), remainder->allowed.words)
      if (!has_course_slot(&own, course, slot))
        take_slot(remainder, course, slot);
    first += own.count;
  }
}

static void drop_slots(Remainder *remainder, const CourseSlots *dropped) {
  for (size_t i = 0; i < dropped->count; i++)
    take_slot(remainder, dropped->at[i].course, dropped->at[i].slot);
}

/* `part` is that of an enumerated step. */
static void make_changes(Remainder *remainder, const Step *step, const Ints *part) {
  int course = step->course;
  switch (step->kind) {
  case STEP_FORCED:
    for (int slot = 0; slot < remainder->slots; slot++)
      if (has_slot(&remainder->allowed, course, slot))
        place_lecture(remainder, course, slot);
    break;
  case STEP_PIN:
    place_lecture(remainder, course, step->pin.slot);
    break;
  case STEP_MERGE:
    set_lectures(remainder, course,
                 remainder->lectures[course] + remainder->lectures[step->merge.twin]);
    set_lectures(remainder, step->merge.twin, 0);
    break;
  case STEP_UNBLOCKABLE:
  case STEP_DOMINATED:
  case STEP_ROOMY:
    set_lectures(remainder, course, 0);
    break;
  case STEP_ANCHOR:
    keep_only(remainder, &step->anchor.lectures);
    break;
  case STEP_TIGHTEN:
    drop_slots(remainder, &step->tighten.dropped);
    break;
  case STEP_YIELDING:
    remove_courses(remainder, &step->yielding.group);
    break;
  case STEP_SPARE_ROOMS:
    remainder->rooms_bind = false;
    break;
  case STEP_ENUMERATED:
    remove_courses(remainder, part);
    break;
  case STEP_KINDS:
    break;
  }
}

subdeg_status remainder_repeat(Remainder *remainder, const Step *step, subdeg_error *error) {
  SCOPED(ints_free) Ints part = {0};
  if (step->kind == STEP_ENUMERATED)
    TRY(remainder_part(remainder, step->course, &part, error));
  Step *steps = array_grow(remainder->steps, &remainder->step_capacity, remainder->step_count + 1,
                           sizeof(Step));
  if (!steps)
    return FAIL_NO_MEMORY(error);
  remainder->steps = steps;
  steps[remainder->step_count++] =
      (Step){.kind = step->kind, .course = step->course, .first_change = remainder->changes.count};
  make_changes(remainder, step, &part);
  return MEMORY_STATUS(remainder->changes, error);
}

subdeg_status remainder_apply(Remainder *remainder, Step *step, subdeg_error *error) {
  TRY(step_status(step, error));
  step->first_change = remainder->changes.count;
  TRY(remainder_repeat(remainder, step, error));
  remainder->steps[remainder->step_count - 1] = *step;
  *step = (Step){0};
  return SUBDEG_OK;
}

void remainder_rewind(Remainder *remainder, size_t count) {
  while (remainder->step_count > count)
    remainder_undo(remainder);
}

void remainder_undo(Remainder *remainder) {
  Step *step = &remainder->steps[--remainder->step_count];
  Changes *changes = &remainder->changes;
  if (step->kind == STEP_SPARE_ROOMS)
    remainder->rooms_bind = true;
  while (changes->count > step->first_change) {
    Change change = changes->at[--changes->count];
    if (change.kind == CHANGED_LECTURES)
      remainder->lectures[change.course] = change.former_lectures;
    else
      flip_slot(&remainder->allowed, change.course, change.slot);
  }
  step_free(step);
}

bool remainder_linked(const Remainder *remainder, int course, int other) {
  if (!remainder->lectures[course] || !remainder->lectures[other])
    return false;
  for (size_t word = 0; word < remainder->allowed.words; word++)
    if (slots_of(&remainder->allowed, course)[word] & slots_of(&remainder->allowed, other)[word])
      return true;
  return false;
}

subdeg_status remainder_part(const Remainder *remainder, int course, Ints *courses,
                             subdeg_error *error) {
  SCOPED(pool_free) Pool scratch = {0};
  bool *seen = POOL_ARRAY(&scratch, bool, remainder->courses);
  TRY(MEMORY_STATUS(scratch, error));
  courses->count = 0;
  if (remainder->rooms_bind) { /* any two courses may compete for a room */
    for (int other = 0; other < remainder->courses; other++)
      if (remainder->lectures[other])
        ints_push(courses, other);
    return MEMORY_STATUS(*courses, error);
  }
  ints_push(courses, course);
  seen[course] = true;
  for (size_t i = 0; i < courses->count; i++) {
    int member = courses->at[i];
    FOR_NEIGHBOURS (other, remainder->instance->conflicts.adjacent, member)
      if (!seen[other] && remainder_linked(remainder, member, other)) {
        seen[other] = true;
        ints_push(courses, other);
      }
  }
  sort_ints(courses->at, courses->count);
  return MEMORY_STATUS(*courses, error);
}

int remainder_starved_course(const Remainder *remainder) {
  for (int course = 0; course < remainder->courses; course++)
    if (count_slots(&remainder->allowed, course) < remainder->lectures[course])
      return course;
  return -1;
}

bool remainder_is_empty(const Remainder *remainder) {
  for (int course = 0; course < remainder->courses; course++)
    if (remainder->lectures[course])
      return false;
  return true;
}

static int compare_parts(const void *left, const void *right) {
  const Part *one = left, *other = right;
  return one->size != other->size ? one->size - other->size : one->course - other->course;
}

void parts_free(Parts *parts) {
  free(parts->at);
  *parts = (Parts){0};
}

subdeg_status list_parts(const Remainder *remainder, Parts *parts, subdeg_error *error) {
  SCOPED(ints_free) Ints seen = {0};
  SCOPED(ints_free) Ints courses = {0};
  TRY(ints_reset(&seen, (size_t)remainder->courses, error));
  parts->at = NEW_ARRAY(Part, remainder->courses);
  if (!parts->at)
    return FAIL_NO_MEMORY(error);
  for (int course = 0; course < remainder->courses; course++) {
    if (!remainder->lectures[course] || seen.at[course])
      continue;
    TRY(remainder_part(remainder, course, &courses, error));
    for (size_t i = 0; i < courses.count; i++)
      seen.at[courses.at[i]] = true;
    parts->at[parts->count++] = (Part){.size = (int)courses.count, .course = course};
  }
  qsort(parts->at, parts->count, sizeof *parts->at, compare_parts);
  return SUBDEG_OK;
}

int count_steps(const Remainder *remainder, StepKind kind) {
  int count = 0;
  for (size_t i = 0; i < remainder->step_count; i++)
    count += remainder->steps[i].kind == kind;
  return count;
}
