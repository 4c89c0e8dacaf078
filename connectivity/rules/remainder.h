/* What is left of an instance after some reduction steps. docs/proofs/reductions.md proves that
 * each step keeps "if the remainder is connected, so is the instance". Steps can be undone.
 *
 * Lectures of a course are interchangeable, so a timetable is a set of slots for each course. */
#ifndef CONNECTIVITY_RULES_REMAINDER_H
#define CONNECTIVITY_RULES_REMAINDER_H

#include "connectivity/rules/bits.h"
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

typedef enum {
  STEP_FORCED,      /* the course has as many slots as lectures */
  STEP_UNBLOCKABLE, /* its neighbours can never leave it too few of the slots in `data` */
  STEP_MERGE,       /* it takes over the lectures of its twin, `other` */
  STEP_PIN,         /* every timetable can reach one where it holds slot `other` */
  STEP_ENUMERATED,  /* its part has `other` timetables up to symmetry, all connected */
  STEP_ANCHOR,      /* a clique keeps only the first `other` (course, slot) pairs of `data` */
  STEP_TIGHTEN,     /* no timetable uses those pairs; cliques follow them, each ended by -1 */
  STEP_DOMINATED,   /* it can always take enough of the slots of the clique in `data` */
  STEP_SPARE_ROOMS, /* each course can always have the room in `data`; the step names no course */
  STEP_ROOMY, /* it always has slots with a room: the first `other` of `data`; cliques follow them
               */
  STEP_YIELDING, /* the first `other` courses of `data` can always make way; cliques follow them */
  STEP_KINDS
} StepKind;

typedef struct {
  StepKind kind;
  int course, other;
  Ints data;
  size_t trail_start;
} Step;

/* The course has enough free slots in every timetable of the rest. */
static inline bool always_fits(const Step *step) {
  return step->kind == STEP_UNBLOCKABLE || step->kind == STEP_DOMINATED || step->kind == STEP_ROOMY;
}

/* The two stretches of the data of a step under rooms. */
static inline Ints step_head(const Step *step) {
  return (Ints){.at = step->data.at, .count = (size_t)step->other};
}

static inline Ints step_cliques(const Step *step) {
  size_t count = step->data.count - (size_t)step->other;
  return (Ints){.at = count ? step->data.at + step->other : NULL, .count = count};
}

/* Starts as {0}. */
typedef struct {
  const Instance *instance;
  int courses, slots;
  int *lectures; /* by course; 0 once it is gone */
  SlotSets allowed;
  bool
      rooms_bind; /* they apply, and are not yet shown to be spare; all courses are then one part */
  Step *steps;
  size_t step_count, step_capacity;
  Ints trail; /* (course, slot taken from it), or (course, -1 - its former lectures) */
} Remainder;

static inline SearchSpace remainder_space(const Remainder *remainder) {
  return (SearchSpace){remainder->instance->neighbourhood, remainder->rooms_bind};
}

/* `extra_slots` adds slots that are open to every course. */
subdeg_status remainder_init(Remainder *remainder, const Instance *instance, int extra_slots,
                             subdeg_error *error);
void remainder_free(Remainder *remainder);

/* Applies a step without checking it, and takes over `data`, which may be NULL. */
subdeg_status remainder_apply(Remainder *remainder, StepKind kind, int course, int other,
                              Ints *data, subdeg_error *error);

/* Applies a step of another remainder, and keeps no copy of its data. */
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

/* For qsort, on pairs of ints that are not negative. */
int compare_pairs(const void *left, const void *right);

/* Appends (size, first course) for each part, smallest first. */
subdeg_status list_parts(const Remainder *remainder, Ints *parts, subdeg_error *error);

/* A course with fewer slots than lectures, or -1. */
int remainder_starved_course(const Remainder *remainder);
bool remainder_is_empty(const Remainder *remainder);

int count_steps(const Remainder *remainder, StepKind kind);

#endif
