/* What the workers of `connectivity` do. The task of each is an Analysis. */
#ifndef CLI_RESULTS_CONNECTIVITY_TASKS_H
#define CLI_RESULTS_CONNECTIVITY_TASKS_H

#include "cli/batch/worker.h"

/* Reports the verdict, and the "certificate" if one is wanted. */
WorkerFunction run_proof;

/* Reports the "exploration", and its "dot" text if that is wanted. */
WorkerFunction run_exploration;

#endif
