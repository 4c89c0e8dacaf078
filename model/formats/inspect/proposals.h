/* The layouts that a table's cells speak for, whatever its titles. A proposal changes no reader: it
 * is tried as the options that it stands for. */
#ifndef MODEL_FORMATS_INSPECT_PROPOSALS_H
#define MODEL_FORMATS_INSPECT_PROPOSALS_H

#include "model/formats/tables/layout.h"

enum { MOST_PROPOSALS = 24 };

typedef struct {
  Layout layout;
  double score; /* 4 for a plain student and course on each row; more for further signs */
} Proposal;

/* The best first. Starts as {0}. */
typedef struct {
  Proposal at[MOST_PROPOSALS];
  int count;
  char words[2][32]; /* that their layouts take for empty cells */
} Proposals;

/* Looks at what source_peek has in view. Of the options, those that say how to find the cells
 * count. */
subdeg_status propose_layouts(const Source *source, const ReadOptions *options,
                              Proposals *proposals, subdeg_error *error);

#endif
