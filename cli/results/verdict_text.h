/* How the rows of `connectivity` read. */
#ifndef CLI_RESULTS_VERDICT_TEXT_H
#define CLI_RESULTS_VERDICT_TEXT_H

#include "cli/batch/batch.h"

#define MODEL_NOTE "Rooms and precedences are outside the model, as in the paper."

typedef struct {
  long long by_verdict[SUBDEG_INFEASIBLE + 1], by_paper;
} VerdictTally;

subdeg_status count_verdict(const json_t *row, void *tally);

/* A single instance gets a full account, and a batch a table. */
subdeg_status show_verdict(const Options *options, const json_t *row, const Instance *alone,
                           Table *table, subdeg_error *error);
void summarise_verdicts(const void *tally, Text *summary);

#endif
