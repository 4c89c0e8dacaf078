/* How the outcome of a command becomes an exit status. */
#ifndef CLI_OUTPUT_EXIT_STATUS_H
#define CLI_OUTPUT_EXIT_STATUS_H

#include "base/status.h"

int exit_status(subdeg_status status);

/* The status that should decide the exit: a failed check, else bad input, else a limit. */
subdeg_status worse_status(subdeg_status a, subdeg_status b);

/* Returns the status with no message, for a command whose output has said it all. */
static inline subdeg_status already_reported(subdeg_status status, subdeg_error *error) {
  error->message[0] = '\0';
  return status;
}

#endif
