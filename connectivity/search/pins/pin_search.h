/* Works off the parts of a remainder by pins, one part after the other. A part that has become
 * small enough is enumerated. */
#ifndef CONNECTIVITY_SEARCH_PINS_PIN_SEARCH_H
#define CONNECTIVITY_SEARCH_PINS_PIN_SEARCH_H

#include "connectivity/rules/enumerate.h"
#include "connectivity/search/pins/pin_choice.h"

/* One series of pins on a part. A series that leads to a dead end is taken back. */
typedef struct {
  int number; /* from 0 for each part; a later series chooses its pins with more noise */
  PinChooser chooser;
  int failures;       /* since the last step; -1 until enumeration has been tried after it */
  double failed_work; /* on those */
  double patience;    /* the failed work after which a large part is given up */
} PinSeries;

/* Set the first two fields. It must not move. */
typedef struct {
  Remainder *remainder; /* it must have a timetable */
  Enumeration *split;   /* gets a part that is split; the remainder then has no pin */

  bool is_done;
  Parts parts;         /* as list_parts gave them at the start */
  size_t next_part;    /* the first that it has not yet begun */
  size_t parts_probed; /* the first so many have been begun, or searched whole out of turn */
  size_t steps_before_pins, steps_before_part;
  bool is_in_part;
  Subgraph part; /* as it was before its pins */
  PinSeries series;
} PinSearch;

/* Goes on until it is done or the budget is spent, and may then be called again. The steps that it
 * has proved stay in the remainder. */
subdeg_status search_for_pins(PinSearch *search, SearchLimits limits, subdeg_error *error);
void pin_search_free(PinSearch *search);

#endif
