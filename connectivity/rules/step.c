/* The lists that steps hold, and their release. */
#include "connectivity/rules/step.h"

#include <stdlib.h>

void push_course_slot(CourseSlots *pairs, int course, int slot) {
  CourseSlot *grown = array_grow(pairs->at, &pairs->capacity, pairs->count + 1, sizeof *grown);
  if (!grown) {
    pairs->failed = true;
    return;
  }
  pairs->at = grown;
  pairs->at[pairs->count++] = (CourseSlot){course, slot};
}

bool has_course_slot(const CourseSlots *pairs, int course, int slot) {
  for (size_t i = 0; i < pairs->count; i++)
    if (pairs->at[i].course == course && pairs->at[i].slot == slot)
      return true;
  return false;
}

static int compare_course_slots(const void *left, const void *right) {
  const CourseSlot *one = left, *other = right;
  return one->course != other->course ? one->course - other->course : one->slot - other->slot;
}

void sort_course_slots(CourseSlots *pairs) {
  if (pairs->count)
    qsort(pairs->at, pairs->count, sizeof *pairs->at, compare_course_slots);
}

void course_slots_free(CourseSlots *pairs) {
  free(pairs->at);
  *pairs = (CourseSlots){0};
}

void end_clique(Cliques *cliques) {
  ints_push(&cliques->ends, (int)cliques->courses.count);
}

Ints clique_at(const Cliques *cliques, size_t number) {
  int first = number ? cliques->ends.at[number - 1] : 0;
  int size = cliques->ends.at[number] - first;
  return (Ints){.at = size ? cliques->courses.at + first : NULL, .count = (size_t)size};
}

subdeg_status cliques_status(const Cliques *cliques, subdeg_error *error) {
  TRY(MEMORY_STATUS(cliques->courses, error));
  return MEMORY_STATUS(cliques->ends, error);
}

void cliques_free(Cliques *cliques) {
  ints_free(&cliques->courses);
  ints_free(&cliques->ends);
}

subdeg_status step_status(const Step *step, subdeg_error *error) {
  switch (step->kind) {
  case STEP_UNBLOCKABLE:
    return MEMORY_STATUS(step->unblockable.slots, error);
  case STEP_PIN:
    TRY(MEMORY_STATUS(step->pin.ranking, error));
    return MEMORY_STATUS(step->pin.ways, error);
  case STEP_ANCHOR:
    return MEMORY_STATUS(step->anchor.lectures, error);
  case STEP_TIGHTEN:
    TRY(MEMORY_STATUS(step->tighten.dropped, error));
    return cliques_status(&step->tighten.cliques, error);
  case STEP_DOMINATED:
    return MEMORY_STATUS(step->dominated.clique, error);
  case STEP_SPARE_ROOMS:
    return MEMORY_STATUS(step->spare_rooms.home, error);
  case STEP_ROOMY:
    TRY(MEMORY_STATUS(step->roomy.slots, error));
    return cliques_status(&step->roomy.cliques, error);
  case STEP_YIELDING:
    TRY(MEMORY_STATUS(step->yielding.group, error));
    return cliques_status(&step->yielding.cliques, error);
  default: /* the others have no list */
    return SUBDEG_OK;
  }
}

void pin_step_free(PinStep *pin) {
  ints_free(&pin->ranking);
  free(pin->ways.at);
  pin->ways = (Ways){0};
}

void step_free(Step *step) {
  switch (step->kind) {
  case STEP_UNBLOCKABLE:
    ints_free(&step->unblockable.slots);
    break;
  case STEP_PIN:
    pin_step_free(&step->pin);
    break;
  case STEP_ANCHOR:
    course_slots_free(&step->anchor.lectures);
    break;
  case STEP_TIGHTEN:
    course_slots_free(&step->tighten.dropped);
    cliques_free(&step->tighten.cliques);
    break;
  case STEP_DOMINATED:
    ints_free(&step->dominated.clique);
    break;
  case STEP_SPARE_ROOMS:
    ints_free(&step->spare_rooms.home);
    break;
  case STEP_ROOMY:
    ints_free(&step->roomy.slots);
    cliques_free(&step->roomy.cliques);
    break;
  case STEP_YIELDING:
    ints_free(&step->yielding.group);
    cliques_free(&step->yielding.cliques);
    break;
  default: /* the others have no list */
    break;
  }
}
