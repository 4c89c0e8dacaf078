/* `report` on the rows of `connectivity --json`. */
#ifndef CLI_STUDY_VERDICT_REPORT_H
#define CLI_STUDY_VERDICT_REPORT_H

#include "cli/batch/results_file.h"
#include "cli/results/verdict_table.h"

RowCheck check_verdict_row;

/* Merges the rows, prints the table or the JSON summary, and writes --output. Verdicts that
 * contradict each other are SUBDEG_CHECK_FAILED. */
subdeg_status report_verdicts(const Options *options, const json_t *rows, subdeg_error *error);

#endif
