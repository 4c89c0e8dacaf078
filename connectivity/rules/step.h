/* One step of a proof: the use of a rule, with all that a checker needs to confirm it. Courses and
 * slots are numbered as in the instance. docs/proofs/README.md lists the rules. */
#ifndef CONNECTIVITY_RULES_STEP_H
#define CONNECTIVITY_RULES_STEP_H

#include "base/memory.h"

typedef struct {
  int course, slot;
} CourseSlot;

/* Like Ints, these three lists start as {0} and remember a failed allocation. */
typedef struct {
  CourseSlot *at;
  size_t count, capacity;
  bool failed;
} CourseSlots;

typedef struct {
  Ints courses; /* those of all cliques, one clique after the other */
  Ints ends;    /* by clique: the position in `courses` after its last */
} Cliques;

typedef struct {
  struct Way *at; /* see pins/way.h */
  size_t count, capacity;
  bool failed;
} Ways;

void push_course_slot(CourseSlots *pairs, int course, int slot);
bool has_course_slot(const CourseSlots *pairs, int course, int slot);
/* By course, and then by slot. */
void sort_course_slots(CourseSlots *pairs);
void course_slots_free(CourseSlots *pairs);

/* To add a clique, push its members on `courses`, and then call this. */
void end_clique(Cliques *cliques);
subdeg_status cliques_status(const Cliques *cliques, subdeg_error *error);
void cliques_free(Cliques *cliques);

static inline size_t count_cliques(const Cliques *cliques) {
  return cliques->ends.count;
}

/* The result borrows from `cliques`. */
Ints clique_at(const Cliques *cliques, size_t number);

typedef enum {
  STEP_FORCED,      /* the course has as many slots as lectures */
  STEP_UNBLOCKABLE, /* its neighbours can never leave it too few slots */
  STEP_MERGE,       /* it takes over the lectures of a twin */
  STEP_PIN,         /* every timetable can reach one in which it holds a certain slot */
  STEP_ENUMERATED,  /* its part was searched whole, and is connected */
  STEP_ANCHOR,      /* its clique is fixed to some equal slots */
  STEP_TIGHTEN,     /* it and other courses lose slots that no timetable gives them */
  STEP_DOMINATED,   /* it can always share enough of the slots of a clique */
  STEP_SPARE_ROOMS, /* each course can always have its home room */
  STEP_ROOMY,       /* it always has enough open slots with a room */
  STEP_YIELDING,    /* its group can always make way */
  STEP_KINDS
} StepKind;

enum { NO_COURSE = -1, NO_SLOT = -1 };

typedef struct {
  int slot;
  Ints ranking; /* the courses of the window, lowest rank first */
  Ways ways;    /* those beyond the built-in ones, numbered as in the window */
} PinStep;

/* Only the member of the union that is named after `kind` is in use. A forced step has none. */
typedef struct {
  StepKind kind;
  int course; /* NO_COURSE for spare rooms */
  union {
    /* The largest member comes first, so that an initialiser which names none clears them all. */
    struct {
      CourseSlots dropped; /* those of a course stand together */
      Cliques cliques;     /* their counts help the solver */
    } tighten;
    struct {
      Ints slots; /* increasing; the neighbours cannot take enough of them */
    } unblockable;
    struct {
      int twin;
    } merge;
    PinStep pin;
    struct {
      int timetables; /* of the part, up to equal slots and twins */
    } enumerated;
    struct {
      CourseSlots lectures; /* a slot for each lecture of the clique, a course's together */
    } anchor;
    struct {
      Ints clique;
    } dominated;
    struct {
      Ints home; /* a room, by course */
    } spare_rooms;
    struct {
      Ints slots;      /* increasing; too few of them can be blocked or full */
      Cliques cliques; /* of other courses, for the count of full slots */
    } roomy;
    struct {
      Ints group;      /* in the order in which they go to the goal; `course` is the first */
      Cliques cliques; /* for the count of full slots */
    } yielding;
  };
  size_t first_change; /* where its changes begin in the remainder's list of them */
} Step;

/* The step removes a course that has enough open slots in every timetable of the rest. See "Courses
 * that always fit" in docs/proofs/reductions.md. */
static inline bool always_fits(const Step *step) {
  return step->kind == STEP_UNBLOCKABLE || step->kind == STEP_DOMINATED || step->kind == STEP_ROOMY;
}

/* SUBDEG_NO_MEMORY if one of its lists is incomplete. */
subdeg_status step_status(const Step *step, subdeg_error *error);
void step_free(Step *step);
void pin_step_free(PinStep *pin);

#endif
