/* An instance under construction. Readers, generators and tests fill one and then finish it.
 * Starts as {0}. */
#ifndef MODEL_DRAFT_H
#define MODEL_DRAFT_H

#include "model/instance.h"

typedef struct {
  Instance instance; /* set the slots and the naming fields here */
  int courses;       /* set directly when courses are numbered single events */
  int events;        /* of the courses in `sizes` */
  Ints sizes;        /* by course: its lectures */
  Ints conflicts;    /* (course, course); loops and repeats are dropped */
  Ints memberships;  /* (group, course); the courses of a group all conflict */
  int groups;
  Ints unavailable;    /* (course, slot) */
  bool is_unclear;     /* after a failure: other options might read the file */
  bool is_implausible; /* the file speaks against this reading, so it is not to be offered */
} Draft;

/* Adds a course of at least one lecture. `label` is NULL for all courses or for none. */
subdeg_status draft_add_course(Draft *draft, const char *label, int lectures, subdeg_error *error);

static inline void draft_add_member(Draft *draft, int group, int course) {
  ints_push_pair(&draft->memberships, group, course);
  draft->groups = max_int(draft->groups, group + 1);
}

/* Stores a conflict, within the limit on their number. */
static inline subdeg_status draft_add_conflict(Draft *draft, int course, int other,
                                               subdeg_error *error) {
  if (draft->conflicts.count / 2 >= MAX_STORED_PAIRS)
    return FAIL(error, SUBDEG_BAD_INPUT, "more edges than the limit of %lld", MAX_STORED_PAIRS);
  ints_push_pair(&draft->conflicts, course, other);
  return MEMORY_STATUS(draft->conflicts, error);
}

/* As find_course, for the courses so far. */
int draft_find_course(const Draft *draft, const char *name);

/* Adds a line to the instance's warnings. */
void draft_warn(Draft *draft, const char *format, ...) PRINTF_LIKE(2, 3);

/* The same, for a fact that makes the reading implausible. */
#define DRAFT_WARN_IMPLAUSIBLE(draft, ...)                                                         \
  ((draft)->is_implausible = true, draft_warn(draft, __VA_ARGS__))

/* Moves the result into `instance`, which must be {0}. The draft still needs draft_free. */
subdeg_status draft_finish(Draft *draft, Instance *instance, subdeg_error *error);
void draft_free(Draft *draft);

#endif
