/* Says in plain words what is stuck in a "disconnected" instance. */
#ifndef CONNECTIVITY_EXPLAIN_DISCONNECTED_H
#define CONNECTIVITY_EXPLAIN_DISCONNECTED_H

#include "formats/json/document.h"

/* Appends the courses that a checked certificate separates on, and the slots that they hold in its
 * first timetable. */
subdeg_status describe_separating_events(const Instance *instance, const json_t *certificate,
                                         Text *text, subdeg_error *error);

#endif
