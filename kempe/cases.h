/* Decides an instance with fixed vertices, one placement of them at a time. */
#ifndef KEMPE_CASES_H
#define KEMPE_CASES_H

#include "kempe/claim_json.h"
#include "kempe/rules/orbit.h"

/* Goes on from a `result` that is unknown but has a timetable. If it decides, it adds the claim to
 * `document`. */
subdeg_status decide_by_cases(const Instance *instance, SearchLimits limits, Connectivity *result,
                              json_t *document, subdeg_error *error);

#endif
