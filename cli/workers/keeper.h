/* Runs an outside program for a worker, so that no process and no file outlives the run.
 *
 * A worker can be killed at any moment, so it cannot be the one to clean up. It forks a keeper,
 * which makes the folder and starts the program. When the socket between the two closes, for
 * whatever reason, the keeper kills all that descends from it and removes the folder. Starts as
 * {0}. */
#ifndef CLI_WORKERS_KEEPER_H
#define CLI_WORKERS_KEEPER_H

#include "base/deadline.h"
#include "base/memory.h"

#include <sys/types.h>

typedef struct {
  Text folder;
  pid_t process;
  int control, output, errors; /* the worker's ends of that socket and of the program's pipes */
  Deadline deadline;
} Keeper;

typedef struct {
  char text[256];
} OutputTail;

typedef struct {
  enum { PROGRAM_ENDED, PROGRAM_OVERRAN, PROGRAM_PRINTED_TOO_MUCH } outcome;
  int ending;                /* the wait status, if it ended */
  OutputTail errors, output; /* the ends of its standard error and output */
} ProgramReport;

/* Chooses `folder`, under $TMPDIR, so that the arguments can name files in it. */
subdeg_status keeper_name_folder(Keeper *keeper, subdeg_error *error);

/* Afterwards the folder exists. `arguments` ends with NULL. */
subdeg_status keeper_start(Keeper *keeper, char *const *arguments, long long memory_bytes,
                           Deadline deadline, subdeg_error *error);

/* Starts the program and waits, once. Its standard output goes to `out`, up to `most_bytes`; its
 * standard error to ours. */
subdeg_status keeper_run(Keeper *keeper, FILE *out, long long most_bytes, ProgramReport *report,
                         subdeg_error *error);

/* Returns when all is gone. */
void keeper_close(Keeper *keeper);

#endif
