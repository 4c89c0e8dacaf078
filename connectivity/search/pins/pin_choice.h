/* Which pin of a part to try next, and on which courses. */
#ifndef CONNECTIVITY_SEARCH_PINS_PIN_CHOICE_H
#define CONNECTIVITY_SEARCH_PINS_PIN_CHOICE_H

#include "base/random.h"
#include "connectivity/rules/pins/window.h"

/* Starts as {.whole = ...}; the parts that it is asked about lie within that one. */
typedef struct {
  const Subgraph *whole;
  Random random;
  double noise;
  double *withstood; /* by course and slot of `whole`: the effort that a pin has withstood */
} PinChooser;

enum { FIRST_PIN_EFFORT = 3000 };

/* Numbered as in the instance. */
typedef struct {
  int course, slot;
  double *withstood;
  int window[WINDOW_COURSES], window_size; /* 0 if no pin is worth trying */
} PinChoice;

subdeg_status choose_pin(PinChooser *chooser, const Subgraph *part, PinChoice *choice,
                         subdeg_error *error);

/* Each pin changes the part, so earlier failures count for less. */
void forgive_failures(PinChooser *chooser);
void pin_chooser_free(PinChooser *chooser);

#endif
