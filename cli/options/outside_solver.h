/* A solver that is a program of its own, described as "NAME=program arguments". */
#ifndef CLI_OPTIONS_OUTSIDE_SOLVER_H
#define CLI_OPTIONS_OUTSIDE_SOLVER_H

#include "cli/options/option.h"
#include "encode/model_file.h"

#define ANSWER_MARK "{answer}"

typedef struct {
  const char *name, *command;
  const char *package; /* where to get a solver that we know; NULL for one from --command */
  Words words;         /* of the command, ended by NULL, with their {marks} */
  Target target;
} OutsideSolver;

/* Splits at spaces; quotes and backslashes work as in a shell, and nothing is expanded. */
subdeg_status outside_solver_parse(const char *definition, Pool *pool, OutsideSolver *solver,
                                   subdeg_error *error);

/* Fails unless its program exists and may be run. */
subdeg_status outside_solver_find(const OutsideSolver *solver, subdeg_error *error);

/* "{cnf}" and the like; NULL for a target that no solver is given. */
const char *model_mark(Target target);

#endif
