/* What is left of an instance after some reduction steps. docs/proofs/reductions.md proves that
 * each step keeps "if the remainder is connected, so is the instance". Steps can be undone.
 *
 * Lectures of a course are interchangeable, so a timetable is a set of slots for each course. */
#ifndef CONNECTIVITY_RULES_REMAINDER_H
#define CONNECTIVITY_RULES_REMAINDER_H

#include "connectivity/rules/bits.h"
#include "connectivity/rules/step.h"
#include "model/search_space.h"

/* A set of slots for each course. Starts as {0}. */
typedef struct {
  size_t words; /* per course */
  uint64_t *bits;
} SlotSets;

subdeg_status slot_sets_init(SlotSets *sets, const Instance *instance, subdeg_error *error);
void slot_sets_free(SlotSets *sets);

static inline uint64_t *slots_of(const SlotSets *sets, int course) {
  return sets->bits + (size_t)course * sets->words;
}

static inline bool has_slot(const SlotSets *sets, int course, int slot) {
  return has_bit(slots_of(sets, course), slot);
}

static inline void flip_slot(SlotSets *sets, int course, int slot) {
  flip_bit(slots_of(sets, course), slot);
}

static inline int count_slots(const SlotSets *sets, int course) {
  return count_bits(slots_of(sets, course), sets->words);
}

/* One thing that a step did to a course, so that it can be undone. */
typedef struct {
  int course;
  enum { LOST_SLOT, CHANGED_LECTURES } kind;
  union {
    int slot;
    int former_lectures;
  };
} Change;

typedef struct {
  Change *at;
  size_t count, capacity;
  bool failed;
} Changes;

/* Starts as {0}. */
typedef struct {
  const Instance *instance;
  int courses, slots;
  int *lectures;    /* by course; 0 once it is gone */
  SlotSets allowed; /* the lists */
  /* The rooms apply, and are not yet shown to be spare. All courses are then one part. */
  bool rooms_bind;
  Step *steps;
  size_t step_count, step_capacity;
  Changes changes; /* of all steps, in order */
} Remainder;

static inline SearchSpace remainder_space(const Remainder *remainder) {
  return (SearchSpace){remainder->instance->neighbourhood, remainder->rooms_bind};
}

/* `extra_slots` adds slots that are open to every course. */
subdeg_status remainder_init(Remainder *remainder, const Instance *instance, int extra_slots,
                             subdeg_error *error);
void remainder_free(Remainder *remainder);

/* Applies a step without checking it. On success it takes over the lists, and clears `step`. */
subdeg_status remainder_apply(Remainder *remainder, Step *step, subdeg_error *error);

/* Applies a step of another remainder, and remembers only its kind and course. */
subdeg_status remainder_repeat(Remainder *remainder, const Step *step, subdeg_error *error);

/* Takes back the steps after the first `count`. */
void remainder_rewind(Remainder *remainder, size_t count);

/* Takes back the last step. */
void remainder_undo(Remainder *remainder);

/* For two courses that conflict in the instance: both remain, and their lists meet. An edge whose
 * ends share no slot is idle, and the remainder does not have it. */
bool remainder_linked(const Remainder *remainder, int course, int other);

/* Lists the connected part that holds `course`, in increasing order. */
subdeg_status remainder_part(const Remainder *remainder, int course, Ints *courses,
                             subdeg_error *error);

typedef struct {
  int size;   /* in courses */
  int course; /* its first */
} Part;

/* Starts as {0}. */
typedef struct {
  Part *at;
  size_t count;
} Parts;

/* Fills an empty `parts`, smallest first. */
subdeg_status list_parts(const Remainder *remainder, Parts *parts, subdeg_error *error);
void parts_free(Parts *parts);

/* A course with fewer slots than lectures, or -1. */
int remainder_starved_course(const Remainder *remainder);
bool remainder_is_empty(const Remainder *remainder);

int count_steps(const Remainder *remainder, StepKind kind);

#endif
