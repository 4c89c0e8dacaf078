/* The exit statuses that the manual promises, and their order of importance. */
#include "cli/output/exit_status.h"

#include <stdlib.h>

enum { EXIT_CHECK_FAILED = 1, EXIT_BAD_INPUT = 2, EXIT_LIMIT = 3 };

int exit_status(subdeg_status status) {
  switch (status) {
  case SUBDEG_OK:
    return EXIT_SUCCESS;
  case SUBDEG_CHECK_FAILED:
    return EXIT_CHECK_FAILED;
  case SUBDEG_BAD_INPUT:
  case SUBDEG_IO_ERROR:
    return EXIT_BAD_INPUT;
  default:
    return EXIT_LIMIT;
  }
}

subdeg_status worse_status(subdeg_status a, subdeg_status b) {
  if (a == SUBDEG_OK || b == SUBDEG_OK)
    return a == SUBDEG_OK ? b : a;
  return exit_status(a) <= exit_status(b) ? a : b;
}
