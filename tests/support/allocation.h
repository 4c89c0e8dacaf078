/* Makes allocations fail. The test program is linked with calloc and realloc wrapped. */
#ifndef TESTS_SUPPORT_ALLOCATION_H
#define TESTS_SUPPORT_ALLOCATION_H

#include "base/status.h"

/* Runs `scenario` once for each of its allocations, with that one failing. Each run must end in
 * SUBDEG_NO_MEMORY or succeed; the scenario checks its own result, and ASan finds the leaks. */
void survive_allocation_failures(subdeg_status (*scenario)(const void *, subdeg_error *),
                                 const void *argument);

#endif
