/* The layouts that a table's cells speak for, in the order of the evidence. A proposal changes no
 * reader: it is tried as the options that it stands for. */
#ifndef FORMATS_INSPECT_PROPOSALS_H
#define FORMATS_INSPECT_PROPOSALS_H

#include "formats/tables/layout.h"

/* What speaks for a reading, from the strongest down. */
typedef enum {
  STRENGTH_PROVED,      /* it passes a check that other kinds of file pass only by chance */
  STRENGTH_NAMED,       /* by options or titles */
  STRENGTH_EXPLAINS,    /* every cell, and no more */
  STRENGTH_NO_CONFLICTS /* it does so too, but then nothing conflicts */
} Strength;

/* The order among readings of one strength: those that leave least to chance come first, and those
 * that split a name or a row's meaning come after those that need not. */
typedef enum {
  SHAPE_OWN_FORMAT,     /* METIS, a matrix and the like */
  SHAPE_NEIGHBOURS,     /* rows that list each pair evenly */
  SHAPE_COUNTED,        /* edges below a line of counts */
  SHAPE_MARKS,          /* most columns, or all after the names */
  SHAPE_EDGES,          /* two columns with the same names */
  SHAPE_PAIRS,          /* a student and a course, which recur and tell the rows apart */
  SHAPE_ROWS,           /* several columns with the same names */
  SHAPE_LISTS,          /* several names in a cell */
  SHAPE_COURSE_A_ROW,   /* a student and a course that does not recur */
  SHAPE_SOME_MARKS,     /* in a few columns */
  SHAPE_UNRELATED_ROWS, /* several columns of courses without a name in common */
  SHAPE_ANY_EDGES,      /* two columns that need not hold the same kind of thing */
  SHAPE_REPEATED_PAIRS, /* a student and a course that leave the rows' differences unexplained */
  SHAPE_SPLIT_NAMES     /* lists, at a mark that may well be part of a name */
} Shape;

/* What speaks for a reading, in a few words. */
typedef struct {
  char text[120];
} Fact;

typedef struct {
  TableLayout layout;
  Strength strength;
  Shape shape;
  Fact fact;
  bool needs_symmetry; /* the strength holds only if the pairs turn out to be listed evenly */
} LayoutProposal;

/* More would find a right reading of ever odder tables, but each costs a pass over the file. */
enum { MOST_PROPOSALS = 40 };

/* By strength, then by shape, then as they were added. Starts as {0}. */
typedef struct {
  LayoutProposal at[MOST_PROPOSALS];
  int count;
  char words[2][32]; /* that their layouts take for empty cells */
} Proposals;

/* Negative if `proposal` comes before `other` whichever is added first, and 0 for a tie. */
int compare_proposals(const LayoutProposal *proposal, const LayoutProposal *other);

/* Puts it in its place. The last one drops out if there is no room. */
void add_proposal(Proposals *proposals, const LayoutProposal *proposal);

#endif
