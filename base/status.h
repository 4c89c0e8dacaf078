/* Error reporting. Every fallible function returns a status and takes `error` last. */
#ifndef BASE_STATUS_H
#define BASE_STATUS_H

#include "include/subdeg.h"

#include <stdbool.h>
#include <stddef.h>

#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))

void error_set(subdeg_error *error, subdeg_status status, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* Adds a further line to the message. False, and no change, if it does not fit whole. */
bool error_add_line(subdeg_error *error, const char *line);

/* Puts "context: " before the message already in `error`. */
void error_add_context(subdeg_error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* These put a context before the message if `status` is a failure, and return it. */
static inline subdeg_status in_context(const char *context, subdeg_status status,
                                       subdeg_error *error) {
  if (status != SUBDEG_OK)
    error_add_context(error, "%s", context);
  return status;
}

static inline subdeg_status at_entry(const char *kind, size_t index, subdeg_status status,
                                     subdeg_error *error) {
  if (status != SUBDEG_OK)
    error_add_context(error, "%s %zu", kind, index + 1);
  return status;
}

/* A check that fails on the user's own data is bad input, not a failed certificate. */
static inline subdeg_status as_bad_input(subdeg_status status, subdeg_error *error) {
  if (status != SUBDEG_CHECK_FAILED)
    return status;
  if (error)
    error->status = SUBDEG_BAD_INPUT;
  return SUBDEG_BAD_INPUT;
}

/* A macro, so that static analysis sees which status comes back. */
#define FAIL(error, status, ...) (error_set(error, status, __VA_ARGS__), (subdeg_status)(status))
#define FAIL_NO_MEMORY(error) FAIL(error, SUBDEG_NO_MEMORY, "out of memory")
#define FAIL_CHECK(error, ...) FAIL(error, SUBDEG_CHECK_FAILED, __VA_ARGS__)

#define TRY(call)                                                                                  \
  do {                                                                                             \
    subdeg_status try_status = (call);                                                             \
    if (try_status != SUBDEG_OK)                                                                   \
      return try_status;                                                                           \
  } while (0)

/* Calls `release(&variable)` when the variable leaves scope, so TRY cannot leak. */
#define SCOPED(release) __attribute__((cleanup(release), unused))

/* The arguments for a format such as "%d course%s". */
#define COUNTED(count) (count), ((count) == 1 ? "" : "s")

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif
