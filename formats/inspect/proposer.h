/* What the modules that propose layouts share: a table cut into cells in one way, and what its
 * titles say about a proposal. */
#ifndef FORMATS_INSPECT_PROPOSER_H
#define FORMATS_INSPECT_PROPOSER_H

#include "formats/inspect/proposals.h"
#include "formats/tables/survey.h"

typedef struct {
  Proposals *proposals;
  const Survey *survey;
  const Profile *profile; /* the survey's */
  TableLayout cells;      /* how to find them: skipped lines, separator and header */
  TableLayout chosen;     /* the columns that the user's options point to */
  int start;              /* the first column that does not number the rows */
  /* By column: the first of those with which it shares names, directly or through others. */
  int group[PROFILED_COLUMNS];
} Proposer;

/* Fills `start` and `group`. */
void group_columns(Proposer *proposer);

/* Of the column's group. */
int group_size(const Proposer *proposer, int column);

/* False for a column of dates, fractions, ticks or syntax. */
bool may_hold_names(const ColumnProfile *column);

/* How many of the two roles the options or the titles give to these columns, less those that they
 * deny them. A column may be -1. */
int count_named_roles(const Proposer *proposer, int student, int course);

static inline Columns one_column(int column) {
  return column_range(column, column);
}

/* One that explains every cell, as yet without a fact. */
LayoutProposal new_proposal(const Proposer *proposer, InputFormat format, Columns students,
                            Columns courses, Shape shape);
void state_fact(LayoutProposal *proposal, const char *format, ...) PRINTF_LIKE(2, 3);

/* Adds it, as a named one if options or titles give its columns their roles. */
void propose(const Proposer *proposer, LayoutProposal proposal);

/* Adds rows of neighbours as proved, should they turn out to list each pair evenly. */
void propose_if_symmetric(const Proposer *proposer, LayoutProposal proposal);

/* Adds a proposal whose rows are students, and the same with students and courses swapped, which
 * has `swapped_format`. `names` is how many different ones the rows list. */
void propose_both_ways(const Proposer *proposer, LayoutProposal proposal,
                       InputFormat swapped_format, int names);

/* Each has a module of its own. If the marks `are_proved`, no other layout explains them. */
subdeg_status propose_pairs(const Proposer *proposer, subdeg_error *error);
subdeg_status propose_lists(const Proposer *proposer, subdeg_error *error);
subdeg_status propose_rows(const Proposer *proposer, subdeg_error *error);
subdeg_status propose_marks(const Proposer *proposer, bool *are_proved, subdeg_error *error);

#endif
