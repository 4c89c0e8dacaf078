/* The commands, and how their outcome becomes an exit status. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "cli/options/options.h"

/* A command that has already told the user what went wrong leaves the message empty. */
typedef subdeg_status CommandFunction(const Options *options, subdeg_error *error);
CommandFunction run_compare, run_solve, run_verify, run_feasible, run_export, run_decode, run_score,
    run_generate, run_report, run_connectivity, run_reconfigure;

typedef struct {
  const char *name;
  CommandBit bit;
  CommandFunction *run;
  const char *usage; /* the arguments */
  int fewest_arguments, most_arguments;
  const char *summary, *details, *example;
} Command;

/* Ends with a NULL name. */
extern const Command COMMANDS[];

/* Runs a whole command line and returns the exit status. */
int run_command_line(int count, char **words);

/* The status that should decide the exit: a failed check, else bad input, else a limit. */
subdeg_status worse_status(subdeg_status a, subdeg_status b);

static inline subdeg_status already_reported(subdeg_status status, subdeg_error *error) {
  error->message[0] = '\0';
  return status;
}

#endif
