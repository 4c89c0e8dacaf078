/* What the workers of `connectivity` do. */
#ifndef CLI_RESULTS_CONNECTIVITY_TASKS_H
#define CLI_RESULTS_CONNECTIVITY_TASKS_H

#include "cli/workers/task_context.h"
#include "exact/analysis.h"
#include "formats/json/evidence_json.h"

typedef struct {
  const Analysis *analysis;
  const Instance *instance; /* the analysed one, in the row's search space */
  const json_t *earlier;    /* the instance's rows for other neighbourhoods, or NULL */
  Evidence *evidence;       /* holds the user's own timetables; the worker adds to its copy */
} ProofTask;

/* Reports the verdict with "has_verdict", and then the "evidence"
 * for an unknown one. The "certificate", "figure" and "evidence_file" come whole, if they are
 * wanted. */
subdeg_status run_proof(const TaskContext *context, const ProofTask *task, subdeg_error *error);

/* Reports the "exploration", and its "dot" text if that is wanted. */
subdeg_status run_exploration(const TaskContext *context, const ProofTask *task,
                              subdeg_error *error);

#endif
