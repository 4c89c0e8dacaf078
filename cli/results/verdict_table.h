/* How the rows of `connectivity` read. */
#ifndef CLI_RESULTS_VERDICT_TABLE_H
#define CLI_RESULTS_VERDICT_TABLE_H

#include "cli/batch/batch.h"
#include "cli/results/moves_needed.h"

#define VERDICT_ROW_FORMAT "subdeg-verdict"
/* A reader of version 1 would take every row for one of Kempe exchanges. */
enum { VERDICT_ROW_VERSION = 2 };

typedef enum { TOO_FEW_SAMPLES, ONE_GROUP, SEVERAL_GROUPS, EVIDENCE_KINDS } EvidenceKind;

/* The counts behind the summary. Starts as {0}, or with the first field. */
typedef struct {
  int rows_per_instance; /* 0 if the caller ends each instance itself */
  int rows_so_far;
  Verdicts verdicts; /* of the present instance */
  MovesNeeded needs;
  long long by_verdict[SUBDEG_INFEASIBLE + 1], by_paper;
  long long by_rooms[2];               /* without and with rooms */
  long long by_groups[EVIDENCE_KINDS]; /* the unknown that have evidence */
  bool has_advice, has_fixed;          /* some row has */
} VerdictTally;

const char *model_note(bool with_rooms);
bool is_unknown(const json_t *row);

/* Rows of a release name it in their settings. */
SearchSpace space_of_row(const json_t *row);

subdeg_status count_verdict(const json_t *row, void *tally);
void end_instance(VerdictTally *tally);

/* A single instance gets its verdict in prose, and a batch a table. */
subdeg_status show_verdict(const Options *options, const json_t *row, const Instance *alone,
                           Table *table, subdeg_error *error);

typedef struct {
  bool is_explored, has_moves, has_rooms;
} VerdictColumns;

/* Adds the cells of a row, and leaves it open. */
void tabulate_verdict(const json_t *row, VerdictColumns columns, Table *table);
void summarise_verdicts(const void *tally, Text *summary);

#endif
