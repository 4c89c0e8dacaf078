/* Puts one model to an outside solver: writes the file, runs the program, reads its answer. */
#ifndef CLI_RESULTS_OUTSIDE_RUN_H
#define CLI_RESULTS_OUTSIDE_RUN_H

#include "cli/workers/task_context.h"

/* Set the first two fields. The others tell how the last call ended. */
typedef struct {
  const TaskContext *context;
  const OutsideSolver *solver;
  bool has_crashed, gave_up;
} OutsideRun;

/* Its listener is an OutsideRun. Whatever goes wrong with the program is SUBDEG_SOLVER_ERROR or
 * SUBDEG_NO_MEMORY, so that it costs this one result. */
ModelSolver ask_outside_solver;

#endif
