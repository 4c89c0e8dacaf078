/* One exact method on one instance, as a task for a worker. */
#ifndef CLI_RESULTS_SOLVER_RUN_H
#define CLI_RESULTS_SOLVER_RUN_H

#include "cli/workers/task_context.h"
#include "exact/analysis.h"
#include "exact/exact.h"

/* Goes with every warm run that is shown. */
#define WARM_MEANING "the solver confirms the heuristic's two certificates"
#define WARM_NOTE "In a warm run " WARM_MEANING "; --cold makes it search."

typedef struct {
  const Analysis *analysis;
  const Method *method;
  bool wants_vertices; /* also report the solver's "ordering" and "witness" */
} SolverTask;

/* Reports the bounds as they improve, so that they count even if the worker is killed. */
subdeg_status run_solver(const TaskContext *context, const SolverTask *task, subdeg_error *error);

/* What `report` calls a method, such as "sat auto (cold)". `encoding` may be empty. */
json_t *method_name(const char *solver, const char *encoding, bool is_sequential, bool is_cold);

/* An entry of "exact" before the solver has said anything. For `linear` it is final, because the
 * analysis is that method. */
json_t *solver_entry(const Options *options, const Analysis *analysis, const Method *method);

/* Holds the finished entries against the checked value, and prints why any has no answer.
 * `optimum` is the value that one of them proved, or -1 if none did or one is wrong. */
subdeg_status judge_solver_entries(const Options *options, const char *instance_name,
                                   json_t *entries, int checked_value, long long *optimum,
                                   subdeg_error *error);

static inline bool is_warm(const json_t *entry) {
  return json_is_true(json_object_get(entry, "warm_start"));
}

bool has_warm_entry(const json_t *entries);

/* The worst status among the entries. */
subdeg_status solver_entries_status(const json_t *entries);

/* "11", or the status with the bounds reached: "timeout 3..11". */
void describe_outcome(const json_t *entry, char *text, size_t capacity);

#endif
