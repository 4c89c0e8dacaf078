/* The rows of one or more `compare` runs, merged and summarised. Starts as {0}. */
#ifndef CLI_STUDY_STUDY_H
#define CLI_STUDY_STUDY_H

#include "cli/options/options.h"

#include <jansson.h>

/* The most heuristics, and the most methods. It sizes arrays that are searched one by one. */
enum { MAX_SERIES = 64 };

enum { NO_ENCODING = ENCODING_CORE + 1 };

typedef struct {
  const char *name;
  long long solved, unsolved, optimal, gap_sum, largest_gap;
  const json_t *smallest_with_gap; /* a row, or NULL */
} HeuristicSummary;

typedef struct {
  const char *key;  /* in the "runs" of an instance */
  const char *name; /* the method, as the user chose it */
  bool is_warm;
  int encoding; /* as chosen; NO_ENCODING for a method that has none */
  int rank;     /* among those with the same start */
  long long runs, timeouts, failures;
  double *seconds; /* of the solved runs, in increasing order */
  size_t solved;
  double penalised_seconds; /* of all runs, an unsolved one at twice its limit; NAN without one */
} SolverSummary;

typedef struct {
  json_t *rows;      /* as read, without exact repeats */
  json_t *instances; /* one row an instance, with the heuristics and solver runs of all its rows */
  json_t *verdicts;  /* the rows instead, if they come from `connectivity`; else NULL */
  long long unsolved, missing_rows;
  bool has_disagreement;
  HeuristicSummary heuristics[MAX_SERIES];
  SolverSummary solvers[MAX_SERIES]; /* cold first; then by instances solved and PAR-2 */
  int heuristic_count, solver_count;
  Pool pool;
} Study;

/* Reads the files in the arguments into `rows` and `instances`, or into `verdicts`. */
subdeg_status study_merge(const Options *options, Study *study, subdeg_error *error);

/* Fills in the rest of a merged study. */
subdeg_status study_summarise(Study *study, subdeg_error *error);
void study_free(Study *study);

/* A linked solver may answer just after its limit, where an outside one is stopped. So that they
 * rank alike, such a run counts as a timeout. */
bool is_solved_in_time(const json_t *entry);

static inline const char *start_name(bool is_warm) {
  return is_warm ? "warm" : "cold";
}

static inline double par2_seconds(const SolverSummary *summary) {
  return summary->penalised_seconds / (double)summary->runs;
}

/* The two methods that "A,B" names, each in full or by its first words. With `names` NULL they are
 * the best two with the same start, or NULL if no two have one. */
subdeg_status study_find_pair(const Study *study, const char *names, const SolverSummary *pair[2],
                              subdeg_error *error);

enum { GAP_UNSOLVED = -1, GAP_NOT_RUN = -2 };

/* The gap of a heuristic on a merged instance, or one of the two values above. */
long long study_gap(const json_t *instance, const char *heuristic);

#endif
