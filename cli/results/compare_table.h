/* How the rows of `compare` look as a table, and their closing summary. */
#ifndef CLI_RESULTS_COMPARE_TABLE_H
#define CLI_RESULTS_COMPARE_TABLE_H

#include "cli/batch/batch.h"

#define COMPARE_FORMAT "subdeg-compare"

typedef struct {
  long long instances, solved, with_slots, certified, infeasible, wrong, unanswered_runs;
  long long heuristic_optimal, elimination_optimal, largest_elimination_gap;
  bool has_warm_run;
} CompareTally;

subdeg_status count_compare_row(const json_t *row, void *tally);
subdeg_status show_compare_row(const Options *options, const json_t *row, const Instance *alone,
                               Table *table, subdeg_error *error);

/* Refuses more methods than a table has columns for. */
subdeg_status check_table_fits(const Options *options, subdeg_error *error);
void summarise_compare(const void *tally, Text *summary);

#endif
