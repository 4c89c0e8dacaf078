/* Checks of what a caller passes to a public call. Each fails with SUBDEG_BAD_INPUT. */
#ifndef API_ARGUMENTS_H
#define API_ARGUMENTS_H

#include "base/status.h"

/* These name the argument in their message, so pass it under its name in subdeg.h. */
#define CHECK_NOT_NULL(pointer, error)                                                             \
  ((pointer) ? SUBDEG_OK : FAIL(error, SUBDEG_BAD_INPUT, "the argument '%s' is NULL", #pointer))

/* An empty array may be NULL. */
#define CHECK_ARRAY(array, length, error) ((length) ? CHECK_NOT_NULL(array, error) : SUBDEG_OK)

/* Comes first in a call with a result, so that any failure leaves that result NULL. */
#define CLEAR_RESULT(result, error)                                                                \
  ((result) ? (*(result) = NULL, SUBDEG_OK)                                                        \
            : FAIL(error, SUBDEG_BAD_INPUT, "the argument '%s' is NULL", #result))

subdeg_status check_range(const char *what, int value, int low, int high, subdeg_error *error);

/* `what` is the name of an array that must have `expected` entries. */
subdeg_status check_length(const char *what, size_t length, size_t expected, subdeg_error *error);

#endif
