/* Ways towards a pin. A pin claims that every timetable can reach one in which a course holds a
 * slot. Its rivals are the neighbours that can use that slot. The courses are ranked, and a way is
 * a short list of exchanges that lowers the holders of the slot, read as a binary number by rank.
 * If some way works whenever a rival is there, the rivals can all be cleared out. */
#ifndef CONNECTIVITY_RULES_PINS_WAY_H
#define CONNECTIVITY_RULES_PINS_WAY_H

#include "connectivity/rules/pins/window.h"

/* In exchanges. The search grows exponentially with it, and certificates may use all of it. */
enum { LONGEST_WAY = 8 };

typedef struct {
  int course, slot;                /* numbered as in the window */
  CourseSet below[WINDOW_COURSES]; /* by course: those of lower rank */
} Pin;

/* `ranking` lists each course of the window once, lowest first. Any ranking is sound. */
Pin make_pin(const Window *window, int course, int slot, const int *ranking);

static inline CourseSet pin_rivals(const Window *window, const Pin *pin) {
  return window->adjacent[pin->course] & window->can_use[pin->slot];
}

/* True if the highest course that is in only one of the sets is in `before`. */
bool pin_is_nearer(const Pin *pin, CourseSet before, CourseSet after);

/* Variable 1 + course * slots + slot says that the course holds the slot. */
static inline int holds_variable(const Window *window, int course, int slot) {
  return 1 + course * window->slots + slot;
}

typedef struct Way {
  int length;
  Exchange exchanges[LONGEST_WAY];
} Way;

/* The timetables in which a way works: those with all of `held` and none of `avoided`. */
typedef struct {
  WindowState held, avoided;
} Precondition;

/* Runs the way symbolically, without search. False unless in every timetable that meets the
 * precondition its exchanges are legal moves and bring the pin nearer. */
bool way_precondition(const Window *window, const Pin *pin, const Way *way,
                      Precondition *precondition);

/* The window and the pin of a step, given the remainder before it. Fails unless the course can
 * enter the slot. */
subdeg_status load_pin(const Remainder *remainder, const Step *step, Window *window, Pin *pin,
                       subdeg_error *error);

void push_way(Ways *ways, const Way *way);

#endif
