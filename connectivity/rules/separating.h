/* The events on which two timetables are already separated. */
#ifndef CONNECTIVITY_RULES_SEPARATING_H
#define CONNECTIVITY_RULES_SEPARATING_H

#include "connectivity/rules/remainder.h"

/* The events that separate two timetables which differ on the part around `course`: its own, and
 * the forced ones that shortened its lists; after a tighten step, all that it may have
 * rested on. */
subdeg_status list_separating_events(const Remainder *remainder, int course, Ints *events,
                                     subdeg_error *error);

#endif
