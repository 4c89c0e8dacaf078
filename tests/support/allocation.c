/* Wraps calloc and realloc, so that a test can make each allocation fail in turn. */
#include "tests/support/allocation.h"

#include "tests/support/test.h"

#include <stdbool.h>

static long countdown = -1; /* the allocation that finds it at 0 fails */

static bool should_fail(void) {
  return countdown >= 0 && countdown-- == 0;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names */
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *items, size_t size);
void *__wrap_calloc(size_t count, size_t size);
void *__wrap_realloc(void *items, size_t size);

void *__wrap_calloc(size_t count, size_t size) {
  return should_fail() ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *items, size_t size) {
  return should_fail() ? NULL : __real_realloc(items, size);
}
/* NOLINTEND(bugprone-reserved-identifier) */

void survive_allocation_failures(subdeg_status (*scenario)(const void *, subdeg_error *),
                                 const void *argument) {
  int noticed = 0;
  for (long failing = 0;; failing++) {
    subdeg_error error = {0};
    countdown = failing;
    subdeg_status status = scenario(argument, &error);
    bool happened = countdown < 0;
    countdown = -1;
    REQUIRE(status == SUBDEG_OK || (happened && status == SUBDEG_NO_MEMORY),
            "allocation %ld: status %d, '%s'", failing, status, error.message);
    noticed += status == SUBDEG_NO_MEMORY;
    if (!happened)
      break;
  }
  EXPECT(noticed > 0);
}
