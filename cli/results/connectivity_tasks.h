/* What the workers of `connectivity` do. */
#ifndef CLI_RESULTS_CONNECTIVITY_TASKS_H
#define CLI_RESULTS_CONNECTIVITY_TASKS_H

#include "cli/batch/worker.h"
#include "exact/analysis.h"
#include "model/json/evidence_json.h"

typedef struct {
  const Analysis *analysis;
  const Instance *instance; /* the analysed one, with the rooms applied under --rooms */
  Evidence *evidence;       /* holds the user's own timetables; the worker adds to its copy */
} ProofTask;

/* Reports the verdict with "has_verdict", and then the "evidence" for an unknown one. The
 * "certificate", "figure" and "evidence_file" come whole, if they are wanted. */
WorkerFunction run_proof;

/* The task is an Analysis. Reports the "exploration", and its "dot" text if that is wanted. */
WorkerFunction run_exploration;

#endif
