/* Counting constraints for the pin formula. They exclude no stuck timetable. They spare the solver
 * the pigeonhole arguments that it is worst at. */
#ifndef CONNECTIVITY_RULES_PINS_PIN_COUNTING_H
#define CONNECTIVITY_RULES_PINS_PIN_COUNTING_H

#include "connectivity/rules/pins/way.h"
#include "encode/cardinality.h"

/* The course can enter the slot, and that is not the pinned one. */
static inline bool is_other_slot(const Window *window, const Pin *pin, int course, int slot) {
  return slot != pin->slot && (window->can_enter[slot] & only(course));
}

/* Covering the other slots of a trapped course takes one lecture a slot, so only the surplus of
 * the lectures around it can lie elsewhere or share a slot. */
subdeg_status limit_waste(const Window *window, const Pin *pin, int course, int trapped, Cnf *cnf,
                          subdeg_error *error);

typedef struct {
  int (*literal)[WINDOW_COURSES]; /* by slot and course: it blocks the rival there */
} Blockers;

/* A stuck rival needs one blocker for each slot that it does not hold, and a course can block no
 * more slots than it has lectures. */
subdeg_status count_blockers(const Window *window, const Pin *pin, int rival,
                             const Blockers *blockers, Cnf *cnf, subdeg_error *error);

#endif
