/* Turns --solver, --command and --encoding into the list of methods to run. */
#ifndef CLI_OPTIONS_METHODS_H
#define CLI_OPTIONS_METHODS_H

#include "cli/options/solver_options.h"

/* The built-in solvers, then the programs that need no --command; NULL after the last. */
const char *known_solver_name(int index);

/* The built-in solvers come first, then the others as they were named, each in every encoding.
 * Without --solver those in `default_solvers` run, a bit each, and every --command. A program that
 * is missing is an error. */
subdeg_status choose_methods(SolverOptions *solving, unsigned default_solvers, Pool *pool,
                             subdeg_error *error);

#endif
