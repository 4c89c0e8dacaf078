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
    ints_free(&remainder->steps[i].data);
  free(remainder->steps);
  free(remainder->lectures);
  slot_sets_free(&remainder->allowed);
  ints_free(&remainder->trail);
  *remainder = (Remainder){0};
}

static void set_lectures(Remainder *remainder, int course, int lectures) {
  ints_push_pair(&remainder->trail, course, -1 - remainder->lectures[course]);
  remainder->lectures[course] = lectures;
}

static void take_slot(Remainder *remainder, int course, int slot) {
  if (!remainder->lectures[course] || !has_slot(&remainder->allowed, course, slot))
    return;
  ints_push_pair(&remainder->trail, course, slot);
  flip_slot(&remainder->allowed, course, slot);
}

static void place_lecture(Remainder *remainder, int course, int slot) {
  take_slot(remainder, course, slot);
  FOR_NEIGHBOURS (other, remainder->instance->conflicts.adjacent, course)
    take_slot(remainder, other, slot);
  set_lectures(remainder, course, remainder->lectures[course] - 1);
}

/* The pairs of a course stand together. */
static void keep_only(Remainder *remainder, const Ints *data) {
  const int *pairs = data->at;
  int count = (int)(data->count / 2);
  for (int first = 0, end = 0; first < count; first = end) {
    int course = pairs[2 * first];
    while (end < count && pairs[2 * end] == course)
      end++;
    FOR_BITS (slot, slots_of(&remainder->allowed, course), remainder->allowed.words) {
      bool is_kept = false;
      for (int i = first; i < end; i++)
        is_kept |= pairs[2 * i + 1] == slot;
      if (!is_kept)
        take_slot(remainder, course, slot);
    }
  }
}

subdeg_status remainder_repeat(Remainder *remainder, const Step *step, subdeg_error *error) {
  SCOPED(ints_free) Ints part = {0};
  int course = step->course, other = step->other;
  if (step->kind == STEP_ENUMERATED)
    TRY(remainder_part(remainder, course, &part, error));
  Step *steps = array_grow(remainder->steps, &remainder->step_capacity, remainder->step_count + 1,
                           sizeof(Step));
  if (!steps)
    return FAIL_NO_MEMORY(error);
  remainder->steps = steps;
  steps[remainder->step_count++] = (Step){step->kind, course, other, {0}, remainder->trail.count};
  switch (step->kind) {
  case STEP_FORCED:
    for (int slot = 0; slot < remainder->slots; slot++)
      if (has_slot(&remainder->allowed, course, slot))
        place_lecture(remainder, course, slot);
    break;
  case STEP_PIN:
    place_lecture(remainder, course, other);
    break;
  case STEP_MERGE:
    set_lectures(remainder, course, remainder->lectures[course] + remainder->lectures[other]);
    set_lectures(remainder, other, 0);
    break;
  case STEP_UNBLOCKABLE:
  case STEP_DOMINATED:
  case STEP_ROOMY:
    set_lectures(remainder, course, 0);
    break;
  case STEP_ANCHOR:
    keep_only(remainder, &step->data);
    break;
  case STEP_TIGHTEN:
    for (size_t i = 0; i < step->data.count && i < 2 * (size_t)other; i += 2)
      take_slot(remainder, step->data.at[i], step->data.at[i + 1]);
    break;
  case STEP_YIELDING:
    for (size_t i = 0; i < step->data.count && i < (size_t)other; i++)
      set_lectures(remainder, step->data.at[i], 0);
    break;
  case STEP_SPARE_ROOMS:
    remainder->rooms_bind = false;
    break;
  default:
    for (size_t i = 0; i < part.count; i++)
      set_lectures(remainder, part.at[i], 0);
  }
  return MEMORY_STATUS(remainder->trail, error);
}

subdeg_status remainder_apply(Remainder *remainder, StepKind kind, int course, int other,
                              Ints *data, subdeg_error *error) {
  Step step = {kind, course, other, data ? *data : (Ints){0}, 0};
  TRY(MEMORY_STATUS(step.data, error));
  TRY(remainder_repeat(remainder, &step, error));
  remainder->steps[remainder->step_count - 1].data = step.data;
  if (data)
    *data = (Ints){0};
  return SUBDEG_OK;
}

void remainder_rewind(Remainder *remainder, size_t count) {
  while (remainder->step_count > count)
    remainder_undo(remainder);
}

void remainder_undo(Remainder *remainder) {
  Step *step = &remainder->steps[--remainder->step_count];
  Ints *trail = &remainder->trail;
  remainder->rooms_bind |= step->kind == STEP_SPARE_ROOMS;
  for (; trail->count > step->trail_start; trail->count -= 2) {
    int course = trail->at[trail->count - 2], change = trail->at[trail->count - 1];
    if (change < 0)
      remainder->lectures[course] = -1 - change;
    else
      flip_slot(&remainder->allowed, course, change);
  }
  ints_free(&step->data);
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
  for (int other = 0; remainder->rooms_bind && other < remainder->courses; other++)
    if (remainder->lectures[other])
      ints_push(courses, other);
  if (remainder->rooms_bind)
    return MEMORY_STATUS(*courses, error);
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

int compare_pairs(const void *left, const void *right) {
  const int *a = left, *b = right;
  return a[0] != b[0] ? a[0] - b[0] : a[1] - b[1];
}

subdeg_status list_parts(const Remainder *remainder, Ints *parts, subdeg_error *error) {
  SCOPED(ints_free) Ints seen = {0};
  SCOPED(ints_free) Ints courses = {0};
  TRY(ints_reset(&seen, (size_t)remainder->courses, error));
  for (int course = 0; course < remainder->courses; course++) {
    if (!remainder->lectures[course] || seen.at[course])
      continue;
    TRY(remainder_part(remainder, course, &courses, error));
    for (size_t i = 0; i < courses.count; i++)
      seen.at[courses.at[i]] = true;
    ints_push_pair(parts, (int)courses.count, course);
  }
  if (parts->count)
    qsort(parts->at, parts->count / 2, 2 * sizeof(int), compare_pairs);
  return MEMORY_STATUS(*parts, error);
}

int count_steps(const Remainder *remainder, StepKind kind) {
  int count = 0;
  for (size_t i = 0; i < remainder->step_count; i++)
    count += remainder->steps[i].kind == kind;
  return count;
}
