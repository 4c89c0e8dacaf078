/* Refuses a number out of range, and an array of the wrong length. */
#include "api/arguments.h"

subdeg_status check_range(const char *what, int value, int low, int high, subdeg_error *error) {
  if (value < low || value > high)
    return FAIL(error, SUBDEG_BAD_INPUT, "%s %d is out of range %d..%d", what, value, low, high);
  return SUBDEG_OK;
}

subdeg_status check_length(const char *what, size_t length, size_t expected, subdeg_error *error) {
  if (length != expected)
    return FAIL(error, SUBDEG_BAD_INPUT, "the array '%s' has length %zu; expected %zu", what,
                length, expected);
  return SUBDEG_OK;
}
