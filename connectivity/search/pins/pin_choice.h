/* Which pin of a part to try next, and on which courses. */
#ifndef CONNECTIVITY_SEARCH_PINS_PIN_CHOICE_H
#define CONNECTIVITY_SEARCH_PINS_PIN_CHOICE_H

#include "base/random.h"
#include "connectivity/rules/pins/window.h"

/* Starts as {.whole = ...}; the parts that it is asked about lie within that one. */
typedef struct {
  const Subgraph *whole;
  Random random;
  double noise;         /* the most that chance adds to a rating */
  double *effort_tried; /* by course and slot of `whole`: the solver's polls that a pin last got */
} PinChooser;

/* In the solver's polls. More proves harder pins at the first try, and less moves on sooner to one
 * that is easy. */
enum { FIRST_PIN_EFFORT = 3000 };

/* Numbered as in the instance. */
typedef struct {
  int course, slot;
  double *effort_tried;                    /* the chooser's entry, for the caller to raise */
  int window[WINDOW_COURSES], window_size; /* 0 if no pin is worth trying */
} PinChoice;

subdeg_status choose_pin(PinChooser *chooser, const Subgraph *part, PinChoice *choice,
                         subdeg_error *error);

/* Each pin changes the part, so earlier failures count for less. */
void discount_failures(PinChooser *chooser);
void pin_chooser_free(PinChooser *chooser);

#endif
