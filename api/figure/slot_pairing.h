/* Lines up two timetables that may differ mostly in the names of equal slots. */
#ifndef API_FIGURE_SLOT_PAIRING_H
#define API_FIGURE_SLOT_PAIRING_H

#include "model/instance.h"

/* Gives each slot of `one` a partner in `other` that the same courses can use, greedily by the
 * events that the two share. Past a few hundred slots, or outside the paper's search space, each is
 * its own partner. Then reorders each course's lectures in `other`, so that those in partner slots
 * have the same number. */
subdeg_status pair_slots(const Instance *instance, const int *one, int *other, Ints *partner,
                         subdeg_error *error);

#endif
