/* Closes the gap between the bounds by asking a solver "subdeg <= k?". */
#ifndef EXACT_SEARCH_H
#define EXACT_SEARCH_H

#include "exact/method.h"

/* Stops with the bounds apart at the deadline, and with SUBDEG_LIMIT at a model too large. */
subdeg_status search_bounds(const Problem *problem, const Certificate *guess,
                            const ExactOptions *options, ExactResult *result, subdeg_error *error);

#endif
