/* The commands, one a file. */
#ifndef CLI_COMMANDS_COMMANDS_H
#define CLI_COMMANDS_COMMANDS_H

#include "cli/options/options.h"
#include "cli/output/exit_status.h"

/* A command that has already told the user what went wrong leaves the message empty. */
typedef subdeg_status CommandFunction(const Options *options, subdeg_error *error);
CommandFunction run_compare, run_solve, run_verify, run_feasible, run_export, run_decode, run_score,
    run_generate, run_report, run_connectivity, run_reconfigure, run_sample, run_inspect;

#endif
